format: 1
id: gate-obstructed
title: "A lorry on the crossing"
topic: Level crossings
order: 49
summary: >-
  The gateman calls with a train on its way to you.
station: DMK
post: sm
procedures: [gate-obstruction]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 10, after: first}
mishaps: [{fault: obstructed, gear: barrier-KK-97, train: first, when: enters, after: [0, 5], lasts: [20, 25]}]
