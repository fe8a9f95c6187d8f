format: 1
id: pointsman-shunting
title: "Shunt a vehicle on to a train"
topic: Shunting and securing
order: 20
summary: >-
  The engine moves only as you signal it. Put its vehicle on to the train in the loop.
station: TRB
post: pointsman
minutes: 45
procedures: [shunting]
trains: [{name: engine, kind: engine}]
at_post: {work: shunt}
cases:
  - trains: [{name: standing, kind: passenger}]
  - {trains: [{name: standing, kind: passenger}], at_post: {wrong: lie-wrong}}
  - {trains: [{name: standing, kind: goods}], at_post: {inflammable: yes}}
