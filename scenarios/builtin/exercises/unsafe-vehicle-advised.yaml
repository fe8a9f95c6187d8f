format: 1
id: unsafe-vehicle-advised
title: "Stop and examine a train"
topic: Trains in trouble
order: 71
summary: >-
  The station in rear has seen something wrong with the train that it has just sent you. What it saw
  decides where you stop it.
station: DMK
post: sm
procedures: [unsafe-vehicle, stop-and-examine]
trains:
  - {name: first, kind: goods, offered: 0, halt: [0, 5]}
  - {name: second, kind: express, direction: other, after: first, offered: 1}
cases:
  - mishaps: [{fault: hot-axle, train: first, when: enters}]
  - mishaps: [{fault: hanging-part, train: first, when: enters}]
