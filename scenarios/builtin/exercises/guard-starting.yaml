format: 1
id: guard-starting
title: "Take over and start a goods train"
topic: First steps
order: 2
summary: >-
  The mark, the gauges, the doors and the signal: any of them may not be right.
station: DMK
post: guard
minutes: 75
procedures: [starting-a-train, all-right-signals]
trains: [{name: own, kind: goods}]
at_post: {work: start, clears: [3, 28], wagons: [42, 50, 58]}
cases:
  - {}
  - at_post: {wrong: low-pressure}
  - at_post: {wrong: low-feed}
  - at_post: {wrong: open-door}
  - at_post: {wrong: just-short, wagons: 58}
  - at_post: {wrong: just-short, wagons: 59}
