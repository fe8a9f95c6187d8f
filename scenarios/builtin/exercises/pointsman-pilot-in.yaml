format: 1
id: pointsman-pilot-in
title: "Pilot a train in: South Central"
topic: Failures
order: 10
summary: >-
  The Home has failed. Secure the road, carry the authority, and bring the train in.
station: TRA
post: pointsman
minutes: 90
procedures: [defective-home-piloting-in]
trains: [{name: own, kind: [passenger, goods]}]
at_post: {work: pilot-in}
cases:
  - {}
  - at_post: {wrong: lie-wrong}
