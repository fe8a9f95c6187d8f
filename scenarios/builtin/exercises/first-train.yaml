format: 1
id: first-train
title: "Your first train"
topic: First steps
order: 1
summary: >-
  A guided turn at the desk. Each step is shown and explained as you take one express through.
station: DMK
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, all-right-signals]
guided: yes
light: day
trains:
  - {name: express, kind: express, direction: DN, offered: 0}
