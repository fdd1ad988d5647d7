format: chifit-readouts/1
description: The set nmr-4-published with IIII added, which makes it complete.
kind: nmr
readouts: [IIII, XXXX, IIYY, YYXX, IIIY, XYXX, YXYI, IXYI, IIIX,
  XIYY, YXII, YYXY, XYXI, IIYX, IXIY, IIXI, IYIY]
