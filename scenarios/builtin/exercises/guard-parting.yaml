format: 1
id: guard-parting
title: "The train parts"
topic: Emergencies
order: 20
summary: >-
  A coupling breaks on the run, and your van is in the rear portion.
station: TRA
post: guard
minutes: 100
procedures: [train-parting, protect-stopped-train]
trains: [{name: own, kind: goods}]
at_post: {work: parting}
