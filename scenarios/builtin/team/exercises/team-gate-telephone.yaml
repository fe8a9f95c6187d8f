format: 1
id: team-gate-telephone
title: "Station and gate: the telephone fails"
topic: Team exercises
order: 7
summary: >-
  The station cannot reach the gate. Send word by a train, and pass each one on a caution order and a hand
  signal.
stations: [DMK]
posts: [{post: gateman, at_post: {gate: KK-97}}]
procedures: [gate-telephone-failure, gate-watch-train]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, after: first, offered: [18, 20]}
mishaps: [{fault: failed, gear: phone-KK-97}]
