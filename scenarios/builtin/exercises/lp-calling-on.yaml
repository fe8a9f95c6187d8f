format: 1
id: lp-calling-on
title: "Home at ON: calling-on"
topic: Defective signals
order: 210
summary: >-
  The Home signal will not come OFF for you.
station: DMK
post: lp
minutes: 90
procedures: [defective-home-calling-on]
trains: [{name: own, kind: [express, passenger], offered: 0}]
at_post: {until: station}
cases:
  - weight: 2
    faults: [{fault: will-not-clear, signal: home, train: own}]
  - faults: [{fault: dark, signal: home, train: own}]
