format: 1
id: lp-disabled
title: "Stopped in the section"
topic: Emergencies
order: 240
summary: >-
  Your train comes to a stand between stations, and cannot go on.
station: TRA
post: lp
minutes: 150
procedures: [train-stopped-in-section, protect-stopped-train]
trains: [{name: own, kind: [express, goods], offered: 0}]
cases:
  - at_post: {until: station, incident: engine-fails}
  - at_post: {until: station, incident: jolt}
