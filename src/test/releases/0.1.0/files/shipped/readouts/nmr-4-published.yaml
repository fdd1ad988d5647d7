format: chifit-readouts/1
description: >-
  Eq. 8 of "Preparation of logically labeled pure states with only two turns for bulk quantum
  computation". It does not see YZZZ or ZZYZ.
kind: nmr
readouts: [XXXX, IIYY, YYXX, IIIY, XYXX, YXYI, IXYI, IIIX,
  XIYY, YXII, YYXY, XYXI, IIYX, IXIY, IIXI, IYIY]
