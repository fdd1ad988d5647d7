format: chifit-validation/1
kind: reduced-process
title: Compressed-sensing process tomography of NMR gates from reduced data
source: arXiv:2109.13189, Tables II and III, Fig. 3 and section III D
simulation: >-
  The paper's raw data were never published, so every fit here is to simulated peaks. The noise
  model was fixed before any result was seen, and takes no figure from the tables that it is
  compared with.
settings:
  threshold: 0.9
  trials: 50
  sizes: [6, 10, 14, 20, 26, 32, 44, 64, 100, 256]
  quickTrials: 4
  quickSizes: [20, 44, 256]
  tolerance: 1e-4 # for subsets; all rows are fitted at the default
  # The paper states no noise level, relaxation time or ε. It does say that a gate's quality is set
  # mainly by its free evolution, t = 1/(2J), and that ε bounds the norm of the noise. So:
  # - each spin dephases for that time, with probability (1 − exp(−t/T2))/2;
  # - T2 = 1/π s, a line 1 Hz wide, which is the broadening of the spectra in its Fig. 2;
  # - the coherent error and the scatter are the round figures of models/noise/nmr.yaml;
  # - ε is the 95% quantile of the norm of that scatter.
  # J is 215 Hz in chloroform. The delays in Fig. 2 give J12 = 47.5, J13 = 161.5 and J23 = 191.7 Hz.
  #
  # Published figures: `nonZero` counts the entries of the ideal χ in the Pauli basis, `reduced` is
  # Table II as [rows, mean, deviation] without its dashes, and `full` is Table III.
  processes:
    CNN:
      gate: cnn
      readouts: nmr-3
      noise: {randomCoherent: 0.2, dephasing: 0.0209, gaussian: 0.02} # 1/(2 J12) + 1/(2 J13)
      plotted: true
      # Few sizes, because a nearly flat fit of three qubits can take many seconds.
      sizes:
        cs-peb: [4, 20, 30, 5376]
        cs-pb: [30, 100, 320, 5376]
        ls-peb: [4, 30, 100, 200, 320, 5376]
        ls-pb: [4, 30, 100, 200, 320, 5376]
      quickSizes: {cs-peb: [30, 5376], cs-pb: [5376], ls-peb: [30, 320], ls-pb: [30, 320]}
      rows: 5376
      nonZero: 16
      reduced:
        cs-peb: [30, 0.9920, 0.0081]
        ls-peb: [320, 0.9109, 0.0123]
        ls-pb: [290, 0.9006, 0.0147]
      full: {cs-peb: 0.9980, cs-pb: 0.8877, ls-peb: 0.9542, ls-pb: 0.9542}
    CNOT:
      gate: cnot
      readouts: nmr-2
      noise: {randomCoherent: 0.2, dephasing: 0.0036, gaussian: 0.02}
      plotted: true
      rows: 256
      nonZero: 16
      reduced:
        cs-peb: [44, 0.9798, 0.0701]
        cs-pb: [62, 0.9203, 0.0905]
        ls-peb: [52, 0.9514, 0.0263]
        ls-pb: [48, 0.9308, 0.0475]
      full: {cs-peb: 0.9984, cs-pb: 0.9843, ls-peb: 0.9817, ls-pb: 0.9817}
    C-Rx(π):
      gate: crx(pi)
      readouts: nmr-2
      noise: {randomCoherent: 0.2, dephasing: 0.0036, gaussian: 0.02}
      rows: 256
      nonZero: 16
      reduced:
        cs-peb: [48, 0.9728, 0.0797]
        cs-pb: [58, 0.9068, 0.0746]
        ls-peb: [48, 0.9332, 0.0805]
        ls-pb: [52, 0.9503, 0.0504]
      full: {cs-peb: 0.9980, cs-pb: 0.9744, ls-peb: 0.9831, ls-pb: 0.9831}
    J12:
      gate: rzz(pi/2)
      readouts: nmr-2
      noise: {randomCoherent: 0.2, dephasing: 0.0163, gaussian: 0.02}
      rows: 256
      nonZero: 4
      reduced:
        cs-peb: [14, 0.9549, 0.0963]
        cs-pb: [24, 0.9464, 0.0468]
        ls-peb: [32, 0.9075, 0.0459]
        ls-pb: [34, 0.9071, 0.0561]
      full: {cs-peb: 0.9967, cs-pb: 0.9894, ls-peb: 0.9819, ls-pb: 0.9819}
    J23:
      gate: rzz(pi/2)
      readouts: nmr-2
      noise: {randomCoherent: 0.2, dephasing: 0.0041, gaussian: 0.02}
      plotted: true
      rows: 256
      nonZero: 4
      reduced:
        cs-peb: [14, 0.9641, 0.0734]
        cs-pb: [28, 0.9145, 0.0710]
        ls-peb: [66, 0.9019, 0.0217]
        ls-pb: [68, 0.9048, 0.0198]
      full: {cs-peb: 0.9976, cs-pb: 0.9793, ls-peb: 0.9273, ls-pb: 0.9273}
    J13:
      gate: rzz(pi/2)
      readouts: nmr-2
      noise: {randomCoherent: 0.2, dephasing: 0.0048, gaussian: 0.02}
      rows: 256
      nonZero: 4
      reduced:
        cs-peb: [18, 0.9417, 0.0980]
        cs-pb: [38, 0.9067, 0.0695]
      full: {cs-peb: 0.9895, cs-pb: 0.9710, ls-peb: 0.8942, ls-pb: 0.8942}
