format: 1
id: gate-south-central
title: "A closed gate on South Central"
topic: Each kind of gate
order: 408
summary: >-
  On this railway a gate that is normally closed is worked a little differently. Ask before you open.
station: TRG
post: gateman
procedures: [gate-watch-train, gate-normally-closed]
minutes: 90
trains:
  - {name: first, kind: [express, passenger, goods], offered: [1, 2]}
  - {name: second, kind: [express, passenger, goods], direction: other, after: first, offered: [9, 12]}
at_post: {gate: LC-2}
