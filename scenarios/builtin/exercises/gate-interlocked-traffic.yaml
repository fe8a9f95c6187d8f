format: 1
id: gate-interlocked-traffic
title: "An interlocked gate in the yard"
topic: Level crossings
order: 46
summary: >-
  Gate ST-59 holds your signals. If the signal that protects it fails, it is interlocked no longer.
station: SRGP
post: sm
procedures: [gate-interlocked-traffic]
trains: [{name: first, kind: [express, goods], direction: DN, offered: 1}]
cases:
  - {}
  - faults:
      - {fault: will-not-clear, signal: home, train: first}
      - {fault: will-not-clear, signal: calling-on, train: first}
