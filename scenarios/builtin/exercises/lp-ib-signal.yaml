format: 1
id: lp-ib-signal
title: "IB signal at ON"
topic: Gates and block signals
order: 222
summary: >-
  Beyond the station stands an Intermediate Block signal, with a telephone.
station: TRI
post: lp
minutes: 150
procedures: [ib-signal-at-on]
trains: [{name: own, kind: [express, passenger], offered: 0, direction: DN}]
at_post: {until: ahead, failure: {signal: IB10, within: 3000}}
cases:
  - {}
  - at_post: {telephone: no-number}
  - at_post: {telephone: dead}
  - weather: mist
    at_post: {telephone: dead}
