format: chifit-device/1
description: The preparation and read-out errors of the noise model circuit, not those of any device.
preparation: 0.005
misread0: 0.01
misread1: 0.03
