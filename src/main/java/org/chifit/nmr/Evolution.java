package org.chifit.nmr;

import org.chifit.linalg.ComplexMatrix;

/** A matrix that the steps of a sequence change in place. Each step costs O(n·4ⁿ). */
final class Evolution {
  private final Molecule molecule;
  private final int d;
  private final double[] energy;
  private final double[] re;
  private final double[] im;

  Evolution(Molecule molecule, double[] offsets, ComplexMatrix start) {
    this.molecule = molecule;
    d = 1 << molecule.size();
    re = start.realParts();
    im = start.imaginaryParts();
    energy = new double[d];
    for (int state = 0; state < d; state++) {
      for (int a = 1; a <= molecule.size(); a++) {
        double hz = -offsets[a - 1];
        for (int b = 1; b < a; b++) {
          hz += molecule.coupling(a, b) * molecule.m(state, b);
        }
        energy[state] += 2 * Math.PI * hz * molecule.m(state, a);
      }
    }
  }

  ComplexMatrix matrix() {
    return ComplexMatrix.of(d, d, re, im);
  }

  /** A ← UA for the unitary of a step that is not a gradient. */
  void multiply(Step step) {
    if (step instanceof Step.Delay delay) {
      for (int k = 0; k < d * d; k++) {
        turn(k, -energy[k / d] * delay.seconds(), 1);
      }
    } else {
      rotate(step, d, 1);
    }
  }

  /** ρ ← Λ(ρ). Relaxation is towards I/d, so that the map is linear. */
  void apply(Step step, boolean relaxing) {
    if (step instanceof Step.Gradient) {
      crush();
    } else if (step instanceof Step.Delay delay) {
      for (int active = 0; active < d; active++) {
        precess(active, delay.seconds(), relaxing);
      }
    } else {
      rotate(step, d, 1);
      rotate(step, 1, -1);
    }
  }

  /** Adds what a deviation matrix regains of equilibrium in this time. */
  void recover(double seconds) {
    double[] regained = molecule.polarisations();
    for (int k = 0; k < regained.length; k++) {
      regained[k] *= -Math.expm1(-seconds / molecule.spin(k + 1).t1());
    }
    double[] diagonal = Populations.zeeman(regained);
    for (int k = 0; k < d; k++) {
      re[k * d + k] += diagonal[k];
    }
  }

  /** Acts on the row index (stride d), or with the conjugate (sign −1) on the column index. */
  private void rotate(Step step, int stride, int sign) {
    if (step instanceof Step.Pulse pulse) {
      double sine = Math.sin(pulse.angle() / 2);
      double bRe = -sine * Math.sin(pulse.phase());
      double bIm = -sine * Math.cos(pulse.phase()) * sign;
      for (int spin : pulse.spins()) {
        mixAll(molecule.bit(spin) * stride, Math.cos(pulse.angle() / 2), 0, bRe, bIm);
      }
    } else if (step instanceof Step.FrameShift shift) {
      double half = shift.angle() / 2;
      for (int spin : shift.spins()) {
        mixAll(molecule.bit(spin) * stride, Math.cos(half), -Math.sin(half) * sign, 0, 0);
      }
    }
  }

  private void mixAll(int bit, double aRe, double aIm, double bRe, double bIm) {
    for (int k = 0; k < d * d; k++) {
      if ((k & bit) == 0) {
        mix(k, k + bit, aRe, aIm, bRe, bIm, -bRe);
      }
    }
  }

  /** Multiplies two entries by [[a, b], [cRe + i·Im b, conj a]]. */
  private void mix(int p, int q, double aRe, double aIm, double bRe, double bIm, double cRe) {
    double pRe = re[p];
    double pIm = im[p];
    re[p] = aRe * pRe - aIm * pIm + bRe * re[q] - bIm * im[q];
    im[p] = aRe * pIm + aIm * pRe + bRe * im[q] + bIm * re[q];
    double qRe = re[q];
    re[q] = cRe * pRe - bIm * pIm + aRe * qRe + aIm * im[q];
    im[q] = cRe * pIm + bIm * pRe + aRe * im[q] - aIm * qRe;
  }

  private void turn(int k, double angle, double factor) {
    double cos = factor * Math.cos(angle);
    double sin = factor * Math.sin(angle);
    double old = re[k];
    re[k] = cos * old - sin * im[k];
    im[k] = sin * old + cos * im[k];
  }

  /**
   * Evolves the elements whose indices differ in the active spins. This solves the Lindblad
   * equation exactly, because each other spin shifts their frequency by its own ±δ and flips
   * independently of the rest.
   */
  private void precess(int active, double t, boolean relaxing) {
    double rate = 0;
    for (int spin = 1; spin <= molecule.size() && relaxing; spin++) {
      rate += (active & molecule.bit(spin)) == 0 ? 0 : 1 / molecule.spin(spin).t2();
    }
    int passive = (d - 1) & ~active;
    for (int row = 0; row < d; row++) {
      // The mean over the passive spins' states, whose ±δ follow below.
      double mean = (gap(row, active) + gap(row ^ passive, active)) / 2;
      turn(row * d + (row ^ active), -mean * t, Math.exp(-rate * t));
    }
    for (int spin = 1; spin <= molecule.size(); spin++) {
      int bit = molecule.bit(spin);
      double flips = relaxing ? 0.5 / molecule.spin(spin).t1() : 0;
      for (int row = 0; row < d && (bit & passive) != 0; row++) {
        if ((row & bit) == 0) {
          int p = row * d + (row ^ active);
          exchange(p, p + bit * d + bit, (gap(row, active) - gap(row + bit, active)) / 2, flips, t);
        }
      }
    }
  }

  private double gap(int row, int active) {
    return energy[row] - energy[row ^ active];
  }

  /** exp(t·(k(σx − 1) − iδσz)) = e^(−kt)·(cosh μt + (kσx − iδσz)·sinh(μt)/μ), μ² = k² − δ². */
  private void exchange(int p, int q, double delta, double k, double t) {
    double square = k * k - delta * delta;
    double mu = Math.sqrt(Math.abs(square));
    double even;
    double odd;
    if (square > 0) {
      double slow = Math.exp((mu - k) * t);
      double lost = -Math.expm1(-2 * mu * t);
      even = slow * (1 - lost / 2);
      odd = slow * lost / (2 * mu);
    } else {
      even = Math.exp(-k * t) * Math.cos(mu * t);
      odd = Math.exp(-k * t) * (mu == 0 ? t : Math.sin(mu * t) / mu);
    }
    mix(p, q, even, -delta * odd, k * odd, 0, k * odd);
  }

  private void crush() {
    for (Nucleus nucleus : molecule.nuclei()) {
      int mask = 0;
      for (int spin : molecule.spinsOf(nucleus)) {
        mask |= molecule.bit(spin);
      }
      for (int k = 0; k < d * d; k++) {
        if (Integer.bitCount((k / d) & mask) != Integer.bitCount(k & mask)) {
          re[k] = 0;
          im[k] = 0;
        }
      }
    }
  }
}
