format: 1
id: runaway
title: "Vehicles running away"
topic: Trains in trouble
order: 73
summary: >-
  Wagons have escaped from the station up the grade. You have a few minutes.
station: DMK
post: sm
procedures: [runaway]
trains: [{name: first, kind: [express, goods], direction: DN, offered: [5, 7]}]
mishaps: [{fault: runaway, gear: SZY, after: [1, 2]}]
