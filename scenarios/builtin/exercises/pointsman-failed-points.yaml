format: 1
id: pointsman-failed-points
title: "Points that will not answer"
topic: Failures
order: 13
summary: >-
  Find out what is wrong with the points, and do what that calls for.
station: DMK
post: pointsman
minutes: 60
procedures: [defective-points]
trains: [{name: own, kind: [passenger, goods]}]
at_post: {work: points}
cases:
  - weight: 2
  - at_post: {wrong: stone}
  - at_post: {wrong: damaged}
