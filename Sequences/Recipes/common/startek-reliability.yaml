# §8 of Startek's KD020QVRMA028 V1.0 and KD050HDFIA020 V1.3, which differ only in the thermal shock.
reliability:
  source: §8
  samples: 5
  recovery: 2 to 4 hours at room temperature
  currentFactor: 2
  newDefects: [polarizer-bubble, no-display, missing-line, crack]
  holdsSpecification: true # remark 5
  stresses:
    high-temperature-operating: 70 °C, 96 h
    low-temperature-operating: -20 °C, 96 h
    high-temperature-storage: 80 °C, 96 h
    low-temperature-storage: -30 °C, 96 h
    humidity-operating: 60 °C, 90 % RH, 96 h
    esd: 150 pF, 330 Ω, 5 points; ±8 kV air and ±6 kV contact, 5 times each
    vibration: 10 to 55 to 10 Hz, 1.5 mm stroke, 2 h on each axis, packed
    box-drop: 80 cm; 1 corner, 3 edges, 6 faces
