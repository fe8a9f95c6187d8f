format: 1
id: lp-caution-order
title: "Caution order"
topic: First steps
order: 202
summary: >-
  Read the order that is handed up, and keep to it.
station: TRA
post: lp
minutes: 90
procedures: [caution-order, all-right-signals]
trains: [{name: own, kind: [express, passenger, goods], offered: 0}]
at_post: {until: station, caution_order: restriction}
cases:
  - {}
  - at_post: {flaw: [train, unsigned]}
  - at_post: {caution_order: nil}
