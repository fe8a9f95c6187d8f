format: 1
id: gate-no-telephone
title: "A gate with no telephone"
topic: Each kind of gate
order: 410
summary: >-
  Nobody will tell you of a train. Your eyes and ears are all that the road users have.
station: TRG
post: gateman
procedures: [gate-watch-train, gate-no-telephone]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [14, 18]}
at_post: {gate: LC-3, telephone: no}
