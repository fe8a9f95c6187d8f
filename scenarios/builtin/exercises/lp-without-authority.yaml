format: 1
id: lp-without-authority
title: "In the section without authority"
topic: Emergencies
order: 243
summary: >-
  You leave on a Paper Line Clear Ticket, and then something happens to it.
station: TRA
post: lp
minutes: 150
procedures: [train-without-authority, defective-last-stop-signal]
trains: [{name: own, kind: [express, passenger], offered: 0}]
at_post: {until: station, start_on: ticket}
cases:
  - at_post: {incident: no-line-clear}
  - at_post: {incident: ticket-lost, flaw: [none, form]}
