package org.chifit.nmr;

import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.chifit.BadInputException;

/**
 * A free induction decay, in which a line f Hz above the carrier turns as exp(2πift). Immutable.
 */
public final class Fid {
  private final double mhz;
  private final double carrier;
  private final double sweep;
  private final double delay;
  private final double[] re;
  private final double[] im;

  /**
   * Copies the points.
   *
   * @param mhz the frequency of 0 ppm
   * @param carrier the receiver's frequency above 0 ppm, in Hz
   * @param sweep the points in a second
   * @param delay the points by which a digital filter delays the signal, or 0
   */
  public Fid(double mhz, double carrier, double sweep, double delay, double[] re, double[] im) {
    NmrSpectrum.requireSignal(mhz, re, im, NmrSpectrum.MAX_POINTS / 2);
    if (!(sweep >= 1e-2 && sweep <= 1e9 && Double.isFinite(carrier))) {
      throw new BadInputException("the sweep width must be 0.01 Hz to 1 GHz; check its unit");
    }
    if (!(delay >= 0 && delay < re.length)) {
      throw new BadInputException("the FID ends within its digital filter's delay");
    }
    this.mhz = mhz;
    this.carrier = carrier;
    this.sweep = sweep;
    this.delay = delay;
    this.re = re.clone();
    this.im = im.clone();
  }

  /** The frequency of 0 ppm. */
  public double mhz() {
    return mhz;
  }

  /** The receiver's frequency above 0 ppm, in Hz. */
  public double carrier() {
    return carrier;
  }

  /** The points in a second. */
  public double sweep() {
    return sweep;
  }

  /** The number of complex points. */
  public int size() {
    return re.length;
  }

  /** The real part of a point, counted from 0. */
  public double re(int point) {
    return re[point];
  }

  /** The imaginary part of a point. */
  public double im(int point) {
    return im[point];
  }

  /** The transform without broadening, after doubling with zeros. */
  public NmrSpectrum spectrum() {
    return spectrum(0, 0);
  }

  /**
   * ∫ s(t)·exp(−πbt − 2πift) dt, with t = 0 after the filter's delay; a line's real area is then
   * half its amplitude. O(N log N).
   *
   * @param broadening b, the Hz added to each line's width
   * @param leastPoints zeros fill the FID to a power of two of at least this, and twice its size
   */
  public NmrSpectrum spectrum(double broadening, int leastPoints) {
    int wanted = Math.max(2 * size(), Math.min(leastPoints, NmrSpectrum.MAX_POINTS));
    int n = Integer.highestOneBit(wanted - 1) * 2;
    double[][] work = new double[2][n];
    for (int k = 0; k < size(); k++) {
      // The trapezoid rule halves the step at t = 0; a filter has already smoothed it.
      double weight = k == 0 && delay == 0 ? 0.5 : 1;
      weight *= Math.exp(-Math.PI * broadening * (k - delay) / sweep) / sweep;
      work[0][k] = weight * re[k];
      work[1][k] = weight * im[k];
    }
    FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
    // The transform starts at the carrier, and the spectrum at its lowest frequency.
    ArrayUtils.shift(work[0], n / 2 - 1);
    ArrayUtils.shift(work[1], n / 2 - 1);
    double step = sweep / n;
    double dwell = delay == 0 ? 1 / sweep : 0;
    NmrSpectrum plain =
        new NmrSpectrum(mhz, carrier - sweep / 2 + step, step, work[0], work[1], null, dwell);
    return delay == 0 ? plain : plain.phased(1, Math.PI * delay, -2 * Math.PI * delay);
  }
}
