format: chifit-readouts/1
description: >-
  The first of the 72 smallest sets of single-spin read-outs in Table 1 of Long, Yan and Sun,
  J. Opt. B 3, 376 (2001).
kind: nmr
readouts: ["II:1", "IX:1", "XY:1", "IY:2", "XI:2"]
