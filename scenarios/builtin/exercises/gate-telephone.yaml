format: 1
id: gate-telephone
title: "The telephone fails"
topic: Failures at the gate
order: 428
summary: >-
  Work a closed gate with no word from the station.
station: BRTG
post: gateman
procedures: [gate-watch-train, gate-telephone-failure]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [14, 18]}
at_post: {gate: 165}
cases:
  - at_post: {troubles: [{what: telephone}]}
  - at_post: {troubles: [{what: telephone, when: passed, train: first, after: 30}]}
