format: 1
id: no-lv-board-counter-failed
title: "No LV board, axle counter failed"
topic: Last-vehicle mark
order: 41
summary: >-
  The axle counter does not clear behind a train, so all depends on what you saw of its tail.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, train-without-lv-indicator,
  all-right-signals, block-instrument-failure]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: [express, goods], after: first, offered: [12, 14]}
faults: [{fault: miscount, train: first}]
cases:
  - weight: 2
    faults: [{fault: no-tail-mark, train: first}]
  - faults: [{fault: no-tail-mark, train: first}]
    colleagues: [{does: asks-early, train: second}]
  - faults: [{fault: parts, train: first}]
  - {}
