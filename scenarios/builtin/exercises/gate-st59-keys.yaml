format: 1
id: gate-st59-keys
title: "ST-59: keys and levers, step by step"
topic: Each kind of gate
order: 412
summary: >-
  A guided turn at an interlocked gate: winch, key G, two levers and key P.
station: SRGP
post: gateman
procedures: [gate-watch-train, gate-interlocked-traffic, st59-key-sequence]
minutes: 45
guided: yes
light: day
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post: {gate: ST-59}
