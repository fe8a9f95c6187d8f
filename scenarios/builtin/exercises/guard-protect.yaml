format: 1
id: guard-protect
title: "Protect a failed train"
topic: Protection
order: 10
summary: >-
  Your engine fails in the section. The station in rear may make a mistake.
station: TRA
post: guard
minutes: 90
procedures: [train-stopped-in-section, protect-stopped-train]
trains: [{name: own, kind: goods}]
at_post: {work: stopped}
cases:
  - at_post: {loses_mark: yes}
  - {trains: [{name: other, kind: express}], at_post: {comes: [23, 25]}}
  - {trains: [{name: other, kind: express}], at_post: {comes: [6, 7, 10, 12]}}
