format: 1
id: non-interlocked-working
title: "Non-interlocked working"
topic: Points and lines
order: 64
summary: >-
  The interlocking is disconnected for works. Your signals will come OFF however the points lie.
station: TRJ
post: sm
procedures: [non-interlocked-working]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 2}
  - {name: second, kind: [passenger, goods], direction: UP, offered: [15, 20], after: first, halt: [0, 3]}
colleagues: [{does: disconnects-interlocking, train: first}]
