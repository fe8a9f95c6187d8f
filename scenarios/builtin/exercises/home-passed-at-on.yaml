format: 1
id: home-passed-at-on
title: "A train runs past the Home at ON"
topic: Defective signals
order: 29
summary: >-
  The Home goes back to ON in the face of a train. Restart the train safely.
station: DMK
post: sm
procedures: [signal-passed-at-on]
cases:
  - trains: [{name: first, kind: express, direction: DN, offered: 1}]
    mishaps: [{fault: will-not-clear, gear: 2, train: first, when: approaches}]
  - trains: [{name: first, kind: express, direction: UP, offered: 1}]
    mishaps: [{fault: will-not-clear, gear: 1, train: first, when: approaches}]
