format: 1
id: normal-brtg
title: "Normal working at the block hut"
topic: Normal working
order: 11
summary: >-
  Pass trains both ways at a block hut, with slides, collars and a gate on each side.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, all-right-signals]
trains:
  - {name: through, kind: [express, goods], direction: one, offered: 0}
  - {name: stopper, kind: passenger, direction: other, offered: [3, 6, 9], halt: 2}
cases:
  - trains: [{name: follower, kind: express, after: through, offered: 2}]
    colleagues: [{does: asks-early, train: follower}]
  - trains: [{name: follower, kind: goods, after: through, offered: 12}]
    colleagues: [{does: gateman-asks-to-open, train: stopper}, {does: keeps-waiting, train: follower}]
  - trains: [{name: follower, kind: express, direction: other, after: stopper, offered: 10}]
    colleagues: [{does: control-presses, train: through}]
