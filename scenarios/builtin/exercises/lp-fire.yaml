format: 1
id: lp-fire
title: "Fire on the train"
topic: Emergencies
order: 242
summary: >-
  The guard has bad news. The coaches have no vestibules.
station: TRA
post: lp
minutes: 90
procedures: [fire]
trains: [{name: own, kind: passenger, offered: 0}]
at_post: {until: station, incident: fire}
