format: 1
id: pointsman-pilot-in-dmk
title: "Pilot a train in: Dilimili"
topic: Failures
order: 11
summary: >-
  The Home has failed. Dilimili's working rules have their own way of piloting.
station: DMK
post: pointsman
minutes: 90
procedures: [defective-home-piloting-in]
trains: [{name: own, kind: [passenger, goods]}]
at_post: {work: pilot-in}
cases:
  - {}
  - at_post: {wrong: lie-wrong}
