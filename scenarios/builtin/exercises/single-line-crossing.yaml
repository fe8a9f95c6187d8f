format: 1
id: single-line-crossing
title: "A crossing on a single line"
topic: Normal working
order: 13
summary: >-
  Cross two trains, with a token on one side and a tokenless instrument on the other.
station: TRB
post: sm
procedures: [normal-reception, normal-despatch-single]
trains:
  - {name: first, kind: [passenger, goods], offered: 0, halt: 3}
  - {name: second, kind: express, direction: other, offered: [2, 3]}
