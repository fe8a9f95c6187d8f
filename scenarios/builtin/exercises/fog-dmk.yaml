format: 1
id: fog-dmk
title: "Fog at a station"
topic: Fog
order: 30
summary: >-
  The weather is thick. Decide whether detonators are needed, and give no Line Clear too soon.
station: DMK
post: sm
general: yes
procedures: [
  normal-reception, normal-despatch-double, gate-normally-open, fog-station, all-right-signals]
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
