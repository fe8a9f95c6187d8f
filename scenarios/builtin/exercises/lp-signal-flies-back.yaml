format: 1
id: lp-signal-flies-back
title: "A signal goes back in your face"
topic: Defective signals
order: 218
summary: >-
  You are running on clear signals. Keep your eyes on them.
station: TRA
post: lp
minutes: 90
procedures: [signal-passed-at-on]
trains: [{name: own, kind: [express, passenger], offered: 0}]
at_post: {failure: {signal: home, within: 120}}
cases:
  - {}
  - at_post: {flaw: [train, unsigned]}
