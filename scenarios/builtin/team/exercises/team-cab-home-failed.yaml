format: 1
id: team-cab-home-failed
title: "Station and cab: the Home fails"
topic: Team exercises
order: 10
summary: >-
  The Station Master secures the road and writes the authority. The Loco Pilot reads it, and waits for the
  hand signal.
stations: [TMB]
posts: [{post: lp}]
procedures: [defective-home-piloting-in]
minutes: 150
trains:
  - {name: first, kind: [express, passenger], offered: 0}
faults:
  - {fault: will-not-clear, signal: home, train: first}
  - {fault: will-not-clear, signal: calling-on, train: first}
