format: 1
id: points-failed-dmk
title: "Points fail at Dilimili"
topic: Points and lines
order: 60
summary: >-
  A set of points gives no indication. This station's own rules say what that means for its signals.
station: DMK
post: sm
procedures: [defective-points]
trains: [{name: first, kind: goods, direction: DN, offered: 1, halt: 10}]
cases:
  - weight: 2
    mishaps: [{fault: will-not-move, gear: points-32}]
  - mishaps: [{fault: obstructed, gear: points-32}]
