format: 1
id: points-failed
title: "Points that do not answer"
topic: Points and lines
order: 60
summary: >-
  A set of points gives no indication. It may be only a stone, or you may need the crank handle.
station: TRI
post: sm
procedures: [defective-points]
trains:
  - {name: first, kind: goods, direction: UP, offered: 1, halt: 60}
  - {name: second, kind: express, direction: UP, offered: 35, after: first}
cases:
  - weight: 2
    mishaps: [{fault: will-not-move, gear: points-11}]
  - mishaps: [{fault: obstructed, gear: points-11}]
