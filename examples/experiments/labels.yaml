format: chifit-labels/1
description: Names for the simulated examples in this folder.
states:
  pair: {ket: [0.7071, 0, 0, 0.7071]}
readouts:
  sic:
    effects:
      - [[0.3943, 0.1443-0.1443j], [0.1443+0.1443j, 0.1057]]
      - [[0.1057, 0.1443+0.1443j], [0.1443-0.1443j, 0.3943]]
      - [[0.1057, -0.1443-0.1443j], [-0.1443+0.1443j, 0.3943]]
      - [[0.3943, -0.1443+0.1443j], [-0.1443-0.1443j, 0.1057]]
