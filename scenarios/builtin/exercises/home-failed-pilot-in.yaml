format: 1
id: home-failed-pilot-in
title: "Home and calling-on failed: pilot in"
topic: Defective signals
order: 21
summary: >-
  Neither the Home nor its calling-on will come OFF. Secure the road and pilot the train in.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, defective-signal-general,
  disconnection-reconnection, defective-home-piloting-in]
faults: [{fault: will-not-clear, signal: home, train: first}, {fault: will-not-clear, signal: calling-on, train: first}]
cases:
  - trains: [{name: first, kind: [express, goods], offered: 0}]
  - trains: [{name: first, kind: passenger, offered: 0, halt: 4}]
    colleagues: [{does: control-presses, train: first}]
  - trains: [{name: first, kind: [express, goods], offered: 0}]
    colleagues: [{does: repair-fails, train: first}]
