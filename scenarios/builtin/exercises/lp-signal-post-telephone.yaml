format: 1
id: lp-signal-post-telephone
title: "Home at ON: the signal post telephone"
topic: Defective signals
order: 213
summary: >-
  This Home has a telephone on its post.
station: TRA
post: lp
minutes: 90
procedures: [defective-home-signal-post-telephone]
trains: [{name: own, kind: [express, passenger], offered: 0}]
faults:
  - {fault: will-not-clear, signal: home, train: own}
  - {fault: will-not-clear, signal: calling-on, train: own}
at_post: {until: station, telephone: at-home}
