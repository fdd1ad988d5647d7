package org.chifit.solver.splitting;

import java.util.List;
import org.chifit.solver.Budget;
import org.chifit.solver.Status;

/** Drives one splitting until its certificate meets a goal: acceleration, penalties and checks. */
final class Run {
  /** What a phase is to reach. */
  interface Goal {
    /** By what factor the certificate misses the goal; at most 1 once it is met. */
    double shortfall(Certificate certificate);

    /** Whether the certificate's gap is the one that the user asked about. */
    boolean isFinal();
  }

  private final Splitting splitting;
  private final Certificate certificate;
  private final Budget budget;
  private final List<Copy> copies;

  /** All copies' states and steps, each times the root of its penalty. */
  private final double[] state;

  private final double[] step;

  Run(Splitting splitting, Certificate certificate, Budget budget) {
    this.splitting = splitting;
    this.certificate = certificate;
    this.budget = budget;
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
    Anderson anderson = new Anderson(state.length, 10);
    Penalties penalties = new Penalties(copies);
    double checkBelow = Double.POSITIVE_INFINITY;
    int checkBy = 0;
    int notBefore = 0;
    for (int iteration = 1; ; iteration++) {
      splitting.evaluate();
      double norm = collect();
      boolean kept = !anderson.rejects(norm);
      boolean settled = norm <= 1e-15 * Vectors.norm(state);
      double shortfall = Double.POSITIVE_INFINITY;
      if (settled
          || (kept && iteration >= notBefore && (norm <= checkBelow || iteration >= checkBy))) {
        shortfall = check(goal);
        // The gap falls at least as fast as the step, and at best with its square.
        checkBelow = norm * Math.min(0.7, Math.pow(shortfall, -0.6));
        checkBelow = Double.isFinite(shortfall) ? checkBelow : 0.1 * norm;
        checkBy = iteration + Math.max(10, iteration / 3);
        notBefore = iteration + 1 + iteration / 30;
      }
      Status limit =
          budget.spend(goal.isFinal() ? certificate.relativeGap() : Double.POSITIVE_INFINITY);
      if (shortfall <= 1) {
        return Status.OPTIMAL;
      }
      if (limit != null || settled || (kept && !Double.isFinite(norm))) {
        return check(goal) <= 1 && limit != Status.INTERRUPTED
            ? Status.OPTIMAL
            : limit != null ? limit : Status.STALLED;
      }
      if (kept && penalties.adapt(iteration)) {
        anderson.reset();
      } else {
        anderson.advance(state, step, norm);
        distribute();
      }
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
      double relaxed = 1.6 * weight;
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
