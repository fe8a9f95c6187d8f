format: 1
id: pointsman-fog-post
title: "Fog signalman"
topic: Watching trains
order: 3
summary: >-
  The test object is lost in fog. Take detonators out to the fog signal post, and keep it armed.
station: DMK
post: pointsman
minutes: 60
procedures: [fog-station]
weather: fog
trains: [{name: first, kind: [express, goods]}, {name: second, kind: [passenger, goods]}]
at_post: {work: fog}
