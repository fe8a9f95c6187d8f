format: 1
id: last-stop-signal-failed
title: "Last stop signal failed"
topic: Defective signals
order: 23
summary: >-
  You have Line Clear, but the Advanced Starter stays at ON.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, defective-signal-general,
  disconnection-reconnection, defective-last-stop-signal]
faults: [{fault: will-not-clear, signal: last-stop, train: first}]
cases:
  - trains: [{name: first, kind: [express, goods], offered: 0}]
  - trains: [{name: first, kind: passenger, offered: 0, halt: 4}]
    colleagues: [{does: control-presses, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 0}]
    colleagues: [{does: repair-fails, train: first}]
