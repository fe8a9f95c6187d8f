format: 1
id: gate-last-vehicle
title: "The last vehicle"
topic: Watching trains
order: 424
summary: >-
  A train has not passed until you have seen its mark.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-no-last-vehicle]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [14, 18]}
at_post: {gate: 167A}
cases:
  - faults: [{fault: no-tail-mark, train: first}]
  - faults: [{fault: no-tail-mark, train: second}]
  - light: night
    faults: [{fault: day-mark, train: first}]
  - {}
