format: 1
id: no-lv-board-adjacent-line
title: "No LV board, train on the adjacent line"
topic: Last-vehicle mark
order: 42
summary: >-
  A doubtful train goes by while another is waiting for the adjacent line, or is already on it.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, train-without-lv-indicator,
  all-right-signals, caution-order]
cases:
  - trains: &waiting
      - {name: adjacent, kind: goods, direction: other, offered: 0, halt: 9}
      - {name: first, kind: express, after: adjacent, offered: 6}
    faults: [{fault: parts-and-fouls, train: first}]
  - trains: *waiting
    faults: [{fault: no-tail-mark, train: first}, {fault: miscount, train: first}]
  - trains: &in_the_section
      - {name: adjacent, kind: goods, direction: other, offered: 0}
      - {name: first, kind: express, after: adjacent, offered: 4}
    faults: [{fault: parts, train: first}]
  - trains: *in_the_section
    faults: [{fault: no-tail-mark, train: first}, {fault: miscount, train: first}]
  - trains: *waiting
    faults: [{fault: no-tail-mark, train: first}]
  - trains: *in_the_section
