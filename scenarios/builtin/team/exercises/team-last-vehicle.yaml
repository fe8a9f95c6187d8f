format: 1
id: team-last-vehicle
title: "Two stations: watch the last vehicle"
topic: Team exercises
order: 5
summary: >-
  If a train passes one of you without its last-vehicle mark, the other must stop it and say whether it is
  complete.
stations: [TMA, TMB]
procedures: [train-without-lv-indicator]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 0}
  - {name: second, kind: [express, goods], direction: UP, offered: [22, 26]}
cases:
  - faults: [{fault: no-tail-mark, train: first}]
  - faults: [{fault: no-tail-mark, train: second}]
  - light: night
    faults: [{fault: day-mark, train: first}]
  - faults: [{fault: parts, train: second, at: TMB}]
