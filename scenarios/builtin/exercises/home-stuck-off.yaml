format: 1
id: home-stuck-off
title: "A Home stuck OFF"
topic: Defective signals
order: 27
summary: >-
  The Home shows OFF with no route set. Have the train warned in rear, and bring it in on a hand signal.
station: DMK
post: sm
procedures: [signal-stuck-off, defective-home-advance-notice]
cases:
  - trains: [{name: first, kind: [express, goods], direction: DN, offered: 1}]
    mishaps: [{fault: stuck-off, gear: 2}]
  - trains: [{name: first, kind: [express, goods], direction: UP, offered: 1}]
    mishaps: [{fault: stuck-off, gear: 1}]
