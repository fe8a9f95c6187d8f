format: 1
id: instrument-failed-dmk
title: "Block instrument failed (East Coast)"
topic: Block failures
order: 50
summary: >-
  A block instrument is dead. Work trains both ways by telephone, and send them on the written authority.
station: DMK
post: sm
procedures: [block-instrument-failure]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 25, after: first}
cases:
  - mishaps: [{fault: failed, gear: instrument-BDXX}]
  - mishaps: [{fault: failed, gear: instrument-SZY}, {fault: failed, gear: phone-SZY-block}]
