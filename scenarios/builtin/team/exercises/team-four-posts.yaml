format: 1
id: team-four-posts
title: "Four posts: normal working"
topic: Team exercises
order: 11
summary: >-
  Two Station Masters, a gateman and a Loco Pilot work one train down the line, and another comes the other
  way.
stations: [TMA, TMB]
posts: [{post: gateman, at_post: {gate: LC-7}}, {post: lp}]
procedures: [normal-reception, normal-despatch-double, gate-normally-open, gate-watch-train, starting-a-train]
minutes: 150
trains:
  - {name: first, kind: [express, passenger], direction: DN, offered: 0}
  - {name: second, kind: [express, goods], direction: UP, offered: [4, 8]}
