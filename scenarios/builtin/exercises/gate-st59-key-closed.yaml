format: 1
id: gate-st59-key-closed
title: "ST-59: the key sticks with the gate closed"
topic: Failures at the gate
order: 436
summary: >-
  The road is waiting and the gate will not open. Then another train is due.
station: SRGP
post: gateman
procedures: [gate-key-failure-closed, st59-emergency-key]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [16, 20]}
at_post:
  gate: ST-59
  troubles: [{what: key-closed, when: assured, train: first}]
