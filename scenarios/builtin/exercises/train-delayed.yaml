format: 1
id: train-delayed
title: "A train that does not come"
topic: Trains in trouble
order: 74
summary: >-
  The station in rear tells you when each train is due. Keep an eye on the clock.
station: DMK
post: sm
procedures: [train-delayed]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: express, direction: other, after: first, offered: 36}
colleagues: [{does: gives-running-time, train: first}, {does: gives-running-time, train: second}]
cases:
  - weight: 3
    mishaps:
      - {fault: failed, gear: walkie-talkie, lasts: 30}
      - {fault: stalls, train: first, when: enters, after: 4, lasts: 60}
  - {}
