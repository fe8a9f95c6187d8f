format: 1
id: guard-held-at-home
title: "Held at the Home signal"
topic: Protection
order: 11
summary: >-
  Your train stops at the first Stop signal, and nobody says why. Watch the clock.
station: TRA
post: guard
minutes: 100
procedures: [train-held-at-first-stop-signal, protect-stopped-train]
trains: [{name: own, kind: goods}]
at_post: {work: held}
cases:
  - at_post: {clears: [8, 12], loses_mark: yes}
  - at_post: {clears: [20, 25]}
  - {trains: [{name: other, kind: express}], at_post: {comes: 38, clears: 44}}
