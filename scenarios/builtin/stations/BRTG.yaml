format: 1
code: BRTG
name: Barithengarh
zone: ECoR
class: C
km: 379.602
rightward: UP
instrument: block-panel
neighbours:
  DNM: {name: Dhanmandal, km: 373.252, home: 2, gates: [162, 164], gradient: 250}
  BYY: {name: Byree, km: 384.062, home: 1, gradient: 150}
gates: {165: closed, 167A: closed}
means: [block, control, vhf]
slide_count: 12
slides: {2: 2, 3: 3}
test_objects: [2, 3]

roads:
  - name: UP main
    row: 1
    line: 1
    traffic: UP
    platform: yes
    along: [
      section DNM @0, 4200m, gate 165 @7, 300m, distant 3D @10, 1000m, home 3 @17, 3T 39m, 161m, building @22, 161m,
      3T1 39m, limit @27, 1000m, gate 167A @37, 2600m, section BYY @44]
  - name: DN main
    row: 3
    line: 2
    traffic: DN
    platform: yes
    along: [
      section DNM @0, 4200m, gate 165 @7, 1300m, limit @17, 2T1 39m, 161m, building @22, 161m, 2T 39m, home 2 @27,
      990m, distant 2D @34, 10m, gate 167A @37, 2600m, section BYY @44]

# Paragraphs of the Station Working Rules, by the duty that each lays down.
rules:
  line-clear-too-soon-at-hut: "6.2"
  line-clear-signal-dark: "6.2"
  identification-number: 6.8(c)
  train-out: "6.5"
  close-without-proof: "6.5"
  reset-without-proof: App B 12
  reset-counter: 6.8(b)
  counter-entry: App B 12
  private-number: 6.1.4
  gate-before-line-clear: "6.2"
  gate-before-despatch: "6.6"
  gate-opened: App A 1.6, 2.6
  far-gates: 6.2(e)
  restore-signal: 6.3.1
  slide-collar: "7.1"
  all-right: "6.7"
  off-side: "6.7"
  report-to-maintainer: 9.0(iv), App B 9
  report-to-control: 9.0(iv)
  failure-entry: 9.0(iv), App B 9
  suspend-block: 6.8(d)
  no-authority-out: App B 10
  wrong-authority: 6.8(d)
  authority-wrong: 6.8(d)
  authority-incomplete: 6.8(d)
  sign-notice: App B 9
  joint-test: App B 9
  used-before-reconnection: App B 9
  advise-ahead: "6.5"
  withhold-closing: "6.5"
  withhold-closing-though-clear: "6.5"
  caution-adjacent: "6.5"
  adjacent-though-clear: "6.5"
  no-mark-to-control: "6.5"
  suspend-instrument: 6.8(c)
  line-clear-could-be-had: "9.1"
  interval: "9.1"
  stand-outside: "9.1"
  relief-cleared: "9.0"
  delay-to-rear: 9.0(iii)
  delay-to-control: 9.0(iii)
  delay-caution: 9.0(iii)
  detention: "6.0"

stated:
  - The neighbours and their distances, and a Distant 1 km before each Home.
  - Homes 3 (UP) and 2 (DN) on slides 3 and 2 of a frame of 12, with a key and collars.
  - Tracks 3T and 2T just past the Homes, and 3T1 and 2T1 400 m on, where the section in rear ends.
  - Gates 165 and 167A, normally closed to the road. Gates 162 and 164 answer to DNM.
inferred:
  - The building stands midway along each 400 m; its place, and those of the gates to the metre, are estimates.
  - The numbers of the Distants.
