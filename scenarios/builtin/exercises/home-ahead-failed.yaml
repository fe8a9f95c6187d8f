format: 1
id: home-ahead-failed
title: "Home failed at the station ahead"
topic: Defective signals
order: 25
summary: >-
  The next station cannot take its Home OFF. Your Loco Pilots must know before they leave.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, defective-home-advance-notice]
trains:
  - {name: first, kind: [express, goods], direction: one, offered: 1}
  - {name: second, kind: express, direction: other, offered: [4, 9]}
colleagues: [{does: home-ahead-defective, train: first}]
