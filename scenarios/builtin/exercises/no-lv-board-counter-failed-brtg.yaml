format: 1
id: no-lv-board-counter-failed-brtg
title: "No LV board at the block hut, axle counter failed"
topic: Last-vehicle mark
order: 44
summary: >-
  The axle counter does not clear behind a train, so all depends on what you saw of its tail.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, train-without-lv-indicator,
  all-right-signals, block-instrument-failure]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: [express, goods], after: first, offered: [8, 10]}
faults: [{fault: miscount, train: first}]
cases:
  - weight: 2
    faults: [{fault: no-tail-mark, train: first}]
  - faults: [{fault: no-tail-mark, train: first}]
    colleagues: [{does: asks-early, train: second}]
  - faults: [{fault: parts, train: first}]
  - {}
