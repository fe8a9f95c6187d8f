format: 1
id: team-instrument-failed
title: "Two stations: block instrument failed"
topic: Team exercises
order: 4
summary: >-
  The block instrument between your stations is dead. Give and take Line Clear by telephone, and send each
  train on a Paper Line Clear Ticket.
stations: [TMA, TMB]
procedures: [block-instrument-failure]
trains:
  - {name: first, kind: [express, goods], offered: 1}
  - {name: second, kind: [express, passenger], direction: other, offered: [10, 14]}
mishaps: [{fault: failed, gear: instrument-TMB}]
cases:
  - {}
  - mishaps: [{fault: failed, gear: phone-TMB-block}]
