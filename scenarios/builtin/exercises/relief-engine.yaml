format: 1
id: relief-engine
title: "A relief engine into an occupied section"
topic: Trains in trouble
order: 75
summary: >-
  A train that you have sent fails in the section. Send an engine in to help it.
station: DMK
post: sm
procedures: [relief-engine]
trains:
  - {name: first, kind: goods, offered: 0}
  - {name: engine, kind: engine, after: first, offered: 18}
mishaps: [{fault: stalls, train: first, when: departs, after: [3, 4]}]
colleagues: [{does: relief-engine, train: engine}]
