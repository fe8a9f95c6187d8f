format: 1
id: lp-first-run
title: "Your first run"
topic: First steps
order: 200
summary: >-
  Start on the guard's signal, obey the signals, and stop at a station. Each step is shown.
station: TRA
post: lp
minutes: 90
guided: yes
procedures: [starting-a-train, all-right-signals]
light: day
trains: [{name: own, kind: passenger, offered: 0, halt: 1}]
