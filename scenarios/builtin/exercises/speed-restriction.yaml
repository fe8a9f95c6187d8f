format: 1
id: speed-restriction
title: "A speed restriction for track work"
topic: Points and lines
order: 62
summary: >-
  An engineer needs trains slowed in the section ahead. See that everyone knows before a train goes in.
station: DMK
post: sm
procedures: [caution-order]
trains: [{name: first, kind: [express, goods], offered: 2}]
colleagues: [{does: imposes-restriction, train: first}]
