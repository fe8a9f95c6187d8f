format: 1
id: distant-defective
title: "A defective Distant"
topic: Defective signals
order: 28
summary: >-
  A Distant that is dark needs little. One that is stuck OFF needs a man at its foot.
station: DMK
post: sm
procedures: [defective-distant]
cases:
  - trains: [{name: first, kind: [express, goods], direction: DN, offered: 10}]
    mishaps: [{fault: stuck-off, gear: 2D}]
  - trains: [{name: first, kind: [express, goods], direction: UP, offered: 10}]
    mishaps: [{fault: stuck-off, gear: 1D}]
  - trains: [{name: first, kind: [express, goods], direction: DN, offered: 1}]
    mishaps: [{fault: dark, gear: 2D}]
