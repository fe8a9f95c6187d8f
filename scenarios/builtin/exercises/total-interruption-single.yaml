format: 1
id: total-interruption-single
title: "Total interruption on a single line"
topic: Block failures
order: 53
summary: >-
  Nothing reaches the station ahead, and a train must go there. A light engine is at hand. It comes back
  under a new number.
station: TRB
post: sm
procedures: [total-interruption-single]
minutes: 240
light: day
trains:
  - {name: engine, kind: engine, direction: DN, offered: 1}
  - {name: waiting, kind: [passenger, goods], direction: DN, offered: 30, after: engine}
  - {name: back, kind: engine, direction: UP, offered: 30, after: engine}
colleagues: [{does: comes-back, train: back}]
mishaps:
  - {fault: failed, gear: instrument-EAST}
  - {fault: failed, gear: phone-EAST-block}
  - {fault: failed, gear: phone-EAST-station}
  - {fault: failed, gear: phone-EAST-auto}
  - {fault: failed, gear: phone-control, lasts: 110}
  - {fault: failed, gear: phone-EAST-vhf}
