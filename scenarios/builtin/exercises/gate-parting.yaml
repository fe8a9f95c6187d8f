format: 1
id: gate-parting
title: "Is it all one train?"
topic: Watching trains
order: 420
summary: >-
  One kind of danger calls for a red signal, and another forbids it.
station: DMK
post: gateman
procedures: [gate-watch-train, gate-train-parting, gate-hot-axle]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [9, 12]}
at_post: {gate: KK-97}
cases:
  - at_post: {signs: [{train: first, shows: parted, crew_notices: [yes, no]}]}
  - at_post:
      signs: [{train: first, shows: hot-axle}, {train: second, shows: parted, crew_notices: [yes, no]}]
