format: 1
id: gate-st59-sliding-booms
title: "ST-59: the barriers will not come down"
topic: Failures at the gate
order: 434
summary: >-
  Secure the road with the sliding booms, or with chains.
station: SRGP
post: gateman
procedures: [gate-barrier-failure, st59-sliding-boom]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post:
  gate: ST-59
  troubles: [{what: barrier}]
