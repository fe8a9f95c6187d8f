format: 1
id: gate-st59-telephone
title: "ST-59 without its telephone"
topic: Failures at the gate
order: 430
summary: >-
  The Station Master's word comes on paper, and the key still has to go to him.
station: SRGP
post: gateman
procedures: [gate-telephone-failure, st59-key-sequence]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post:
  gate: ST-59
  troubles: [{what: telephone}]
