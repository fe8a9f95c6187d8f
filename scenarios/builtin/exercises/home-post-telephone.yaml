format: 1
id: home-post-telephone
title: "Home failed: the signal post telephone"
topic: Defective signals
order: 29
summary: >-
  Neither the Home nor its calling-on will come OFF. At this station the Homes have telephones.
station: TRI
post: sm
procedures: [defective-home-signal-post-telephone]
trains: [{name: first, kind: [express, goods], direction: UP, offered: 1}]
faults: [{fault: will-not-clear, signal: home, train: first}, {fault: will-not-clear, signal: calling-on, train: first}]
