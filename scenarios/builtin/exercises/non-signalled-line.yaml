format: 1
id: non-signalled-line
title: "A line with no signals for the train"
topic: Points and lines
order: 63
summary: >-
  In an emergency an Up train must use the Down main. No signal leads it in, and none starts it.
station: TRJ
post: sm
procedures: [reception-non-signalled-line, despatch-non-signalled-line]
trains: [{name: first, kind: [express, passenger, goods], direction: UP, offered: 1}]
colleagues: [{does: orders-unsignalled, train: first}]
