format: chifit-noise/1
description: Incoherent errors of the gate or state alone, on a perfect apparatus.
depolarising: 0.02
dephasing: 0.01
damping: 0.01
