format: 1
id: gate-st59
title: "ST-59: an interlocked traffic gate"
topic: Each kind of gate
order: 414
summary: >-
  Send the key for each train, and get the road moving when it comes back.
station: SRGP
post: gateman
procedures: [gate-watch-train, gate-interlocked-traffic, st59-key-sequence]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [2, 14]}
at_post: {gate: ST-59}
