format: 1
id: gate-protect-single-line
title: "An obstruction on a single line"
topic: Emergencies at the gate
order: 444
summary: >-
  Trains can come from either way, and you can walk only one way at a time.
station: TRG
post: gateman
procedures: [gate-obstruction, gate-protect-single-line]
minutes: 150
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
at_post: {gate: LC-2}
cases:
  - at_post: {troubles: [{what: tree, when: advised, train: first}]}
  - at_post: {troubles: [{what: smash, when: advised, train: first}]}
