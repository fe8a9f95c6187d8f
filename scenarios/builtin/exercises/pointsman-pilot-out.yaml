format: 1
id: pointsman-pilot-out
title: "Pilot a train out"
topic: Failures
order: 12
summary: >-
  The loop Starter has failed. Secure the road, carry the authority, and signal the train away.
station: DMK
post: pointsman
minutes: 90
procedures: [defective-starter]
trains: [{name: own, kind: [passenger, goods]}]
at_post: {work: pilot-out}
cases:
  - {}
  - at_post: {wrong: lie-wrong}
