format: 1
id: gate-first-train
title: "Your first train at the gate"
topic: First steps at the gate
order: 400
summary: >-
  A guided turn at KK-97. Close for one train, give your private number, watch it go by, and open again.
station: DMK
post: gateman
procedures: [gate-watch-train, gate-normally-open]
minutes: 45
guided: yes
light: day
trains:
  - {name: first, kind: passenger, direction: DN, offered: 0}
at_post: {gate: KK-97}
