format: 1
id: ib-signal-failed
title: "The IB signal fails"
topic: Defective signals
order: 29
summary: >-
  What you do depends on whether you learn of it before the train leaves, or after.
station: TRI
post: sm
procedures: [ib-signal-at-on]
trains: [{name: first, kind: [express, goods], direction: DN, offered: 1}]
cases:
  - mishaps: [{fault: will-not-clear, gear: IB10}]
  - mishaps: [{fault: will-not-clear, gear: IB10, train: first, when: departs}]
