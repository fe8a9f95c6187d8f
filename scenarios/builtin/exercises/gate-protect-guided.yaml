format: 1
id: gate-protect-guided
title: "Protecting the line, step by step"
topic: Emergencies at the gate
order: 440
summary: >-
  A guided turn. A lorry breaks down on the crossing: flag it, report it, and walk out with the detonators.
station: DMK
post: gateman
procedures: [gate-obstruction, gate-protect-double-line]
minutes: 120
guided: yes
light: day
trains:
  - {name: first, kind: express, direction: UP, offered: 1}
at_post:
  gate: KK-97
  troubles: [{what: lorry, when: advised, train: first}]
