format: 1
id: instrument-failed-scr
title: "Block instrument failed (South Central)"
topic: Block failures
order: 51
summary: >-
  A block instrument is dead. Keep the T/A and T/B 1425 books, and send each train on a Paper Line Clear
  Ticket.
station: TRA
post: sm
procedures: [block-instrument-failure]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 20, after: first}
cases:
  - mishaps: [{fault: failed, gear: instrument-EAST}]
  - mishaps: [{fault: failed, gear: instrument-WEST}, {fault: failed, gear: phone-WEST-block}]
