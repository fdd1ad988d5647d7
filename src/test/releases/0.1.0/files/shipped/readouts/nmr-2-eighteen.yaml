format: chifit-readouts/1
description: >-
  All 18 single-spin read-outs of two spins, in the order in which Table 1 of Long, Yan and Sun,
  J. Opt. B 3, 376 (2001), numbers them. Spin 1 is their H and spin 2 their P.
kind: nmr
readouts: ["II:1", "IX:1", "IY:1", "XI:1", "XX:1", "XY:1", "YI:1", "YX:1", "YY:1",
  "II:2", "IX:2", "IY:2", "XI:2", "XX:2", "XY:2", "YI:2", "YX:2", "YY:2"]
