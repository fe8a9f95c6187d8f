format: 1
id: gate-hot-axle
title: "Watch every wheel"
topic: Watching trains
order: 418
summary: >-
  Two trains go by. Look at every vehicle, and act on what you see.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-hot-axle]
minutes: 120
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [9, 12]}
at_post: {gate: 165}
cases:
  - at_post:
      signs: [{train: first, shows: [hot-axle, hot-axle, fire, hanging-part], crew_notices: [yes, no]}]
  - at_post:
      signs: [{train: second, shows: [hot-axle, hot-axle, fire, hanging-part], crew_notices: [yes, no]}]
  - trains: [{name: third, kind: goods, after: second, offered: 12}]
    at_post: {signs: [{train: third, shows: shifted-load}]}
  - {}
