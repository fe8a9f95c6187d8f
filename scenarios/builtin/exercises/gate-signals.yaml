format: 1
id: gate-signals
title: "A gate with its own signals"
topic: Each kind of gate
order: 416
summary: >-
  Close, lock and take your own signal OFF in time for each train.
station: TRI
post: gateman
procedures: [gate-watch-train, gate-interlocked-engineering]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [3, 14]}
at_post: {gate: LC-1}
