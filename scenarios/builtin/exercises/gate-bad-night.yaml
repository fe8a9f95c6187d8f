format: 1
id: gate-bad-night
title: "A bad night at 167A"
topic: Several troubles at once
order: 450
summary: >-
  Three trains, and more than one thing goes wrong.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-barrier-failure, gate-hot-axle, gate-train-parting, gate-no-last-vehicle]
minutes: 150
light: night
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [3, 14]}
  - {name: third, kind: goods, after: second, offered: 18}
at_post: {gate: 167A}
cases:
  - faults: [{fault: no-tail-mark, train: third}]
    at_post:
      signs: [{train: first, shows: hot-axle}]
      troubles: [{what: barrier, when: passed, train: first}]
  - at_post:
      signs: [{train: third, shows: parted}]
      troubles: [{what: barrier}]
