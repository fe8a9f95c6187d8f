format: 1
id: lp-bad-night
title: "A bad night"
topic: Several failures
order: 250
summary: >-
  Mist, a caution order, and more than one signal out of order.
station: TRI
post: lp
minutes: 180
procedures: [fog-running, caution-order, gate-signal-at-on, defective-home-piloting-in, ib-signal-at-on]
light: night
weather: mist
trains: [{name: own, kind: [express, passenger], offered: 0, direction: DN}]
at_post: {until: ahead, caution_order: restriction, at: [1400, 1800], flaw: [none, train, unsigned]}
cases:
  - faults:
      - {fault: will-not-clear, signal: home, train: own}
      - {fault: will-not-clear, signal: calling-on, train: own}
    at_post: {failure: {signal: G2}, gateman: waits}
  - faults: [{fault: will-not-clear, signal: home, train: own}]
    at_post: {failure: {signal: IB10, within: 3000}, telephone: no-number}
