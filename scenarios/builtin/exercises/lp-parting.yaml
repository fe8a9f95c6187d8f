format: 1
id: lp-parting
title: "The train parts"
topic: Emergencies
order: 241
summary: >-
  A coupling breaks while you are running.
station: TRA
post: lp
minutes: 90
procedures: [train-parting]
trains: [{name: own, kind: goods, offered: 0}]
at_post: {until: station, incident: parts}
