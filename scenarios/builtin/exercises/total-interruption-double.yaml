format: 1
id: total-interruption-double
title: "Total interruption on a double line"
topic: Block failures
order: 52
summary: >-
  The instrument and every telephone to one neighbour are dead, and trains must still run both ways.
station: DMK
post: sm
procedures: [total-interruption-double]
minutes: 240
trains:
  - {name: first, kind: [express, goods], direction: UP, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 15, after: first}
mishaps:
  - {fault: failed, gear: instrument-SZY}
  - {fault: failed, gear: phone-SZY-block}
  - {fault: failed, gear: phone-SZY-station}
  - {fault: failed, gear: phone-SZY-auto}
  - {fault: failed, gear: phone-control, lasts: 75}
  - {fault: failed, gear: phone-SZY-vhf}
cases:
  - {}
  - trains: [{name: third, kind: [express, goods], direction: DN, offered: 8}]
