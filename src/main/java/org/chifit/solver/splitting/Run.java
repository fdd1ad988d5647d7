package org.chifit.solver.splitting;

import java.util.List;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;

/** Drives one splitting until its certificate meets a goal: acceleration, penalties and checks. */
final class Run {
  /** What a phase is to reach. */
  interface Goal {
    /** By what factor the certificate misses the goal; at most 1 once it is met. */
    double shortfall(Certificate certificate);

    /** Whether the certificate's gap is the one that the user asked about. */
    boolean isFinal();
  }

  /** Twenty steps save a quarter of a three-qubit l1 fit; a long state keeps ten, for the heap. */
  private static final int MEMORY = 20;

  private static final int LONG_STATE = 1 << 17;
  private static final double RELAXATION = 1.6;

  /** A step this small beside the state is rounding. */
  private static final double ROUNDING = 1e-15;

  private final Splitting splitting;
  private final Certificate certificate;
  private final StoppingRule stopping;
  private final List<Copy> copies;

  /** All copies' states and steps, each times the root of its penalty. */
  private final double[] state;

  private final double[] step;

  Run(Splitting splitting, Certificate certificate, StoppingRule stopping) {
    this.splitting = splitting;
    this.certificate = certificate;
    this.stopping = stopping;
    copies = splitting.copies;
    int length = 0;
    for (Copy copy : copies) {
      length += copy.s.length;
    }
    state = new double[length];
    step = new double[length];
  }

  /** Iterates. Whatever the status, the copies are left consistent with their states. */
  Status until(Goal goal) {
    Anderson anderson = new Anderson(state.length, state.length > LONG_STATE ? MEMORY / 2 : MEMORY);
    Penalties penalties = new Penalties(splitting);
    Schedule checks = new Schedule();
    for (int iteration = 1; ; iteration++) {
      splitting.evaluate();
      double norm = collect();
      boolean kept = !anderson.rejects(norm);
      boolean stuck = kept && !(norm > ROUNDING * Vectors.norm(state));
      boolean checked = stuck || (kept && checks.due(iteration, norm));
      if (checked) {
        checks.plan(iteration, norm, check(goal));
      }
      Status limit =
          stopping.spend(goal.isFinal() ? certificate.relativeGap() : Double.POSITIVE_INFINITY);
      if (limit != null && !checked) {
        check(goal);
      }
      if (goal.shortfall(certificate) <= 1) {
        return Status.OPTIMAL;
      }
      if (limit != null || stuck) {
        return limit != null ? limit : Status.STALLED;
      }
      if (kept && penalties.adapt(iteration)) {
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

  private double check(Goal goal) {
    certificate.improveEstimate();
    if (goal.shortfall(certificate) > 1) {
      certificate.improveBound();
    }
    return goal.shortfall(certificate);
  }

  /** Gathers the states and the steps, and returns the steps' norm. */
  private double collect() {
    int offset = 0;
    for (int k = 0; k < copies.size(); k++) {
      Copy copy = copies.get(k);
      double weight = Math.sqrt(copy.penalty);
      double relaxed = RELAXATION * weight;
      double[] s = copy.s;
      double[] z = copy.z;
      double[] image = copy.image;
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
    for (int k = 0; k < copies.size(); k++) {
      double[] s = copies.get(k).s;
      double weight = 1 / Math.sqrt(copies.get(k).penalty);
      for (int i = 0; i < s.length; i++) {
        s[i] = weight * state[offset + i];
      }
      offset += s.length;
    }
  }
}
