format: 1
id: no-lv-board-brtg
title: "No LV board at the block hut"
topic: Last-vehicle mark
order: 43
summary: >-
  Watch each train go by. Barithengarh's working rules ask more of you than Dilimili's do.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, train-without-lv-indicator,
  all-right-signals]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: [express, goods], after: first, offered: [8, 10]}
cases:
  - weight: 2
    light: day
    faults: [{fault: no-tail-mark, train: first}]
  - faults: [{fault: no-tail-mark, train: first}]
  - light: night
    faults: [{fault: day-mark, train: first}]
  - faults: [{fault: parts, train: first}]
  - faults: [{fault: parts, train: first}]
    colleagues: [{does: asks-early, train: second}]
  - {}
