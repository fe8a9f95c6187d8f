format: 1
id: home-failed-brtg
title: "Home failed at the block hut"
topic: Defective signals
order: 24
summary: >-
  At a block hut the Home is also the last stop signal. When it fails, block working goes with it.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, defective-signal-general,
  disconnection-reconnection, defective-last-stop-signal]
faults: [{fault: will-not-clear, signal: home, train: first}]
cases:
  - trains: [{name: first, kind: [express, goods], offered: 0}]
  - trains: [{name: first, kind: passenger, offered: 0, halt: 2}]
    colleagues: [{does: control-presses, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 0}]
    colleagues: [{does: repair-fails, train: first}]
