format: 1
id: lp-starter
title: "Starter at ON"
topic: Defective signals
order: 214
summary: >-
  The Starter will not come OFF. The guard's green is not enough.
station: TRA
post: lp
minutes: 90
procedures: [defective-starter, starting-a-train]
trains: [{name: own, kind: passenger, offered: 0, halt: 2}]
faults: [{fault: will-not-clear, signal: starter, train: own}]
cases:
  - {}
  - at_post: {flaw: [signal, train, unsigned]}
