format: 1
id: team-cab
title: "Station and cab: normal working"
topic: Team exercises
order: 9
summary: >-
  The Station Master receives a stopping train and sends it on. The Loco Pilot drives it by the signals.
stations: [TMB]
posts: [{post: lp}]
procedures: [normal-reception, normal-despatch-double, starting-a-train, all-right-signals]
minutes: 90
trains:
  - {name: first, kind: passenger, offered: 0, halt: [1, 2]}
