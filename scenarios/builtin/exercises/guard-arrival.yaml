format: 1
id: guard-arrival
title: "Certify complete arrival"
topic: First steps
order: 4
summary: >-
  The axle counter has failed, and the Station Master cannot close the section without your word.
station: TRB
post: guard
minutes: 25
procedures: [normal-reception]
trains: [{name: own, kind: goods}]
at_post: {work: arrival, wagons: [54, 57]}
cases:
  - {}
  - at_post: {wrong: stops-foul}
