format: chifit-readouts/1
description: >-
  The six single-spin read-outs of Long, Yan and Sun, J. Opt. B 3, 376 (2001), which determine
  two spins.
kind: nmr
readouts: ["II:1", "IX:1", "IY:1", "XX:1", "II:2", "IX:2"]
