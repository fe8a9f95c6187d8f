format: 1
id: guard-accident-double-line
title: "A sudden stop on a double line"
topic: Protection
order: 12
summary: >-
  Something has happened to your train. Which line is in danger, and which do you protect first?
station: TRA
post: guard
minutes: 120
procedures: [train-stopped-in-section, protect-stopped-train]
trains: [{name: own, kind: goods}]
at_post: {work: stopped}
cases:
  - at_post: {wrong: doubt}
  - {trains: [{name: other, kind: express, direction: other}], at_post: {wrong: derailed, comes: [14, 17]}}
  - {trains: [{name: other, kind: express, direction: other}], at_post: {wrong: doubt-foul, comes: 32, loses_mark: yes}}
