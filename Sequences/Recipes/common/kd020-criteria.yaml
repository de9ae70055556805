# The out-going criteria of Startek KD020QVRMA028 V1.0, §7, as printed.
sampling: { source: §7.1.3 }
functional: { source: §7.1.3 }

visualChecks:
  components: { source: §7.1.3 }
  outline: { source: §7.1.3 }
  soldering: { source: §7.1.4 }

cosmetic:
  edge-chip: { source: §7.1.4 }   # 1.0 (1)
  corner-chip: { source: §7.1.4 } # 1.0 (2)
  crack: { source: §7.1.4 }       # 1.0 (3)
  spot: # 2.0 (1) light dot
    source: §7.1.4
    bands: &spots
      - { upTo: 0.15 mm, allow: any }
      - { above: 0.15 mm, upTo: 0.25 mm, allow: 3, apart: 6 mm }
      - { above: 0.25 mm, upTo: 0.4 mm, allow: 2, apart: 6 mm }
      - { above: 0.4 mm, allow: 0 }
  dim-spot: # 2.0 (2)
    source: §7.1.4
    bands: *spots
  polarizer-spot: # 2.0 (3)
    source: §7.1.4
    bands:
      - { upTo: 0.2 mm, allow: any }
      - { above: 0.2 mm, upTo: 0.5 mm, allow: 2, apart: 6 mm }
      - { above: 0.5 mm, allow: 0 }
  polarizer-bubble: # 2.0 (4)
    source: §7.1.4
    bands:
      - { upTo: 0.2 mm, allow: any }
      - { above: 0.2 mm, upTo: 0.4 mm, allow: 3, apart: 6 mm }
      - { above: 0.4 mm, allow: 0 }
  dots: # 3.0
    source: §7.1.4
    bright: 2
    dark: 2
    total: 4
    adjacentPairs: 0
    apart: 5 mm
  line: # 4.0
    source: §7.1.4
    bands:
      - { upTo: 0.03 mm, allow: any }
      - { above: 0.03 mm, upTo: 0.04 mm, maxLength: 3.0 mm, allow: 2 }
      - { above: 0.04 mm, upTo: 0.05 mm, maxLength: 2.0 mm, allow: 1 }
      - { above: 0.05 mm, gradeAs: spot }
  mura: { source: §7.1.4 } # 7.0
  waving: { source: §7.1.4 } # 7.0
  colour-stain: { source: §7.1.3 } # 4, color unevenness
  light-leak: { source: §7.1.4 } # 2.0 (2) names light leakage
