format: 1
id: team-four-posts-failure
title: "Four posts: something fails"
topic: Team exercises
order: 12
summary: >-
  Two Station Masters, a gateman and a Loco Pilot meet one failure, at the gate or at a signal.
stations: [TMA, TMB]
posts: [{post: gateman, at_post: {gate: LC-7}}, {post: lp}]
procedures: [normal-reception, normal-despatch-double, gate-watch-train, starting-a-train]
trains:
  - {name: first, kind: [express, passenger], direction: DN, offered: 3}
  - {name: second, kind: [express, goods], direction: UP, offered: [14, 18]}
cases:
  - mishaps: [{fault: failed, gear: phone-LC-7}]
  - mishaps: [{fault: failed, gear: barrier-LC-7}]
  - faults:
      - {fault: will-not-clear, signal: home, train: first}
      - {fault: will-not-clear, signal: calling-on, train: first}
