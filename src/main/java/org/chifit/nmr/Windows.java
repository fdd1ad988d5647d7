package org.chifit.nmr;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chifit.BadInputException;
import org.chifit.nmr.LineSearch.Multiplet;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** The integration windows of one nucleus, from low to high frequency. They never overlap. */
final class Windows {
  /** Lines closer than this many widths overlap. */
  static final double OVERLAP = 3;

  /** Lines closer than this many widths cannot be told apart, and share a window. */
  private static final double COINCIDE = 0.25;

  private static final int MOST_NAMED = 6;

  /** One window, with the frequency and width of its first line. */
  record Slot(List<Line> lines, double hz, double width, double from, double to) {}

  final List<Slot> slots = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  Windows(Molecule molecule, List<Multiplet> multiplets, NmrSpectrum spectrum, Integration how) {
    List<Slot> single = new ArrayList<>();
    for (Multiplet each : multiplets) {
      for (Line line : molecule.lines(each.spin())) {
        single.add(new Slot(List.of(line), line.hz() + each.offset(), each.width(), 0, 0));
      }
    }
    single.sort(Comparator.comparingDouble(Slot::hz));
    List<Slot> merged = merge(single, spectrum.step());
    List<String> overlapping = new ArrayList<>();
    List<String> coinciding = new ArrayList<>();
    double lowest = spectrum.hz(0);
    double highest = spectrum.hz(spectrum.size() - 1);
    for (int k = 0; k < merged.size(); k++) {
      Slot slot = merged.get(k);
      if (!(slot.hz > lowest && slot.hz < highest)) {
        throw new BadInputException(
            "the line "
                + labels(slot)
                + " falls outside the spectrum; check the molecule and centre");
      }
      double below = k == 0 ? lowest : (merged.get(k - 1).hz + slot.hz) / 2;
      double above = k == merged.size() - 1 ? highest : (slot.hz + merged.get(k + 1).hz) / 2;
      double reach = Math.max(how.reach(slot.width), spectrum.step() / 2);
      double from = Math.max(below, slot.hz - reach);
      slots.add(new Slot(slot.lines, slot.hz, slot.width, from, Math.min(above, slot.hz + reach)));
      if (slot.lines.size() > 1) {
        coinciding.add(labels(slot));
      }
      if (k > 0
          && 2 * (slot.hz - below) < OVERLAP * Math.max(slot.width, merged.get(k - 1).width)) {
        overlapping.add(labels(merged.get(k - 1)) + " with " + labels(slot));
      }
    }
    if (!overlapping.isEmpty()) {
      warnings.add(
          "Lines overlap, so their values depend on a Lorentzian shape: "
              + some(overlapping)
              + ".");
    }
    if (!coinciding.isEmpty()) {
      warnings.add("Lines coincide, so they get no values: " + some(coinciding) + ".");
    }
  }

  private static List<Slot> merge(List<Slot> single, double step) {
    List<Slot> merged = new ArrayList<>();
    for (Slot slot : single) {
      Slot last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && slot.hz - last.hz < Math.max(step, COINCIDE * last.width)) {
        List<Line> lines = new ArrayList<>(last.lines);
        lines.addAll(slot.lines);
        merged.set(merged.size() - 1, new Slot(lines, last.hz, last.width, 0, 0));
      } else {
        merged.add(slot);
      }
    }
    return merged;
  }

  private static String labels(Slot slot) {
    return String.join("=", slot.lines.stream().map(Line::label).toList());
  }

  /** The first few items, and how many more there are. */
  static String some(List<String> items) {
    int more = items.size() - MOST_NAMED;
    return String.join(", ", items.stream().limit(MOST_NAMED).toList())
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** Every line with the integral of its window, and with its value if it has one. */
  List<AssignedLine> assign(NmrSpectrum spectrum, double shift, Function<Line, Complex> values) {
    List<AssignedLine> lines = new ArrayList<>();
    for (Slot slot : slots) {
      Integral integral = integral(slot, spectrum, shift);
      for (Line line : slot.lines) {
        Complex value = values.apply(line);
        lines.add(new AssignedLine(line, integral, value.getReal(), value.getImaginary()));
      }
    }
    return lines;
  }

  /** A window's integral, in a spectrum whose frequencies read {@code shift} higher. */
  private static Integral integral(Slot slot, NmrSpectrum spectrum, double shift) {
    return spectrum.integral(slot.from + shift, slot.to + shift);
  }

  /**
   * Each window's amplitude a, from areas = Ka, where K holds each line's Lorentzian summed over
   * each window. Dispersion falls off only as 1/f, so even distant lines leak: by 12% into a window
   * of ±40 Hz at 215 Hz.
   */
  Complex[] amplitudes(NmrSpectrum spectrum, double shift, int sense) {
    int n = slots.size();

    ZMatrixRMaj leak = new ZMatrixRMaj(n, n);
    ZMatrixRMaj areas = new ZMatrixRMaj(n, 1);
    for (int w = 0; w < n; w++) {
      Integral window = integral(slots.get(w), spectrum, shift);
      areas.set(w, 0, window.re(), sense * window.im());
      for (int line = 0; line < n; line++) {
        Complex sum = Complex.ZERO;
        for (int k = spectrum.nearest(window.from()); k <= spectrum.nearest(window.to()); k++) {
          Complex shape = spectrum.lorentzian(k, slots.get(line).hz + shift, slots.get(line).width);
          sum = sum.add(shape.multiply(spectrum.share(k, window.from(), window.to())));
        }
        leak.set(w, line, sum.getReal(), sum.getImaginary());
      }
    }
    ZMatrixRMaj solution = new ZMatrixRMaj(n, 1);
    boolean solved = CommonOps_ZDRM.solve(leak, areas, solution);
    Complex[] amplitudes = new Complex[n];
    for (int w = 0; w < n; w++) {
      amplitudes[w] = new Complex(solution.getReal(w, 0), solution.getImag(w, 0));
      if (!solved || amplitudes[w].isNaN() || amplitudes[w].isInfinite()) {
        throw new BadInputException("the spectrum is too coarse to separate its lines");
      }
    }
    return amplitudes;
  }
}
