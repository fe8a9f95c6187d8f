format: 1
id: single-line-working
title: "Temporary single line working"
topic: Block failures
order: 54
summary: >-
  One line of a double line section is obstructed. Work a train each way over the other.
station: TRJ
post: sm
procedures: [temporary-single-line]
minutes: 240
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 3}
  - {name: second, kind: [express, goods], direction: UP, offered: [55, 60], after: first}
cases:
  - colleagues: [{does: obstructs-line-ahead, train: first}]
  - colleagues: [{does: obstructs-line-in-rear, train: first}]
