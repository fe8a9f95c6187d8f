format: 1
id: lp-gate-telephone
title: "A gate with no telephone"
topic: Gates and block signals
order: 221
summary: >-
  The Station Master cannot reach gate KK-97, so you get a caution order.
station: DMK
post: lp
minutes: 90
procedures: [gate-telephone-failure, caution-order]
trains: [{name: own, kind: [express, passenger], offered: 0, direction: UP}]
at_post: {until: station, caution_order: gate}
cases:
  - at_post: {gateman: signals, flaw: [none, train]}
  - at_post: {gateman: waits}
  - at_post: {gateman: absent}
