format: chifit-device/1
description: A stored file of the first version, which must stay readable.
preparation: [0.01, 0.02]
misread0: 0.03
misread1: [0.04, 0.05]
inputs:
  - {Y+: [0, 0.8, 0.6]}
  - {}
