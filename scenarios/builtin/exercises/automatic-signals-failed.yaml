format: 1
id: automatic-signals-failed
title: "Prolonged failure of automatic signals"
topic: Block failures
order: 55
summary: >-
  The automatic signals ahead are out for hours. Work the whole section as one block, by telephone.
station: TRU
post: sm
trains:
  - {name: first, kind: [express, goods], direction: UP, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: [45, 50], after: first}
colleagues: [{does: advises-prolonged-failure, train: first}]
