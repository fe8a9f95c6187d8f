format: 1
code: DMK
name: Dilimili
zone: ECoR
class: B
km: 329.980
rightward: DN
instrument: lock-and-block
neighbours:
  SZY: {name: Silakhjori, km: 341.276, home: 1, gradient: 80}
  BDXX: {name: Bodearapur, km: 318.266, home: 2, gradient: -80}
gates: {KK-97: open}
timers: {points: 5, calling_on: 60, route_release: 120, overlap_release: 120, crank_handle: 120}
electronic: yes
keyed_points: [42, 46]
hand_points: [SS, TMS]
crank_handles: {
  CH-1: [34], CH-2: [32], CH-3: [33], CH-4: [36, 37], CH-5: [38], CH-6: [39], CH-7: [40], CH-8: [35], CH-9: [42],
  CH-10: [46]}
counter_tracks: [2AXT]
overrides: {12-26: {controls: [42, 46]}, SH12-26: {controls: [42, 46]}, SH12-tower-wagon: {controls: [42, 46]}}
test_objects: [12, 13]

roads:
  - name: TMS siding
    row: 0
    along: [join TMS @29, 242m, buffer @35]
  - name: substation siding
    row: 1
    along: [join SS @26.5, 20m, points TMS @28, 182m, buffer @35]
  - name: hot axle siding
    row: 2
    along: [
      buffer @19.5, 30m, L1T2 10m, points 46B @21, L1T2 10m, 68m, L1T3 10m, points 42B @23, L1T3 10m, 30m,
      points SS @25.5, 30m, buffer @27]
  - name: DN loop
    row: 3
    line: 1
    traffic: DN
    platform: yes
    berth: [L1T1, L1T2, L1T3]
    along: [
      hump @10, 32T 40m, points 32B @12, 32T 75m, board UP @15, L1T1 250m, L1T2 120m, building @19, L1T2 60m,
      points 46A @20, L1T2 60m, L1T3 80m, points 42A @24, L1T3 175m, starter 12 with shunt SH12 @26, 35/39T 30m,
      points 35B @28, 35/39T 90m, overrun @31, 35/39T 10m, trap 39 @32, 35/39T 5m, shunt SH5 UP @33.5, 23m,
      buffer tower-wagon @36]
  - name: DN main
    row: 4
    line: 2
    traffic: DN
    berth: [L2T1, L2T2, L2T3]
    along: [
      section SZY @0, 9200m, distant 2D @2.5, 935m, 2AT 65m, home 2 with calling-on C2 @7, 2AXT 110m, 2T 70m,
      limit @10, 32T 10m, points 32A @11, 32T 60m, 34BT 40m, points 34B @14, 34BT 35m, shunt SH17 UP @15.5,
      L2T1 242m, L2T2 121m, building @19, L2T2 121m, L2T3 242m, starter 14 @26, 33/35T 90m, points 35A @29,
      33/35T 50m, points 33A @31, 33/35T 20m, shunt SH3 UP @32.5, 26AT 120m, advanced 26 @35, 26T 65m, 700m,
      gate KK-97 @39, 9700m, section BDXX @44]
  - name: UP main
    row: 5
    line: 3
    traffic: UP
    berth: [L3T1, L3T2, L3T3]
    along: [
      section SZY @0, 9900m, 25T 65m, advanced 25 @8, 25AT 120m, shunt SH4 DN @11, 34/36T 20m, points 34A @13,
      34/36T 40m, points 36A @14, 34/36T 90m, starter 15 @17.5, L3T1 265m, L3T2 133m, building @19, L3T2 133m,
      L3T3 265m, shunt SH16 DN @27, 33BT 30m, points 33B @30, 33BT 30m, 37T 40m, points 37A @32, 37T 10m,
      limit @33, 1T2 90m, 1T1 90m, home 1 with calling-on C1 @36, 1AT 65m, 700m, gate KK-97 @39, 235m,
      distant 1D @41.5, 9400m, section BDXX @44]
  - name: UP loop
    row: 6
    line: 4
    traffic: UP
    platform: yes
    berth: [L4T1, L4T2, L4T3]
    along: [
      buffer overrun @11, 36BT 10m, overrun @12, 36BT 80m, points 36B @15, 36BT 15m, 38AT 15m, points 38A @16, 38AT 30m,
      starter 13 @17.5, L4T1 242m, L4T2 121m, building @19, L4T2 120m, L4T3 242m, board DN @27, 37T 75m,
      points 37B @31, 37T 40m, hump @33]
  - name: ballast siding
    row: 7
    along: [
      buffer neck @11, 58m, shunt SH6 DN @13.5, 38/40T 10m, trap 40 @15, 38/40T 40m, points 38B @17, 38/40T 30m,
      shunt SH11 UP @19, 436m, buffer ballast @27]

# Paragraphs of the Station Working Rules, by the duty that each lays down.
rules:
  line-clear-too-soon: "6.2"
  line-clear-signal-off: "6.2"
  line-clear-signal-dark: 6.8(f)
  identification-number: 9(a)
  train-entering: "6.6"
  train-out: "6.5"
  close-without-proof: "6.5"
  reset-without-proof: App B 6.1
  reset-counter: 6.8(b)
  counter-entry: App B 9
  private-number: 6.1.2
  gate-before-line-clear: 6.2(A)
  gate-before-despatch: App A Annexure 2(a)
  gate-before-starter: App A Annexure 2(a)
  gate-opened: App A Annexure 2
  gate-expected-time: App A Annexure 2
  starter-first: "6.6"
  calling-on-occupied: 6.2.1.2
  restore-signal: 6.3.1, App B 11
  points-against-rear: 6.2.1.1
  points-against-ahead: 6.2.1.1
  line-block: 7(B)
  watch-train: "6.7"
  missed-no-mark: "6.7"
  all-right: "6.7"
  off-side: "6.7"
  inspect-before-declaring: 6.8(f)
  failed-points-not-secured: 6.8(h)
  signal-over-failed-points: 6.8(h)
  report-to-maintainer: 9(d)
  report-to-control: 9(d)
  failure-entry: 9(d)
  no-authority-in: App B 13
  no-authority-out: App B 14
  hand-signal-in: App B 13
  hand-signal-out: App B 14
  points-not-clamped: App B 23
  trailing-points-not-clamped: App B 13
  points-not-inspected: App B 13-14
  wrong-authority: App B 14
  sign-notice: App B 20
  joint-test: App B 20
  used-before-reconnection: App B 20
  advise-ahead: "6.5"
  withhold-closing: "6.5"
  caution-adjacent: "6.5"
  confirm-complete: "6.5"
  suspend-instrument: 6.8(c)
  telephone-order: 9(a)
  gate-caution: App A Annexure 3-4
  gate-caution-far-end: App A Annexure 3-4
  word-to-gateman: App A Annexure 3
  gate-obstructed: App A Annexure 5
  gate-obstructed-far-end: App A Annexure 5
  detention: "6.1"

stated:
  - The neighbours and their distances, the four running lines and their clear standing room.
  - The numbers of signals, points and track circuits, the overlaps and the simultaneous movements.
  - Calling-on after 60 s; emergency route release and overlap release after 120 s.
  - Gate KK-97, towards BDXX, not interlocked and normally open to the road.
inferred:
  - What each set of points joins, and the order of track circuits along each line.
  - Sand humps at the entry ends of the loops, and the stop boards.
  - Every length other than the clear standing room, and the 5 s throw of points, are estimates.
  - The numbers of the Distants, and of the neighbours' Home signals.
  - The numbers SS and TMS, for the hand points of the substation and TMS sidings.
