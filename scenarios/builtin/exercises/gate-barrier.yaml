format: 1
id: gate-barrier
title: "The barrier fails"
topic: Failures at the gate
order: 426
summary: >-
  The road must be secured some other way, and the trains passed by hand.
station: DMK
post: gateman
procedures: [gate-watch-train, gate-barrier-failure]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [16, 20]}
at_post: {gate: KK-97}
cases:
  - at_post: {troubles: [{what: barrier}]}
  - at_post: {troubles: [{what: barrier, when: passed, train: first}]}
