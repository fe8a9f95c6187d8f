format: 1
id: guard-run-through
title: "Run through a station"
topic: First steps
order: 3
summary: >-
  Watch the station, your own train and any train that passes, and answer each as the rules ask.
station: TRA
post: guard
minutes: 20
procedures: [all-right-signals, unsafe-vehicle]
trains: [{name: own, kind: goods}]
at_post: {work: run-through}
cases:
  - trains: [{name: other, kind: express, direction: other}]
  - at_post: {wrong: hot-axle}
  - at_post: {wrong: no-signal}
  - {trains: [{name: other, kind: goods, direction: other}], at_post: {beside: hot-axle}}
  - {trains: [{name: other, kind: goods, direction: other}], at_post: {beside: parted}}
