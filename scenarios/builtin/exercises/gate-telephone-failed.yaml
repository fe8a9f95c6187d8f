format: 1
id: gate-telephone-failed
title: "The gate's telephone is dead"
topic: Level crossings
order: 47
summary: >-
  You cannot reach the gateman, and trains must cross his gate both ways.
station: DMK
post: sm
procedures: [gate-telephone-failure]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 30, after: first}
mishaps: [{fault: failed, gear: phone-KK-97}]
