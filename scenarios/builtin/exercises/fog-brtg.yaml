format: 1
id: fog-brtg
title: "Fog at the block hut"
topic: Fog
order: 31
summary: >-
  The weather is thick. Decide whether detonators are needed, and give no Line Clear too soon.
station: BRTG
post: sm
procedures: [
  normal-reception, normal-despatch-double, gate-normally-closed, fog-station, all-right-signals]
trains:
  - {name: first, kind: [express, goods], direction: one, offered: 1}
  - {name: second, kind: [express, goods], direction: other, after: first, offered: [3, 6]}
cases:
  - weather: fog
  - weather: fog
    colleagues: [{does: control-presses, train: first}]
  - weather: fog
    colleagues: [{does: walkie-talkie-dead, train: first}]
  - weather: mist
  - weather: fog
    fog_safe_devices: yes
