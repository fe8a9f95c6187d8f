format: 1
id: gate-parting-south-central
title: "Is it all one train? On South Central"
topic: Watching trains
order: 422
summary: >-
  Watch two trains at a gate with its own signals.
station: TRI
post: gateman
procedures: [gate-watch-train, gate-train-parting]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [9, 12]}
at_post: {gate: LC-1}
cases:
  - at_post: {signs: [{train: first, shows: parted, crew_notices: [yes, no]}]}
  - at_post: {signs: [{train: second, shows: parted, crew_notices: [yes, no]}]}
