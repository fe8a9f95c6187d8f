format: 1
id: lp-total-interruption
title: "No communication: T/C 602"
topic: Emergencies
order: 244
summary: >-
  Every link to the next station is dead, and you are sent on without Line Clear.
station: TRA
post: lp
minutes: 150
procedures: [total-interruption-double]
trains: [{name: own, kind: [express, passenger], offered: 0}]
at_post: {until: station, start_on: T/C 602, held: 2}
cases:
  - at_post: {flaw: [none, train]}
  - at_post: {incident: obstruction}
  - weather: mist
    at_post: {held: 0}
