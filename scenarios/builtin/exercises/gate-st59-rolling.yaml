format: 1
id: gate-st59-rolling
title: "ST-59: vehicles rolling down"
topic: Emergencies at the gate
order: 448
summary: >-
  No signal will stop them. Do things in the right order.
station: SRGP
post: gateman
procedures: [gate-rolling-down]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], direction: UP, offered: [1, 2]}
at_post: {gate: ST-59}
cases:
  - at_post: {troubles: [{what: rolling-seen, when: passed, train: first}]}
  - at_post: {troubles: [{what: rolling-reported, when: passed, train: first, after: 240}]}
