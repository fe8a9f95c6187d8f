format: 1
id: gate-st59-overhead
title: "ST-59: trouble with the overhead wires"
topic: Emergencies at the gate
order: 446
summary: >-
  Everything that hangs over the track may be live.
station: SRGP
post: gateman
procedures: [gate-ohe-down]
minutes: 150
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post: {gate: ST-59}
cases:
  - at_post: {troubles: [{what: wire, after: [20, 40]}]}
  - at_post: {troubles: [{what: mast, after: [20, 40]}]}
  - at_post: {signs: [{train: first, shows: pantograph}]}
