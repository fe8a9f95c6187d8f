format: 1
id: no-lv-board-adjacent-line-brtg
title: "No LV board at the block hut, train on the adjacent line"
topic: Last-vehicle mark
order: 45
summary: >-
  A doubtful train goes by while another is waiting for the adjacent line, or is already on it.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, train-without-lv-indicator,
  all-right-signals, caution-order]
cases:
  - trains: &waiting
      - {name: first, kind: express, direction: DN, offered: 0}
      - {name: adjacent, kind: goods, direction: UP, after: first, offered: 0}
    faults: [{fault: parts-and-fouls, train: first}]
  - trains: *waiting
    faults: [{fault: no-tail-mark, train: first}, {fault: miscount, train: first}]
  - trains: &in_the_section
      - {name: adjacent, kind: goods, direction: DN, offered: 0}
      - {name: first, kind: express, direction: UP, after: adjacent, offered: 0}
    faults: [{fault: parts, train: first}]
  - trains: *in_the_section
    faults: [{fault: no-tail-mark, train: first}, {fault: miscount, train: first}]
  - trains: *waiting
    faults: [{fault: no-tail-mark, train: first}]
  - trains: *in_the_section
