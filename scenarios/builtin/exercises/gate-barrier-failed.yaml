format: 1
id: gate-barrier-failed
title: "The barrier will not come down"
topic: Level crossings
order: 48
summary: >-
  The gateman has to chain the road. Every train must be warned.
station: DMK
post: sm
procedures: [gate-barrier-failure]
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 30, after: first}
mishaps: [{fault: failed, gear: barrier-KK-97}]
