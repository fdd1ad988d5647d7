package org.chifit.nmr;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.linalg.ComplexMatrix;

/**
 * A simulated receiver at 400 MHz for ¹H. It records s(t) = e^(iφ) Σ ρ(row, col)·exp(2πift − Rt)
 * over the lines of one nucleus, where R = π·broadening + 1/T₂ + Σ 1/(2T₁) over the partners.
 *
 * @param broadening the Hz that an uneven field adds to each line's width
 * @param phase φ
 * @param noise the standard deviation of each part of each point
 */
public record Spectrometer(Molecule molecule, double broadening, double phase, double noise) {
  private static final double PROTON_MHZ = 400;

  /** Recording lasts until the slowest line has fallen by this many factors of e. */
  private static final double DECAY = 12;

  /** Checks the numbers. */
  public Spectrometer {
    if (!(broadening >= 0 && broadening <= 1e4 && noise >= 0 && noise <= 1e6)) {
      throw new BadInputException("the line width is 0 to 1e4 Hz, and the noise 0 to 1e6");
    }
  }

  /** The number of complex points in a FID of this nucleus. */
  @Internal
  public int points(Nucleus nucleus) {
    double slowest = lines(nucleus).stream().mapToDouble(this::rate).min().orElseThrow();
    double points = Math.ceil(sweep(nucleus) * DECAY / slowest);
    if (!(points <= NmrSpectrum.MAX_POINTS / 2.0)) {
      throw new BadInputException("the lines are too narrow to record; give a larger line width");
    }
    return (int) points;
  }

  /** The FID of a density or deviation matrix. The cost is lines × points. */
  public Fid record(ComplexMatrix rho, Nucleus nucleus, UniformRandomProvider random) {
    if (rho.rows() != 1 << molecule.size() || rho.cols() != rho.rows()) {
      throw new BadInputException("a " + rho.shape() + " matrix is not a state of the molecule");
    }
    double sweep = sweep(nucleus);
    double carrier = molecule.carrier(nucleus);
    double[] re = new double[points(nucleus)];
    double[] im = new double[re.length];
    for (Line line : lines(nucleus)) {
      double angle = 2 * Math.PI * (line.hz() - carrier) / sweep;
      double turnRe = Math.exp(-rate(line) / sweep) * Math.cos(angle);
      double turnIm = Math.exp(-rate(line) / sweep) * Math.sin(angle);
      double a = rho.re(line.row() - 1, line.col() - 1);
      double b = rho.im(line.row() - 1, line.col() - 1);
      double x = a * Math.cos(phase) - b * Math.sin(phase);
      double y = a * Math.sin(phase) + b * Math.cos(phase);
      for (int k = 0; k < re.length; k++) {
        re[k] += x;
        im[k] += y;
        double next = x * turnRe - y * turnIm;
        y = x * turnIm + y * turnRe;
        x = next;
      }
    }
    ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    for (int k = 0; k < re.length && noise > 0; k++) {
      re[k] += noise * gaussian.sample();
      im[k] += noise * gaussian.sample();
    }
    double mhz = PROTON_MHZ * Math.abs(nucleus.gamma()) / Nucleus.H1.gamma();
    return new Fid(mhz, carrier, sweep, 0, re, im);
  }

  /** Wide enough to leave most of the spectrum empty. */
  private double sweep(Nucleus nucleus) {
    double sweep = 0;
    for (Line line : lines(nucleus)) {
      double reach = 3 * Math.abs(line.hz() - molecule.carrier(nucleus));
      sweep = Math.max(sweep, reach + 100 * rate(line) / Math.PI);
    }
    return Math.ceil(sweep);
  }

  private double rate(Line line) {
    double rate = Math.PI * broadening;
    for (int k = 1; k <= molecule.size(); k++) {
      rate += k == line.spin() ? 1 / molecule.spin(k).t2() : 0.5 / molecule.spin(k).t1();
    }
    return rate;
  }

  private List<Line> lines(Nucleus nucleus) {
    List<Line> lines = new ArrayList<>();
    for (int spin : molecule.spinsOf(nucleus)) {
      lines.addAll(molecule.lines(spin));
    }
    return lines;
  }
}
