format: chifit-validation/1
kind: reduced-nmr-state
title: Compressed sensing of NMR states from a share of the observable groups
source: arXiv:1706.04728, Figs. 1 and 2 and Table I
simulation: >-
  The paper's raw data, its noise and its lists of groups were never published, so every fit here is
  to simulated peaks. The noise is the built-in model nmr, which takes no figure from the paper.
settings:
  threshold: 0.95
  trials: 100
  quickTrials: 20
  noise: nmr
  # A group is one spin's spectrum after one rotation. The lists have the published lengths. The first
  # is nmr-2-six; the others are smallest complete sets, with the last two and three groups added.
  #
  # Published figures: `groups` is the number used in Table I, and `mean`, `deviation` and `success`
  # are over 100 subsets of that size. `tomography` and `single` are Table I's rows, and `leastSquares`
  # is the best that its LS reaches.
  states:
    ψ2:
      ket: {"00": 1}
      readouts: ["II:1", "IX:1", "IY:1", "XX:1", "II:2", "IX:2"]
      step: 1
      published: {groups: 6, mean: 1.0, deviation: 0, success: 1.0,
        tomography: 0.9942, single: 0.9999, leastSquares: 0.87}
    ψ3:
      ket: {"000": 0.8, "001": -0.6}
      readouts: ["III:1", "III:3", "IIX:1", "IIX:2", "IIY:1", "IXI:1", "IXI:2", "IXX:1", "IXX:3",
        "IXY:1", "IYI:1", "IYX:1", "XIY:2", "XYY:1", "III:2", "IIY:2"]
      step: 1
      published: {groups: 12, mean: 0.97, deviation: 0.08, success: 0.92,
        tomography: 0.9838, single: 0.9896, leastSquares: 0.93}
    ψ4:
      ket: {"0101": 1, "1010": 1}
      readouts: ["IIII:1", "IIXI:4", "IIXX:2", "IIYX:1", "IXII:4", "IXIY:2", "IXXI:1", "IXXX:1",
        "IXXX:4", "IXXY:1", "IXYX:2", "IXYY:2", "IYII:2", "IYXI:3", "XIII:3", "XIII:4", "XIIX:1",
        "XIIX:3", "XIXI:1", "XIYI:1", "XXIY:4", "XXXY:2", "XXXY:3", "XXYI:1", "XXYX:1", "XXYY:1",
        "XXYY:2", "XXYY:4", "XYII:4", "XYIX:1", "XYIX:3", "XYXI:3", "XYXY:1", "YIII:2", "YIIY:3",
        "YXII:4", "YXIY:2", "YXXX:2", "YYII:3", "YYXI:1", "YYYI:4", "IIII:2", "IIII:3", "IIII:4"]
      step: 2
      published: {groups: 22, mean: 0.96, deviation: 0.07, success: 0.97,
        tomography: 0.9606, single: 0.9679, leastSquares: 0.93}
