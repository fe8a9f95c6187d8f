format: 1
id: pointsman-off-side
title: "On the off side"
topic: Watching trains
order: 2
summary: >-
  Most trains are sound. Look at every vehicle, and give the signal that suits what you see.
station: DMK
post: pointsman
minutes: 30
procedures: [all-right-signals, unsafe-vehicle, train-parting]
trains: [{name: first, kind: [express, goods]}]
at_post: {work: off-side}
cases:
  - trains: [{name: second, kind: express, direction: other}, {name: third, kind: goods}]
  - {at_post: {wrong: hot-axle}}
  - {trains: [{name: second, kind: goods}], at_post: {wrong: hot-axle}}
  - {trains: [{name: second, kind: express, direction: other}, {name: third, kind: goods}], at_post: {wrong: open-door}}
  - {trains: [{name: second, kind: goods}], at_post: {wrong: parted}}
  - {trains: [{name: second, kind: goods}], at_post: {wrong: no-mark}}
  - {trains: [{name: second, kind: goods}], at_post: {wrong: no-signal}}
