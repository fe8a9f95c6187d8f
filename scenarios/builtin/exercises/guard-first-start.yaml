format: 1
id: guard-first-start
title: "Start your first train"
topic: First steps
order: 1
summary: >-
  Take over a train, see that it is fit to run, and start it. Each step is shown.
station: TRA
post: guard
guided: yes
minutes: 60
procedures: [starting-a-train, all-right-signals]
light: day
trains: [{name: own, kind: passenger}]
at_post: {work: start, clears: 2}
