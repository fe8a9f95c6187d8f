format: 1
id: lp-last-stop-signal-ecor
title: "Last stop signal at ON: East Coast"
topic: Defective signals
order: 216
summary: >-
  The Advanced Starter has failed. Each zone has its own paper for that.
station: DMK
post: lp
minutes: 90
procedures: [defective-last-stop-signal]
trains: [{name: own, kind: [express, passenger], offered: 0}]
faults: [{fault: will-not-clear, signal: last-stop, train: own}]
cases:
  - {}
  - at_post: {flaw: form}
  - at_post: {flaw: [signal, train, unsigned]}
