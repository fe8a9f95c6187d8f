format: 1
id: precedence-dmk
title: "An express overtakes a goods train"
topic: Normal working
order: 12
summary: >-
  Put a goods train into the loop, protect it there, and run an express past it while other trains come the
  other way.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, all-right-signals]
trains:
  - {name: goods, kind: goods, direction: one, offered: 0, halt: [18, 20]}
  - {name: express, kind: express, direction: one, after: goods, offered: 10}
  - {name: stopper, kind: passenger, direction: other, offered: [3, 8], halt: 4}
  - {name: late, kind: [express, goods], direction: other, after: stopper, offered: [14, 18]}
