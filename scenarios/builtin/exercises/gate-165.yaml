format: 1
id: gate-165
title: "165: a gate that is normally closed"
topic: Each kind of gate
order: 404
summary: >-
  Keep the gate shut, and open it for the road only when it is safe.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-normally-closed]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [2, 12]}
at_post: {gate: 165}
