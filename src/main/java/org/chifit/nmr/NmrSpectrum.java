package org.chifit.nmr;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** Complex values at evenly spaced, rising frequencies, in Hz above 0 ppm. Immutable. */
public final class NmrSpectrum {
  /** The fewest points that a spectrum or FID may have. */
  @Internal public static final int MIN_POINTS = 16;

  /** The most points that a spectrum may have; a FID may have half as many. */
  public static final int MAX_POINTS = 1 << 22;

  /** Gaussian noise passes five times its median magnitude at one point in 2²⁵. */
  private static final double STANDS_OUT = 5;

  private final double mhz;
  private final double lowest;
  private final double step;
  private final double[] re;
  private final double[] im;
  private final @Nullable Nucleus nucleus;
  private final double dwell;
  private volatile double threshold = Double.NaN;

  /** Keeps the arrays. {@code dwell} is that of a plainly sampled FID, and otherwise 0. */
  NmrSpectrum(
      double mhz,
      double lowest,
      double step,
      double[] re,
      double[] im,
      @Nullable Nucleus nucleus,
      double dwell) {
    requireSignal(mhz, re, im, MAX_POINTS);
    if (!(step >= 1e-9 && step <= 1e9 && Math.abs(lowest) <= 1e12 * step)) {
      throw new BadInputException("the frequency axis is out of range; check its units");
    }
    this.mhz = mhz;
    this.lowest = lowest;
    this.step = step;
    this.re = re;
    this.im = im;
    this.nucleus = nucleus;
    this.dwell = dwell;
  }

  /** The values at lowest, lowest + step, …, for a nucleus whose 0 ppm is at {@code mhz}. */
  public static NmrSpectrum of(double mhz, double lowest, double step, double[] re, double[] im) {
    return new NmrSpectrum(mhz, lowest, step, re.clone(), im.clone(), null, 0);
  }

  static void requireSignal(double mhz, double[] re, double[] im, int most) {
    if (!(mhz >= 1e-3 && mhz <= 1e4)) {
      throw new BadInputException("the spectrometer frequency must be 0.001 to 10000 MHz");
    }
    if (re.length != im.length || re.length < MIN_POINTS || re.length > most) {
      throw new BadInputException(
          "there are " + re.length + " points, but " + MIN_POINTS + " to " + most + " are needed");
    }
    for (int k = 0; k < re.length; k++) {
      if (!(Math.abs(re[k]) + Math.abs(im[k]) <= 1e100)) {
        throw new BadInputException("point " + (k + 1) + " is not a number below 1e100");
      }
    }
  }

  /**
   * This spectrum as one whose spectrometer recorded its nucleus. Its {@link #mhz} is then taken as
   * exact, so that spectra with different zeros of ppm line up.
   */
  public NmrSpectrum of(Nucleus observed) {
    return new NmrSpectrum(mhz, lowest, step, re, im, observed, dwell);
  }

  /** The observed nucleus, if it was recorded. */
  public Optional<Nucleus> nucleus() {
    return Optional.ofNullable(nucleus);
  }

  /** The frequency of 0 ppm, which is also the Hz in one ppm. */
  public double mhz() {
    return mhz;
  }

  /** The number of points. */
  public int size() {
    return re.length;
  }

  /** The frequency of a point, counted from 0. */
  public double hz(int point) {
    return lowest + point * step;
  }

  /** The real part at a point. */
  public double re(int point) {
    return re[point];
  }

  /** The imaginary part at a point. */
  public double im(int point) {
    return im[point];
  }

  /** The point nearest to a frequency. */
  @Internal
  public int nearest(double hz) {
    return (int) Math.max(0, Math.min(size() - 1, Math.round((hz - lowest) / step)));
  }

  /**
   * This spectrum times factor·exp(i(φ₀ + φ₁s)), where s runs from 0 at the highest frequency to 1
   * one step below the lowest.
   */
  public NmrSpectrum phased(double factor, double phase0, double phase1) {
    double[] newRe = new double[size()];
    double[] newIm = new double[size()];
    for (int k = 0; k < size(); k++) {
      double angle = phase0 + phase1 * (size() - 1 - k) / size();
      double cos = factor * Math.cos(angle);
      double sin = factor * Math.sin(angle);
      newRe[k] = cos * re[k] - sin * im[k];
      newIm[k] = sin * re[k] + cos * im[k];
    }
    return new NmrSpectrum(mhz, lowest, step, newRe, newIm, nucleus, dwell);
  }

  /** The integral between two frequencies. A point at an edge counts by its share inside. */
  public Integral integral(double from, double to) {
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    if (!(low >= lowest - step && high <= hz(size()))) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the window %.4f to %.4f ppm is not inside the spectrum, %.4f to %.4f ppm",
              low / mhz,
              high / mhz,
              lowest / mhz,
              hz(size() - 1) / mhz));
    }
    double sumRe = 0;
    double sumIm = 0;
    int top = nearest(low);
    for (int k = nearest(low); k <= nearest(high); k++) {
      sumRe += share(k, low, high) * re[k];
      sumIm += share(k, low, high) * im[k];
      top = magnitude(k) > magnitude(top) ? k : top;
    }
    boolean line = top > nearest(low) && top < nearest(high) && magnitude(top) > threshold();
    return new Integral(low, high, line ? summit(top) : Double.NaN, sumRe, sumIm);
  }

  /** The Hz of a point's step that lie in a window. */
  double share(int point, double from, double to) {
    return Math.max(0, Math.min(to, hz(point) + step / 2) - Math.max(from, hz(point) - step / 2));
  }

  /** The vertex of the parabola through a local maximum and its neighbours. */
  double summit(int point) {
    double below = magnitude(point - 1);
    double above = magnitude(point + 1);
    double bend = below + above - 2 * magnitude(point);
    return hz(point) + (bend < 0 ? step * (below - above) / (2 * bend) : 0);
  }

  /** A Lorentzian's full width at half height, from its magnitude, which is √3 times as wide. */
  double widthAt(int point) {
    int low = point;
    int high = point;
    while (low > 0 && magnitude(low) > magnitude(point) / 2) {
      low--;
    }
    while (high < size() - 1 && magnitude(high) > magnitude(point) / 2) {
      high++;
    }
    // The nearer side, since the other may run into a neighbour.
    return Math.max(1, 2 * Math.min(point - low, high - point) - 1) * step / Math.sqrt(3);
  }

  /**
   * The transform of exp((2πi·centre − π·width)·t) at a point: 1/z for z = π·width + 2πi(f −
   * centre). Sampling at the dwell τ makes it (τ/2)·coth(zτ/2).
   */
  Complex lorentzian(int point, double centre, double width) {
    Complex z = new Complex(Math.PI * width, 2 * Math.PI * (hz(point) - centre));
    return dwell == 0
        ? z.reciprocal()
        : z.multiply(dwell / 2).tanh().reciprocal().multiply(dwell / 2);
  }

  double step() {
    return step;
  }

  double magnitude(int point) {
    return Math.sqrt(re[point] * re[point] + im[point] * im[point]);
  }

  /** The magnitude above which a point is not noise, if most of the spectrum is empty. */
  double threshold() {
    if (Double.isNaN(threshold)) {
      int stride = (size() >> 11) | 1;
      double[] sample = new double[size() / stride];
      Arrays.setAll(sample, k -> magnitude(k * stride));
      Arrays.sort(sample);
      threshold = STANDS_OUT * sample[sample.length / 2];
    }
    return threshold;
  }
}
