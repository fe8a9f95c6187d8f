format: 1
id: gate-signal-defective
title: "A gate signal fails"
topic: Failures at the gate
order: 432
summary: >-
  Keep an eye on your signals each time you move a lever.
station: TRI
post: gateman
procedures: [gate-watch-train, gate-interlocked-engineering, gate-signal-at-on]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [18, 22]}
at_post: {gate: LC-1}
cases:
  - at_post: {troubles: [{what: signal-at-on}]}
  - at_post: {troubles: [{what: signal-stuck-off}]}
