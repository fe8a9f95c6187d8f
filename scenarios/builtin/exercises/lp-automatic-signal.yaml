format: 1
id: lp-automatic-signal
title: "Automatic signal at ON"
topic: Gates and block signals
order: 223
summary: >-
  Four-aspect automatic signals. One of them may be at ON, and something may be beyond it.
station: TRU
post: lp
minutes: 90
procedures: [signal-blank-or-flickering]
trains: [{name: own, kind: [express, passenger], offered: 0, direction: DN}]
at_post: {until: station}
cases:
  - at_post: {failure: {signal: A4}}
  - at_post: {failure: {signal: A2}, incident: train-ahead, at: [1600, 1800]}
  - weather: fog
    at_post: {failure: {signal: A4}}
  - at_post: {failure: {signal: A4, fault: flickering, steadies: 20}}
