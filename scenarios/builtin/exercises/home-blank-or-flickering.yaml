format: 1
id: home-blank-or-flickering
title: "A Home that is blank or flickering"
topic: Defective signals
order: 26
summary: >-
  Look at your reception signals before you give Line Clear.
station: DMK
post: sm
procedures: [signal-blank-or-flickering, defective-home-calling-on]
cases:
  - trains: [{name: first, kind: [express, goods], direction: DN, offered: 1}]
    mishaps: [{fault: flickering, gear: 2}]
  - trains: [{name: first, kind: [express, goods], direction: UP, offered: 1}]
    mishaps: [{fault: dark, gear: 1}]
