format: 1
id: normal-dmk
title: "Normal working at a station"
topic: Normal working
order: 10
summary: >-
  Receive, despatch and run trains through in both directions, and protect a line that is blocked.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, all-right-signals]
trains:
  - {name: stopper, kind: passenger, direction: one, offered: 0, halt: 4}
  - {name: through, kind: [express, goods], direction: other, offered: [2, 4, 7]}
cases:
  - trains: [{name: follower, kind: express, after: stopper, offered: [4, 6]}]
    colleagues: [{does: asks-early, train: follower}]
  - trains: [{name: follower, kind: goods, after: stopper, offered: 13}]
    colleagues: [{does: gateman-asks-to-open, train: through}, {does: keeps-waiting, train: stopper}]
  - trains: [{name: follower, kind: express, direction: other, after: through, offered: 14}]
    colleagues: [{does: control-presses, train: through}]
