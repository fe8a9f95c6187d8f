format: 1
id: bad-night
title: "Several failures at once"
topic: Everything together
order: 90
summary: >-
  A Home, a block instrument and a gate all give trouble in one turn of duty.
station: DMK
post: sm
procedures: [block-instrument-failure, gate-barrier-failure, defective-home-calling-on]
light: night
minutes: 240
trains:
  - {name: first, kind: [express, goods], direction: DN, offered: 1}
  - {name: second, kind: [express, goods], direction: UP, offered: 50, after: first}
mishaps:
  - {fault: failed, gear: instrument-BDXX}
  - {fault: failed, gear: barrier-KK-97}
cases:
  - faults: [{fault: dark, signal: home, train: first}]
  - faults: [{fault: will-not-clear, signal: home, train: second}]
    colleagues: [{does: control-presses, train: first}]
