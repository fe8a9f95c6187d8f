format: 1
id: lp-fog
title: "Running in fog"
topic: Fog and cautions
order: 230
summary: >-
  You can see about a hundred metres. Know where the signals are.
station: DMK
post: lp
minutes: 120
procedures: [fog-running, detonator-explosion]
weather: fog
trains: [{name: own, kind: express, offered: 0, direction: UP}]
at_post: {until: station}
cases:
  - {}
  - at_post: {held: 2}
  - fog_safe_devices: yes
