format: 1
id: guard-fog
title: "Start a train in fog"
topic: First steps
order: 5
summary: >-
  It is daytime, but you cannot see your own engine.
station: TRA
post: guard
minutes: 60
procedures: [fog-running, starting-a-train, all-right-signals]
light: day
weather: fog
trains: [{name: own, kind: [passenger, goods]}]
at_post: {work: start, clears: [3, 22]}
cases:
  - {}
  - at_post: {wrong: low-pressure}
