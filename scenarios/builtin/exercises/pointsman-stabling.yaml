format: 1
id: pointsman-stabling
title: "Stable a load on a gradient"
topic: Shunting and securing
order: 21
summary: >-
  Secure a load in the loop and release its engine. Air brakes do not hold for long.
station: DMK
post: pointsman
minutes: 90
procedures: [securing-vehicles]
trains: [{name: own, kind: goods, direction: UP}]
at_post: {work: stable, gradient: 260}
cases:
  - {}
  - at_post: {wrong: brake-broken}
  - at_post: {wrong: lie-wrong}
