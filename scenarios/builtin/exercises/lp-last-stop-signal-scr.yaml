format: 1
id: lp-last-stop-signal-scr
title: "Last stop signal at ON: South Central"
topic: Defective signals
order: 215
summary: >-
  The Advanced Starter has failed. Each zone has its own paper for that.
station: TRA
post: lp
minutes: 90
procedures: [defective-last-stop-signal]
trains: [{name: own, kind: [express, passenger], offered: 0}]
faults: [{fault: will-not-clear, signal: last-stop, train: own}]
cases:
  - {}
  - at_post: {flaw: form}
  - at_post: {flaw: [signal, train, unsigned]}
