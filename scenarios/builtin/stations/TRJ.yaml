format: 1
code: TRJ
name: Training junction
for_training: yes
zone: SCR
class: B
km: 100
rightward: DN
neighbours:
  WEST: {name: Training West, km: 92}
  EAST: {name: Training East, km: 108}
  NORTH: {name: Training North, km: 109, instrument: tokenless}
crank_handles: {CH-1: [13, 15, 17], CH-2: [12, 14, 16], CH-3: [18, 19]}
test_objects: [3, 4]

roads:
  - name: goods siding
    row: 0
    along: [
      join 18 @17, 18BT 10m, trap 19 @18, 18BT 10m, shunt SH9 UP @19.5, 400m, buffer goods @27]
  - name: common loop
    row: 1
    line: 1
    platform: yes
    berth: [L1T]
    along: [
      hump @11, 12BT 130m, points 12B @13, 12BT 30m, starter 9 UP @14.5, L1T 10m, points 18 @16, L1T 20m,
      L1T 360m, building @22, L1T 360m, starter 4 DN with shunt SH4 @28, 13BT 30m, points 13B @29.5, 13BT 130m,
      10AT 120m, advanced 10 DN @35, 11XT 5m, limit @35.5, 11XT 175m, home 11 UP with calling-on C11 @38,
      11AT 65m, 935m, distant 11D UP @41.5, 7300m, section NORTH @44]
  - name: DN main
    row: 2
    line: 2
    traffic: DN
    berth: [L2T]
    along: [
      section WEST @-2, 6300m, distant 2D @1, 935m, 2AT 65m, home 2 with calling-on C2 @5, 2T 180m, limit @8,
      16BT 10m, points 16B @11, 16BT 30m, 12AT 20m, points 12A @12, 12AT 90m, L2T 360m, building @22, L2T 360m,
      starter 6 @28, 13AT 90m, points 13A @30.5, 13AT 30m, points 15A @31.5, 13AT 20m, 8AT 120m, advanced 8 @35,
      8T 65m, 7300m, section EAST @44]
  - name: UP main
    row: 3
    line: 3
    traffic: UP
    berth: [L3T]
    along: [
      section WEST @-2, 7300m, 7T 65m, advanced 7 @6, 7AT 120m, shunt SH2 DN @8.5, 16AT 20m, points 16A @10,
      16AT 30m, 14AT 20m, points 14A @12, 14AT 90m, starter 5 @15, L3T 360m, building @22, L3T 360m, 17T 90m,
      points 17A @31, 17T 20m, 15BT 20m, points 15B @32.5, 15BT 10m, limit @33.5, 1T 180m,
      home 1 with calling-on C1 @36.5, 1AT 65m, 935m, distant 1D @41, 6300m, section EAST @44]
  - name: UP loop
    row: 4
    line: 4
    traffic: UP
    platform: yes
    berth: [L4T]
    along: [
      buffer @10, 14BT 10m, overrun @11, 14BT 130m, points 14B @13, 14BT 30m, starter 3 @15, L4T 360m,
      building @22, L4T 360m, 17T 60m, points 17B @30, 17T 40m, hump @32]
