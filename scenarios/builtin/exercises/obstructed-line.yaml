format: 1
id: obstructed-line
title: "Reception on an obstructed line"
topic: Points and lines
order: 61
summary: >-
  An engine must come on to a line where a train is standing.
station: DMK
post: sm
procedures: [reception-obstructed-line]
trains:
  - {name: first, kind: passenger, offered: 0, halt: 75}
  - {name: engine, kind: engine, after: first, offered: 24}
colleagues: [{does: orders-behind, train: engine}]
cases:
  - {}
  - faults: [{fault: will-not-clear, signal: calling-on, train: engine}]
