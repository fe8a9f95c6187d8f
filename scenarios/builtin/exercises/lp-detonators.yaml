format: 1
id: lp-detonators
title: "Detonators"
topic: Fog and cautions
order: 231
summary: >-
  An ordinary run, until something goes off under the engine.
station: DMK
post: lp
minutes: 90
procedures: [detonator-explosion]
trains: [{name: own, kind: [express, passenger], offered: 0}]
cases:
  - at_post: {until: station, incident: detonators}
  - at_post: {until: station, incident: obstruction}
