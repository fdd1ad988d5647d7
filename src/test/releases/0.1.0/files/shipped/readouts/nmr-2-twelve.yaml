format: chifit-readouts/1
description: The 12 single-spin read-outs behind eq. 15 of Long, Yan and Sun, J. Opt. B 3, 376 (2001).
kind: nmr
readouts: ["II:1", "IX:1", "IY:1", "XI:1", "XX:1", "XY:1", "YI:1", "YX:1", "YY:1",
  "II:2", "IX:2", "IY:2"]
