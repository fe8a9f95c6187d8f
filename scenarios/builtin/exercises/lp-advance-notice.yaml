format: 1
id: lp-advance-notice
title: "Home defective: warned in rear"
topic: Defective signals
order: 212
summary: >-
  You are told before you start that the Home ahead is defective.
station: TRA
post: lp
minutes: 90
procedures: [defective-home-advance-notice]
trains: [{name: own, kind: [express, passenger], offered: 0}]
faults:
  - {fault: will-not-clear, signal: home, train: own}
  - {fault: will-not-clear, signal: calling-on, train: own}
at_post: {until: station, advance_notice: hand-signal}
cases:
  - {}
  - at_post: {flaw: [signal, train]}
  - at_post: {advance_notice: no-hand-signal}
