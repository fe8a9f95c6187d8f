format: 1
id: no-lv-board
title: "Train passing without LV board"
topic: Last-vehicle mark
order: 40
summary: >-
  Watch each train go by. If its last-vehicle mark is missing, what the axle counter shows decides what you
  do.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, train-without-lv-indicator,
  all-right-signals]
trains:
  - {name: first, kind: [express, goods], offered: 0}
  - {name: second, kind: [express, goods], after: first, offered: [12, 14]}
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
