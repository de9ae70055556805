# What Startek's KD050HDFIA020 V1.3 and KD050HDFIA020-C020C V1.0 print alike, under the same section numbers.
panel:
  source: General information
  columns: 720
  rows: 1280
  pitch: 0.08625 mm
  activeArea: { width: 62.10 mm, height: 110.40 mm }
  outline: { width: 67.56 mm, height: 122.35 mm }

rails:
  IOVCC:
    set: 1.8 V
    operating: { min: 1.65 V, typ: 1.8 V, max: 3.3 V, source: §5.2 }
    absolute: { min: -0.3 V, max: 3.3 V, source: §5.1 }
    protection: { overVoltage: 2.2 V, currentLimit: 150 mA, assumed: Set clear of normal use and inside the rating. }
    settle: 10 ms
  VCI:
    set: 3.3 V
    # §5.2 allows 6.0 V; the pin table is stricter.
    operating: { min: 2.5 V, typ: 3.3 V, max: 3.3 V, source: §3 pin 28 }
    absolute: { min: -0.3 V, max: 6.5 V, source: §5.1 }
    protection: { overVoltage: 3.6 V, currentLimit: 200 mA, assumed: Set clear of normal use and inside the rating. }
    settle: 10 ms

reset:
  source: §6.9
  assumed: The order of the rails (I/O first) and the wait after power are not given.
  afterPower: 5 ms
  pulse: 10 us
  beforeCommands: 5 ms
  beforeSleepOut: 120 ms

link:
  assumed: These are the timings that the Linux kernel uses for this panel.
  type: dsi
  lanes: 4
  bitsPerPixel: 24
  laneRate: 372 Mbit/s
  horizontal: { sync: 20, back: 30, front: 10 }
  vertical: { sync: 10, back: 20, front: 10 }
  limits:
    unit-interval: { min: 2 ns, max: 12.5 ns, source: §6.1 table 38 }
    lane-rate: { max: 550 Mbit/s, source: §6.1 table 39 }

controller:
  name: ILI9881C
  identity:
    select: FF 98 81 01
    read: 00 01
    expect: 98 81
    deselect: FF 98 81 00
    assumed: The datasheet gives no ID; these are the ILI9881C's, on its page 1. A mismatch is classed as major.

backlight:
  current: 40 mA
  rated: { min: 30 mA, typ: 40 mA, source: §5.3 }
  compliance: { max: 23 V, assumed: About a fifth above the typical forward voltage. }

optics:
  viewingContrast: { source: §4.1 }
  warmUp: { time: 15 min, source: §4.2 }

limits:
  # §4.1
  rise-time: { typ: 10 ms, max: 15 ms, source: §4.1 }
  fall-time: { typ: 20 ms, max: 25 ms, source: §4.1 }
  white-x: { min: 0.276, typ: 0.316, max: 0.356, source: §4.1 }
  white-y: { min: 0.296, typ: 0.336, max: 0.376, source: §4.1 }
  red-x: { min: 0.611, typ: 0.631, max: 0.651, source: §4.1 }
  red-y: { min: 0.319, typ: 0.339, max: 0.359, source: §4.1 }
  green-x: { min: 0.300, typ: 0.320, max: 0.340, source: §4.1 }
  green-y: { min: 0.587, typ: 0.607, max: 0.627, source: §4.1 }
  blue-x: { min: 0.131, typ: 0.151, max: 0.171, source: §4.1 }
  blue-y: { min: 0.025, typ: 0.045, max: 0.065, source: §4.1 }
  viewing-angle-left: { typ: 80 deg, source: §4.1 }
  viewing-angle-right: { typ: 80 deg, source: §4.1 }
  viewing-angle-up: { typ: 80 deg, source: §4.1 }
  viewing-angle-down: { typ: 80 deg, source: §4.1 }
  ambient-temperature: { min: 23 °C, max: 27 °C, source: §4.2 }
  # §5.2, as a share of IOVCC
  logic-input-high: { min: 70 %, max: 100 %, source: §5.2 }
  logic-input-low: { max: 30 %, source: §5.2 }
  logic-output-high: { min: 80 %, max: 100 %, source: §5.2 }
  logic-output-low: { min: 0 %, max: 20 %, source: §5.2 }
  # §5.3
  backlight-voltage:
    min: 17.6 V
    typ: 19.2 V
    max: 20.8 V
    severity: major
    source: §5.3
    assumed: Only 19.2 V is printed. Half an LED's voltage either way catches one shorted LED of the six in series.
  uniformity: { min: 80 %, source: §5.3 }
