format: 1
id: pointsman-first-train
title: "Watch your first train"
topic: Watching trains
order: 1
summary: >-
  Take your place on the off side and pass two trains. Each step is shown.
station: TRA
post: pointsman
guided: yes
minutes: 20
procedures: [all-right-signals]
light: day
trains: [{name: first, kind: express}, {name: second, kind: goods, direction: other}]
at_post: {work: off-side}
