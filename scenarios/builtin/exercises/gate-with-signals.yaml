format: 1
id: gate-with-signals
title: "A gate with its own signals"
topic: Level crossings
order: 46
summary: >-
  Gate LC-1 is in a short section. Its gateman must know of each train in time.
station: TRI
post: sm
procedures: [gate-interlocked-engineering]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: [8, 12]}
