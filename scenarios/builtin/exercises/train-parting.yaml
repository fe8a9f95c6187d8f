format: 1
id: train-parting
title: "A train whistles as it comes"
topic: Trains in trouble
order: 72
summary: >-
  Listen to the engine of each approaching train, and know what its whistle means.
station: DMK
post: sm
procedures: [train-parting]
trains: [{name: first, kind: [express, goods], offered: 0, halt: 3}]
colleagues: [{does: whistles-parting, train: first}]
cases:
  - weight: 3
    faults: [{fault: parts, train: first}]
  - {}
