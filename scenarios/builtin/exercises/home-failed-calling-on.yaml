format: 1
id: home-failed-calling-on
title: "Home signal failed: calling-on"
topic: Defective signals
order: 20
summary: >-
  The Home signal lets you down. Report it, bring the train in on the calling-on, and take the signal back
  from the maintainer.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, defective-signal-general,
  disconnection-reconnection, defective-home-calling-on]
faults: [{fault: will-not-clear, signal: home, train: first}]
cases:
  - trains: [{name: first, kind: [express, goods], offered: 0}]
  - trains: [{name: first, kind: passenger, offered: 0, halt: 4}]
    colleagues: [{does: control-presses, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 0}]
    colleagues: [{does: repair-fails, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 1}]
    faults: [{fault: dark, signal: home, train: first}]
