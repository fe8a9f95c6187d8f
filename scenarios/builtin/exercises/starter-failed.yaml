format: 1
id: starter-failed
title: "Starter failed"
topic: Defective signals
order: 22
summary: >-
  A Starter will not come OFF. Secure the road and pilot the train out.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, defective-signal-general,
  disconnection-reconnection, defective-starter]
faults: [{fault: will-not-clear, signal: starter, train: first}]
cases:
  - trains: [{name: first, kind: [express, goods], offered: 0}]
  - trains: [{name: first, kind: passenger, offered: 0, halt: 4}]
    colleagues: [{does: control-presses, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 0}]
    colleagues: [{does: repair-fails, train: first}]
