format: 1
id: lp-dark-signals
title: "A dark or flickering signal"
topic: Defective signals
order: 217
summary: >-
  A signal on the way in may not show what it should.
station: DMK
post: lp
minutes: 90
procedures: [defective-distant, signal-blank-or-flickering]
trains: [{name: own, kind: passenger, offered: 0}]
cases:
  - at_post: {until: station, failure: {signal: distant, fault: dark}}
  - at_post: {until: station, failure: {signal: distant, fault: flickering}}
  - at_post: {until: station, failure: {signal: home, fault: flickering}}
  - at_post: {until: station}
