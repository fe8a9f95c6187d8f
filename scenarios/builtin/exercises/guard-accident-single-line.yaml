format: 1
id: guard-accident-single-line
title: "A sudden stop on a single line"
topic: Protection
order: 13
summary: >-
  The same trouble, with no other line beside you.
station: TRB
post: guard
minutes: 110
procedures: [train-stopped-in-section, protect-stopped-train]
trains: [{name: own, kind: goods}]
at_post: {work: stopped}
cases:
  - {trains: [{name: other, kind: express}], at_post: {wrong: derailed, comes: [8, 24]}}
  - at_post: {wrong: doubt}
