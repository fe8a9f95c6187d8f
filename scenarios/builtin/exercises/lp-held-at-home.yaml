format: 1
id: lp-held-at-home
title: "Held at the Home"
topic: First steps
order: 203
summary: >-
  The Home signal stays at ON, and nobody tells you why.
station: TRA
post: lp
minutes: 90
procedures: [train-held-at-first-stop-signal]
trains: [{name: own, kind: [express, passenger], offered: 0}]
cases:
  - at_post: {until: station, held: [8, 10]}
  - at_post: {until: station, held: [17, 19]}
  - at_post: {until: station, held: 2}
