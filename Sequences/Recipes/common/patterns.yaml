# What every module shows the camera after the standard patterns. One frame of this card reveals the faults that plain
# fields cannot. A recipe leaves it out with `patterns: { card: ~ }`.
patterns:
  card:
    exposure: 1
    looksFor: [position, bits, gamma, crosstalk]
    draw:
      - solid: 128
      # Off centre both ways, so that a mirrored picture differs. Crosstalk shows in the gray beside and below it.
      - { solid: 255, area: { x: [5 %, 50 %], y: [5 %, 50 %] } }
      # For each of the six upper bits, two of these levels differ in that bit alone.
      - ramp: red
        levels: &bits [64, 128, 132, 136, 144, 160, 192, 255]
        area: { x: [55 %, 95 %], y: [55 %, 65 %] }
      - { ramp: green, levels: *bits, area: { x: [55 %, 95 %], y: [65 %, 75 %] } }
      - { ramp: blue, levels: *bits, area: { x: [55 %, 95 %], y: [75 %, 85 %] } }
      # With the ground's 128, a gray scale in steps of 32.
      - ramp: gray
        levels: [0, 32, 64, 96, 160, 192, 224, 255]
        area: { x: [55 %, 95 %], y: [85 %, 95 %] }
