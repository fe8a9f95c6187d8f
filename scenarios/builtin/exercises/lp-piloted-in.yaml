format: 1
id: lp-piloted-in
title: "Home at ON: piloted in"
topic: Defective signals
order: 211
summary: >-
  Neither the Home nor its calling-on will come OFF. Read what you are given.
station: DMK
post: lp
minutes: 90
procedures: [defective-home-piloting-in]
trains: [{name: own, kind: [express, passenger], offered: 0}]
faults:
  - {fault: will-not-clear, signal: home, train: own}
  - {fault: will-not-clear, signal: calling-on, train: own}
cases:
  - at_post: {until: station}
  - at_post: {until: station, flaw: signal}
  - at_post: {until: station, flaw: [train, unsigned]}
