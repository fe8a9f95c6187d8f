format: 1
id: gate-obstruction
title: "Something on the crossing"
topic: Emergencies at the gate
order: 442
summary: >-
  Remove it if you can. If you cannot, stop everything that might hit it.
station: DMK
post: gateman
procedures: [gate-obstruction, gate-protect-double-line]
minutes: 150
trains:
  - {name: first, kind: [express, passenger, goods], direction: UP, offered: [1, 2]}
at_post: {gate: KK-97}
cases:
  - at_post: {troubles: [{what: lorry, when: advised, train: first}]}
  - at_post: {troubles: [{what: smash, when: assured, train: first, after: [20, 40]}]}
  - at_post:
      troubles:
        - {what: no-answer, when: assured, train: first}
        - {what: tree, when: assured, train: first, after: [20, 40]}
  - at_post: {troubles: [{what: cart, when: advised, train: first}]}
