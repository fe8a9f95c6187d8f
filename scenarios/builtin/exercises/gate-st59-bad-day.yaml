format: 1
id: gate-st59-bad-day
title: "A bad day at ST-59"
topic: Several troubles at once
order: 452
summary: >-
  A failure, a train in trouble and an obstruction, in one turn of duty.
station: SRGP
post: gateman
procedures: [gate-watch-train, gate-key-failure-closed, st59-emergency-key, gate-hot-axle, gate-obstruction, gate-protect-double-line]
minutes: 180
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [18, 22]}
at_post:
  gate: ST-59
  signs: [{train: first, shows: [hot-axle, fire]}]
  troubles:
    - {what: key-closed, when: assured, train: first}
    - {what: lorry, when: advised, train: second}
