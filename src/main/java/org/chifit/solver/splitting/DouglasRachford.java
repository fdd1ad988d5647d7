package org.chifit.solver.splitting;

import java.util.List;
import org.chifit.linalg.Vectors;
import org.chifit.solver.AndersonAcceleration;
import org.chifit.solver.Status;
import org.chifit.solver.TwoPhase;

/**
 * The over-relaxed Douglas–Rachford loop (Eckstein and Bertsekas, Math. Program. 55, 293, 1992),
 * with Anderson acceleration as in Fu, Zhang and Boyd (SIAM J. Sci. Comput. 42, A3560, 2020). It
 * runs one phase, until the certificate meets that phase's goal.
 */
final class DouglasRachford {
  /** Twenty steps save a quarter of a three-qubit l1 fit; a long state keeps ten, for the heap. */
  private static final int MEMORY = 20;

  private static final int LONG_STATE = 1 << 17;
  private static final double RELAXATION = 1.6;

  /** An estimate within this many tolerances of the optimum mostly waits for its lower bound. */
  private static final double NEARLY = 10;

  /** A step this small beside the state is rounding. */
  private static final double ROUNDING = 1e-15;

  private final Splitting splitting;
  private final Certificate certificate;
  private final TwoPhase phases;
  private final List<ProximalTerm> terms;

  /** All terms' states and steps, each times the root of its penalty. */
  private final double[] state;

  private final double[] step;

  DouglasRachford(Splitting splitting, Certificate certificate, TwoPhase phases) {
    this.splitting = splitting;
    this.certificate = certificate;
    this.phases = phases;
    terms = splitting.terms;
    int length = 0;
    for (ProximalTerm term : terms) {
      length += term.s.length;
    }
    state = new double[length];
    step = new double[length];
  }

  /** Iterates. Whatever the status, the copies are left consistent with their states. */
  Status run() {
    AndersonAcceleration anderson =
        new AndersonAcceleration(state.length, state.length > LONG_STATE ? MEMORY / 2 : MEMORY);
    AdaptivePenalties penalties = new AdaptivePenalties(splitting);
    Schedule checks = new Schedule();
    boolean adapted = false;
    for (int iteration = 1; ; iteration++) {
      // A change of the penalties keeps the copies.
      if (!adapted) {
        splitting.updateCopies();
      }
      splitting.reconcile();
      double norm = collect();
      boolean kept = !anderson.rejects(norm);
      boolean stuck = kept && !(norm > ROUNDING * Vectors.norm(state));
      boolean checked = stuck || (kept && checks.due(iteration, norm));
      if (checked) {
        checks.plan(iteration, norm, check());
      }
      Status limit = phases.spend(certificate);
      if (limit != null && !checked) {
        check();
      }
      if (phases.shortfall(certificate) <= 1) {
        return Status.OPTIMAL;
      }
      if (limit != null || stuck) {
        return limit != null ? limit : Status.STALLED;
      }
      adapted =
          kept
              && penalties.adapt(
                  iteration, certificate.relativeExcess() <= NEARLY * phases.tolerance());
      if (adapted) {
        anderson.reset();
      } else {
        anderson.advance(state, step, norm);
        distribute();
      }
    }
  }

  /** When to check the gap, which costs about as much as an iteration. */
  private static final class Schedule {
    private double below = Double.POSITIVE_INFINITY;
    private int earliest;
    private int latest;

    boolean due(int iteration, double norm) {
      return iteration >= earliest && (norm <= below || iteration >= latest);
    }

    /** The gap falls at least as fast as the step, and at best with its square. */
    void plan(int iteration, double norm, double shortfall) {
      below = norm * (Double.isFinite(shortfall) ? Math.min(0.7, Math.pow(shortfall, -0.6)) : 0.1);
      earliest = iteration + 1 + iteration / 30;
      latest = iteration + Math.max(10, iteration / 3);
    }
  }

  private double check() {
    certificate.improveEstimate();
    if (phases.shortfall(certificate) > 1) {
      certificate.improveBound();
    }
    return phases.shortfall(certificate);
  }

  /** Gathers the states and the steps, and returns the steps' norm. */
  private double collect() {
    int offset = 0;
    for (int k = 0; k < terms.size(); k++) {
      ProximalTerm term = terms.get(k);
      double weight = Math.sqrt(term.penalty);
      double relaxed = RELAXATION * weight;
      double[] s = term.s;
      double[] z = term.z;
      double[] image = term.image;
      for (int i = 0; i < s.length; i++) {
        state[offset + i] = weight * s[i];
        step[offset + i] = relaxed * (image[i] - z[i]);
      }
      offset += s.length;
    }
    return Vectors.norm(step);
  }

  private void distribute() {
    int offset = 0;
    for (int k = 0; k < terms.size(); k++) {
      double[] s = terms.get(k).s;
      double weight = 1 / Math.sqrt(terms.get(k).penalty);
      for (int i = 0; i < s.length; i++) {
        s[i] = weight * state[offset + i];
      }
      offset += s.length;
    }
  }
}
