format: chifit-device/1
assignment: [[0.97, 0.03], [0.08, 0.92]]
