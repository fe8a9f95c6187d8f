format: 1
id: gate-st59-key-open
title: "ST-59: the key sticks with the gate open"
topic: Failures at the gate
order: 438
summary: >-
  The booms come down, but nothing will lock them.
station: SRGP
post: gateman
procedures: [gate-key-failure-open]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post:
  gate: ST-59
  troubles: [{what: key-open}]
