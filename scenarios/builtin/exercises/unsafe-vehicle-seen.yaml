format: 1
id: unsafe-vehicle-seen
title: "An unsafe vehicle goes by"
topic: Trains in trouble
order: 70
summary: >-
  Watch each train as it passes. If something is wrong with it, stop it, and guard the adjacent line.
station: DMK
post: sm
procedures: [unsafe-vehicle, stop-and-examine]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: express, direction: other, after: first, offered: 15}
cases:
  - mishaps: [{fault: hot-axle, train: first, when: approaches}]
  - mishaps: [{fault: hot-axle, train: first, when: approaches}]
    colleagues: [{does: misses-red, train: first}]
  - mishaps: [{fault: hanging-part, train: first, when: approaches}]
    colleagues: [{does: misses-red, train: first}]
  - {}
