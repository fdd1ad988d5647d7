package org.chifit.nmr;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A spectrum's lines by their elements of the density matrix, from low to high frequency. */
public record Assignment(Molecule molecule, List<AssignedLine> lines, List<String> warnings) {
  /** Copies the lists. */
  public Assignment {
    lines = List.copyOf(lines);
    warnings = List.copyOf(warnings);
  }

  /**
   * Assigns a spectrum that has no reference, so its lines get areas but no values. Every line must
   * be visible, unless the settings give the centre of its spin.
   */
  public static Assignment of(
      Molecule molecule, Nucleus nucleus, NmrSpectrum spectrum, Integration settings) {
    SpectrumReference.requireNucleus(spectrum, nucleus);
    Windows windows =
        new Windows(
            molecule,
            LineSearch.find(molecule, nucleus, spectrum, line -> true, settings, false),
            spectrum,
            settings);
    List<AssignedLine> lines = windows.assign(spectrum, 0, line -> Complex.NaN);
    Assignment found = new Assignment(molecule, lines, windows.warnings);
    double width = windows.slots.stream().mapToDouble(Windows.Slot::width).max().orElse(0);
    List<String> warnings = new ArrayList<>(found.warnings);
    if (!found.splitsWithin(Math.max(1, width))) {
      warnings.add(
          "The measured splittings are not the molecule's couplings; check it and the MHz.");
    }
    return new Assignment(molecule, lines, warnings);
  }

  private boolean splitsWithin(double hz) {
    for (int spin : spins()) {
      for (int partner = 1; partner <= molecule.size(); partner++) {
        if (partner != spin
            && Math.abs(splitting(spin, partner) - molecule.coupling(spin, partner)) > hz) {
          return false;
        }
      }
    }
    return true;
  }

  /** The numbers of the spins that have lines here. */
  public List<Integer> spins() {
    return lines.stream().map(each -> each.line().spin()).distinct().sorted().toList();
  }

  /**
   * The measured J: the mean distance between a spin's peaks for the two states of a partner. Its
   * sign is the molecule's, which no 1D spectrum can confirm. NaN unless every peak stands out.
   */
  public double splitting(int spin, int partner) {
    double sum = 0;
    for (AssignedLine each : lines) {
      if (each.line().spin() == spin) {
        sum -= 2 * molecule.m(each.line().row() - 1, partner) * each.integral().peak();
      }
    }
    return 4 * sum / (1 << molecule.size());
  }
}
