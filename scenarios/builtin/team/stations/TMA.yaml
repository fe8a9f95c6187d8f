format: 1
code: TMA
name: Training station A
for_training: yes
zone: SCR
class: B
km: 100
rightward: DN
neighbours:
  WEST: {name: Training West, km: 94, home: 1}
  TMB: {name: Training station B, km: 106, home: 2}
gates: {LC-7: open}
crank_handles: {CH-1: [11, 13], CH-2: [12, 14]}
test_objects: [3, 4]

roads:
  - name: DN loop
    row: 1
    line: 1
    traffic: DN
    platform: yes
    berth: [L1T]
    along: [
      hump @11, 12T 40m, points 12B @13, 12T 60m, L1T 360m, building @22, L1T 360m, starter 4 @29, 13BT 30m,
      points 13B @31, 13BT 130m, overrun @33, 13BT 10m, buffer @34]
  - name: DN main
    row: 2
    line: 2
    traffic: DN
    berth: [L2T]
    along: [
      section WEST @0, 3345m, gate LC-7 @2, 425m, distant 2D @4, 935m, 2AT 65m,
      home 2 with calling-on C2 @8, 2T 180m, limit @11, 12T 10m, points 12A @12, 12T 90m, L2T 360m,
      building @22, L2T 360m, starter 6 @29, 13AT 90m, points 13A @32, 13AT 20m, 8AT 120m, advanced 8 @35,
      8T 65m, 4900m, section TMB @44]
  - name: UP main
    row: 3
    line: 3
    traffic: UP
    berth: [L3T]
    along: [
      section WEST @0, 3360m, gate LC-7 @2, 1540m, 7T 65m, advanced 7 @9, 7AT 120m, 14AT 20m, points 14A @12,
      14AT 90m, starter 5 @15, L3T 360m, building @22, L3T 360m, 11T 90m, points 11A @32, 11T 10m, limit @33,
      1T 180m, home 1 with calling-on C1 @36, 1AT 65m, 935m, distant 1D @40, 3770m, section TMB @44]
  - name: UP loop
    row: 4
    line: 4
    traffic: UP
    platform: yes
    berth: [L4T]
    along: [
      buffer @10, 14BT 10m, overrun @11, 14BT 130m, points 14B @13, 14BT 30m, starter 3 @15, L4T 360m,
      building @22, L4T 360m, 11T 60m, points 11B @31, 11T 40m, hump @33]
