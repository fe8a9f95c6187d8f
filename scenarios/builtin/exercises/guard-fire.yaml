format: 1
id: guard-fire
title: "Fire on the train"
topic: Emergencies
order: 21
summary: >-
  A vehicle catches fire on the run.
station: TRA
post: guard
minutes: 60
procedures: [fire, protect-stopped-train]
at_post: {work: fire}
cases:
  - trains: [{name: own, kind: goods}]
  - trains: [{name: own, kind: express}]
