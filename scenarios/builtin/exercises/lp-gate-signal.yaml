format: 1
id: lp-gate-signal
title: "Gate signal at ON"
topic: Gates and block signals
order: 220
summary: >-
  A gate signal with a G marker stands in the section.
station: TRI
post: lp
minutes: 120
procedures: [gate-signal-at-on]
trains: [{name: own, kind: [express, passenger], offered: 0, direction: DN}]
at_post: {until: station, failure: {signal: G2}}
cases:
  - at_post: {gateman: signals}
  - at_post: {gateman: waits}
  - at_post: {gateman: absent, until: clear}
