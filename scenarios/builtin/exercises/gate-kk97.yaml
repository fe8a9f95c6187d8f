format: 1
id: gate-kk97
title: "KK-97: a gate that is normally open"
topic: Each kind of gate
order: 402
summary: >-
  Trains on both lines, and road users who want to cross. Know when you may open.
station: DMK
post: gateman
procedures: [gate-watch-train, gate-normally-open]
minutes: 120
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [2, 4, 14]}
at_post: {gate: KK-97}
cases:
  - {}
  - trains: [{name: third, kind: goods, direction: UP, after: second, offered: 16}]
    at_post: {troubles: [{what: cancelled, when: assured, train: third}]}
