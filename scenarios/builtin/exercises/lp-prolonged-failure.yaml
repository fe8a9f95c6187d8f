format: 1
id: lp-prolonged-failure
title: "Automatic signals failed: T/D 912"
topic: Emergencies
order: 245
summary: >-
  Every automatic signal in the section is dark.
station: TRU
post: lp
minutes: 90
procedures: [starting-a-train]
trains: [{name: own, kind: [express, passenger], offered: 0}]
at_post: {until: station}
cases:
  - at_post: {start_on: T/D 912, flaw: [none, unsigned]}
  - at_post: {start_on: T/D 912 later}
  - weather: mist
    at_post: {start_on: T/D 912}
