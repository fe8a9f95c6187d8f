format: 1
id: lp-running
title: "Running on signals"
topic: First steps
order: 201
summary: >-
  Take a train through Dilimili: signals, turnouts, a gate, whistles and all-right signals.
station: DMK
post: lp
minutes: 90
procedures: [starting-a-train, all-right-signals]
cases:
  - trains: [{name: own, kind: [express, goods], offered: 0, direction: UP}]
  - trains: [{name: own, kind: passenger, offered: 0, halt: 2}]
  - trains: [{name: own, kind: [express, passenger], offered: 0}]
    at_post: {guard: inattentive}
