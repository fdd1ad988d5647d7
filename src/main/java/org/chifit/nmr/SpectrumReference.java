package org.chifit.nmr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.LineSearch.Multiplet;

/**
 * What a spectrum of a known state says about one nucleus: where its lines are, how wide they are,
 * and the phase and scale that turn their areas into elements of a density matrix.
 *
 * <p>Each spin has one scale. Each line that the reference shows has its own phase, which takes up
 * a first-order phase error; the others get their spin's.
 */
public final class SpectrumReference {
  /** The relative disagreement with a known state that earns a warning. */
  private static final double DOUBTFUL = 0.2;

  private final Molecule molecule;
  private final Nucleus nucleus;
  private final NmrSpectrum reference;
  private final ComplexMatrix state;
  private final boolean conjugate;
  private final int sense;
  private final Windows windows;
  private final Map<Integer, Complex> spinFactors = new HashMap<>();
  private final Map<Line, Complex> factors = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * Calibrates on a spectrum. Either sign of the imaginary part will do: dispersion shows which.
   *
   * @param state the density or deviation matrix at the start of acquisition, after the read-out
   *     pulses; later values are in its units
   * @throws BadInputException if a spin has no signal in that state, or its lines are not found
   */
  public SpectrumReference(
      Molecule molecule,
      Nucleus nucleus,
      NmrSpectrum reference,
      ComplexMatrix state,
      Integration settings) {
    requireNucleus(reference, nucleus);
    if (state.rows() != 1 << molecule.size() || state.cols() != state.rows()) {
      throw new BadInputException("a " + state.shape() + " matrix is not a state of the molecule");
    }
    this.molecule = molecule;
    this.nucleus = nucleus;
    this.reference = reference;
    this.state = state;
    conjugate = settings.conjugate();
    double least = 1e-6 * state.largestModulus();
    Predicate<Line> shown = line -> element(state, line).abs() > least;
    for (int spin : molecule.spinsOf(nucleus)) {
      if (molecule.lines(spin).stream().noneMatch(shown)) {
        throw new BadInputException(
            "the reference's state and rotation give spin "
                + molecule.spin(spin).name()
                + " no signal; use a rotation with Y on that spin");
      }
    }
    List<Multiplet> found = LineSearch.find(molecule, nucleus, reference, shown, settings, true);
    LineShape upright = shape(found.get(0), 1, shown);
    sense = upright.misfit() <= shape(found.get(0), -1, shown).misfit() ? 1 : -1;
    List<LineShape> shapes = found.stream().map(each -> shape(each, sense, shown)).toList();
    if (shapes.stream().anyMatch(each -> each.misfit() > DOUBTFUL)) {
      warnings.add(
          "The reference's "
              + nucleus.label()
              + " lines are far from Lorentzians at the molecule's couplings; check the plot.");
    }
    windows =
        new Windows(
            molecule, shapes.stream().map(LineShape::multiplet).toList(), reference, settings);
    warnings.addAll(windows.warnings);
    Map<Line, Complex> amplitudes = amplitudes(reference);
    for (int spin : molecule.spinsOf(nucleus)) {
      calibrate(spin, amplitudes, shown);
    }
    warnings.addAll(check(reference, state));
  }

  private LineShape shape(Multiplet start, int trialSense, Predicate<Line> shown) {
    List<Line> lines = molecule.lines(start.spin()).stream().filter(shown).toList();
    return LineShape.fit(reference, trialSense, start, lines, line -> mirror(element(state, line)));
  }

  private void calibrate(int spin, Map<Line, Complex> amplitudes, Predicate<Line> shown) {
    Map<Line, Complex> ratios = new HashMap<>();
    Complex sum = Complex.ZERO;
    double size = 0;
    for (Line line : molecule.lines(spin)) {
      Complex amplitude = amplitudes.get(line);
      if (amplitude != null && shown.test(line)) {
        Complex ratio = amplitude.divide(element(state, line));
        ratios.put(line, ratio);
        sum = sum.add(ratio);
        size += ratio.abs();
      }
    }
    if (!(sum.abs() > 0)) {
      if (molecule.lines(spin).stream().anyMatch(amplitudes::containsKey)) {
        warnings.add(
            "The reference shows no lone line of spin "
                + molecule.spin(spin).name()
                + ", so that spin gets no values.");
      }
      return;
    }
    if (sum.abs() < 0.9 * size) {
      warnings.add(
          "The reference's lines of spin "
              + molecule.spin(spin).name()
              + " differ widely in phase; check that it is a spectrum of the stated state.");
    }
    double scale = size / ratios.size();
    spinFactors.put(spin, sum.multiply(scale / sum.abs()));
    for (Line line : molecule.lines(spin)) {
      Complex direction = ratios.getOrDefault(line, sum);
      factors.put(line, direction.multiply(scale / direction.abs()));
    }
  }

  /** The observed nucleus. */
  public Nucleus nucleus() {
    return nucleus;
  }

  /** The spectrum that it was made from. */
  public NmrSpectrum spectrum() {
    return reference;
  }

  /** Overlapping lines, and doubts about the reference itself. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The lines of a spectrum that was recorded and processed as the reference was. */
  public Assignment assign(NmrSpectrum spectrum) {
    Map<Line, Complex> amplitudes = amplitudes(spectrum);
    Function<Line, Complex> values =
        line ->
            amplitudes
                .getOrDefault(line, Complex.NaN)
                .divide(factors.getOrDefault(line, Complex.NaN));
    return new Assignment(molecule, windows.assign(spectrum, shift(spectrum), values), warnings);
  }

  /** The spectrum with a spin's mean phase removed, to look at. */
  public NmrSpectrum phased(NmrSpectrum spectrum, int spin) {
    double phase = mirror(spinFactors.getOrDefault(spin, Complex.ONE)).getArgument();
    return spectrum.phased(1, -sense * phase, 0);
  }

  /**
   * A warning if a spectrum disagrees with its known state, or nothing. After an X read-out, with a
   * reference after Y, this shows whether amplitudes need to be conjugated.
   */
  public List<String> check(NmrSpectrum spectrum, ComplexMatrix known) {
    double size = 0;
    double error = 0;
    double mirroredError = 0;
    for (AssignedLine each : assign(spectrum).lines()) {
      Complex value = new Complex(each.re(), each.im());
      if (!value.isNaN()) {
        Complex expected = element(known, each.line());
        Complex axis = spinAxis(each.line().spin());
        size = Math.hypot(size, expected.abs());
        error = Math.hypot(error, value.subtract(expected).abs());
        Complex mirrored = value.divide(axis).conjugate().multiply(axis);
        mirroredError = Math.hypot(mirroredError, mirrored.subtract(expected).abs());
      }
    }
    if (size == 0 || error <= DOUBTFUL * size) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "A %s reference is %.0f%% away from its stated state; %s.",
            nucleus.label(),
            100 * error / size,
            mirroredError < error / 2
                ? "its conjugate fits, so switch the conjugate setting"
                : "check its state, its rotation and the signs of the couplings"));
  }

  /** The direction of a spin's signal in the reference, about which conjugation mirrors. */
  private Complex spinAxis(int spin) {
    Complex largest = Complex.ZERO;
    for (Line line : molecule.lines(spin)) {
      largest = element(state, line).abs() > largest.abs() ? element(state, line) : largest;
    }
    return largest;
  }

  /** The amplitudes of the lines that have a window to themselves. */
  private Map<Line, Complex> amplitudes(NmrSpectrum spectrum) {
    requireNucleus(spectrum, nucleus);
    Complex[] values = windows.amplitudes(spectrum, shift(spectrum), sense);
    Map<Line, Complex> byLine = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      List<Line> lines = windows.slots.get(k).lines();
      if (lines.size() == 1) {
        byLine.put(lines.get(0), mirror(values[k]));
      }
    }
    return byLine;
  }

  /** How much higher a line reads than in the reference, where their zeros of ppm differ. */
  private double shift(NmrSpectrum spectrum) {
    if (Math.abs(spectrum.mhz() / reference.mhz() - 1) > 1e-3) {
      throw new BadInputException(
          "the spectrum is at "
              + spectrum.mhz()
              + " MHz and its reference at "
              + reference.mhz()
              + " MHz; use a reference of the same nucleus and magnet");
    }
    boolean exact = spectrum.nucleus().isPresent() && reference.nucleus().isPresent();
    return exact ? 1e6 * (reference.mhz() - spectrum.mhz()) : 0;
  }

  private Complex mirror(Complex value) {
    return conjugate ? value.conjugate() : value;
  }

  private static Complex element(ComplexMatrix matrix, Line line) {
    return new Complex(
        matrix.re(line.row() - 1, line.col() - 1), matrix.im(line.row() - 1, line.col() - 1));
  }

  static void requireNucleus(NmrSpectrum spectrum, Nucleus nucleus) {
    Nucleus recorded = spectrum.nucleus().orElse(nucleus);
    if (recorded != nucleus) {
      throw new BadInputException(
          "the spectrum is of " + recorded.label() + ", but is used for " + nucleus.label());
    }
  }
}
