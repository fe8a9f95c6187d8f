format: 1
id: guard-divided-train
title: "Divide a stalled train on the gradient"
topic: Emergencies
order: 22
summary: >-
  The engine cannot lift the load up the 1 in 80. Protect, secure, divide and write the T/609.
station: DMK
post: guard
minutes: 150
procedures: [divided-train, train-stopped-in-section, protect-stopped-train]
trains: [{name: own, kind: goods, direction: UP}]
at_post: {work: divided, wagons: [40, 46, 52]}
cases:
  - light: day
  - light: night
