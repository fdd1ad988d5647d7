format: chifit-readouts/1
description: A complete set of 15 rotations for four spins, from chifit design --minimal.
kind: nmr
readouts: [IIII, IXIY, IYXX, IYYX, XIIX, XXIX, XXIY, XXXI, XXYI, XYIY, YIII, YIXY, YIYY, YYXX, YYYX]
