package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.chifit.experiment.phi.Layout.Band;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Splits ΦᵀΦ by how it ties output Paulis together. A whole setting, or a spin's whole spectrum,
 * measures each of its Paulis apart from the others; part of one does not.
 */
final class Couplings {
  /** Above this support, a group's Gram matrix is not formed. */
  private static final int LARGEST_GRAM = 256;

  /** The equations of one input and one support, if their Gram matrix is not diagonal. */
  static final class Group {
    final int input;
    final int[] support;
    final List<Band> bands;

    /** A diagonal matrix that is no smaller than the Gram matrix. */
    final double[] bound;

    private Group(List<Band> bands) {
      this.bands = bands;
      input = bands.get(0).input();
      support = bands.get(0).readout().support();
      bound = new double[support.length];
    }
  }

  /** At output·inputs + input, the squared weight of a direct measurement of that Pauli. */
  final double[] direct;

  final List<Group> coupled = new ArrayList<>();
  private final double @Nullable [] weights;
  private final int inputs;

  Couplings(Layout layout, double @Nullable [] weights) {
    this.weights = weights;
    inputs = layout.inputs.size();
    direct = new double[Math.multiplyExact(layout.outputPaulis, inputs)];
    double[] squares = new double[Math.max(1 << layout.outputQubits, layout.workspace())];
    for (List<Band> bands : layout.bandsByInput) {
      IdentityHashMap<int[], List<Band>> bySupport = new IdentityHashMap<>();
      List<List<Band>> groups = new ArrayList<>();
      for (Band band : bands) {
        Readout readout = band.readout();
        if (readout.diagonal() && evenlyWeighted(band)) {
          int[] support = readout.support();
          Arrays.fill(squares, 0, support.length, 0);
          readout.addBound(squaredWeight(band), squares);
          for (int m = 0; m < support.length; m++) {
            direct[support[m] * inputs + band.input()] += squares[m];
          }
          continue;
        }
        List<Band> group = bySupport.get(readout.support());
        if (group == null) {
          group = new ArrayList<>();
          bySupport.put(readout.support(), group);
          groups.add(group);
        }
        group.add(band);
      }
      for (List<Band> group : groups) {
        classify(new Group(group));
      }
    }
  }

  double weight(int equation) {
    return weights == null ? 1 : weights[equation];
  }

  /** Counts a group's bound as direct measurements. */
  void addBound(Group group) {
    for (int m = 0; m < group.support.length; m++) {
      direct[group.support[m] * inputs + group.input] += group.bound[m];
    }
  }

  private boolean evenlyWeighted(Band band) {
    for (int k = 1; weights != null && k < band.readout().rows(); k++) {
      if (weights[band.offset() + k] != weights[band.offset()]) {
        return false;
      }
    }
    return true;
  }

  private double squaredWeight(Band band) {
    double largest = Math.abs(weight(band.offset()));
    for (int k = 1; weights != null && k < band.readout().rows(); k++) {
      largest = Math.max(largest, Math.abs(weights[band.offset() + k]));
    }
    return largest * largest;
  }

  private void classify(Group group) {
    int n = group.support.length;
    if (n > LARGEST_GRAM || group.bands.size() == 1) {
      for (Band band : group.bands) {
        band.readout().addBound(squaredWeight(band), group.bound);
      }
      coupled.add(group);
      return;
    }
    double[] gram = new double[n * n];
    for (Band band : group.bands) {
      for (int k = 0; k < band.readout().rows(); k++) {
        double[] row = band.readout().row(k);
        double weight = weight(band.offset() + k);
        for (int i = 0; i < n; i++) {
          Dense.axpy(weight * weight * row[i], row, 0, gram, i * n, n);
        }
      }
    }
    boolean diagonal = true;
    for (int i = 0; i < n; i++) {
      // Gershgorin's bound.
      for (int j = 0; j < n; j++) {
        group.bound[i] += Math.abs(gram[i * n + j]);
      }
      diagonal &= group.bound[i] <= gram[i * n + i] * (1 + 1e-14);
    }
    if (diagonal) {
      addBound(group);
    } else {
      coupled.add(group);
    }
  }
}
