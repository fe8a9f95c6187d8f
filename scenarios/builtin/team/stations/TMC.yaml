format: 1
code: TMC
name: Training station C
for_training: yes
zone: SCR
class: B
km: 100
rightward: DN
neighbours:
  WEST: {name: Training West, km: 94, instrument: tokenless}
  TMD: {name: Training station D, km: 106, instrument: token, axle_counter: no}
crank_handles: {CH-1: [11], CH-2: [12]}
test_objects: [3, 4]

roads:
  - name: loop
    row: 1
    line: 1
    platform: yes
    berth: [L1T]
    along: [
      hump @11, 12BT 130m, points 12B @13, 12BT 30m, starter 3 UP @15, L1T 360m, building @22, L1T 360m,
      starter 4 DN @29, 11BT 30m, points 11B @31, 11BT 130m, hump @33]
  - name: main line
    row: 2
    line: 2
    berth: [L2T]
    along: [
      section WEST @0, 3640m, distant 2D DN @2.5, 935m, 2AT 65m, home 2 DN with calling-on C2 @6, 2T 175m,
      limit @8.5, 2T 5m, advanced 7 UP @9, 7AT 120m, 12AT 20m, points 12A @12, 12AT 90m, starter 5 UP @15,
      L2T 360m, building @22, L2T 360m, starter 6 DN @29, 11AT 90m, points 11A @32, 11AT 20m, 8AT 120m,
      advanced 8 DN @35, 1T 5m, limit @35.5, 1T 175m, home 1 UP with calling-on C1 @38, 1AT 65m, 935m,
      distant 1D UP @41.5, 3640m, section TMD @44]
