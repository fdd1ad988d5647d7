package org.chifit.solver.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Halves;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.solver.Objective;
import org.chifit.solver.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One problem, split into terms for {@link DouglasRachford}. Each term has a copy, zₖ = prox(sₖ);
 * one x is fitted to all the reflections 2zₖ − sₖ, the data and the trace's equalities; and sₖ
 * moves by Aₖx − zₖ.
 */
final class Splitting {
  final ProximalTerm cone;
  final @Nullable ProximalTerm sparse;
  final @Nullable ProximalTerm cap;
  final @Nullable DataTerm data;
  final @Nullable Metric metric;

  /** The terms on the matrix, then those of the data. */
  final List<ProximalTerm> terms = new ArrayList<>();

  final int matrixTerms;

  /** The first of them hold copies of the matrix. */
  final int copies;

  /** The linear part of the objective, which for the l1 norm is the diagonal. */
  final double @Nullable [] cost;

  private final ProximalOperators.Positive positive;
  private final Frame frame;
  private final TraceCondition trace;

  private final double[] x;
  private final double[] matrix;

  /** With a metric, its terms are those on the matrix. */
  Splitting(
      Problem problem, @Nullable DataTerm data, @Nullable Metric metric, Workspace workspace) {
    this.metric = metric;
    this.data = data;
    frame = workspace.frame;
    trace = problem.trace();
    x = new double[problem.phi().coordinates()];
    matrix = new double[x.length];
    Objective objective = problem.objective();
    positive = new ProximalOperators.Positive(frame.size(), workspace.cone);
    if (metric != null) {
      cone = metric.cone;
      sparse = metric.sparse;
    } else {
      cone = new ProximalTerm(matrix, positive);
      sparse =
          objective instanceof Objective.L1
              ? new ProximalTerm(matrix, ProximalOperators.sparse(frame.size(), null))
              : null;
    }
    cap =
        trace == TraceCondition.AT_MOST
            ? new ProximalTerm(matrix, ProximalOperators.capped(frame))
            : null;
    terms.add(cone);
    if (sparse != null) {
      terms.add(sparse);
      cost = new double[x.length];
      cost[0] = 1;
    } else {
      cost = objective instanceof Objective.Linear linear ? linear.cost() : null;
    }
    if (cap != null) {
      terms.add(cap);
    }
    copies = terms.size();
    if (metric != null) {
      terms.add(metric.pull);
    }
    matrixTerms = terms.size();
    if (data != null) {
      terms.addAll(data.terms());
    }
    for (ProximalTerm term : terms) {
      term.headroom = Math.pow(problem.phi().scales().tempering(), -2);
    }
  }

  /**
   * Starts every matrix copy at this point, and guesses the penalties. From a linear estimate, the
   * first iterate is then the projected one.
   */
  void startFrom(double[] start, double[] physical) {
    int size = frame.size();
    frame.toMatrix(start, matrix);
    positive.firstTrace = start[0];
    if (data != null) {
      data.startFrom(physical);
    }
    double scale = Math.max(Vectors.norm(physical), Double.MIN_NORMAL);
    double penalty;
    if (cost == null && data != null) {
      penalty = (data.terms().isEmpty() ? 0.3 : 1) * size * data.curvature();
    } else {
      // A multiplier's norm over the matrix's norm. The l1 norm's has entries of modulus up to 1.
      double force =
          sparse != null
              ? 3 * size * Math.sqrt(size)
              : cost == null ? 0 : size * Vectors.norm(cost);
      penalty = force / scale;
    }
    penalty = penalty > 1e-100 && penalty < 1e100 ? penalty : 1;
    for (int k = 0; k < matrixTerms; k++) {
      if (k < copies) {
        terms.get(k).startFrom(matrix);
      }
      terms.get(k).penalty = penalty;
    }
    if (cost != null && terms.size() > matrixTerms && data != null) {
      terms.get(matrixTerms).penalty *= penalty / (size * data.curvature());
    }
  }

  /** Updates every copy from its state. */
  void updateCopies() {
    if (metric != null && frame.size() >= Halves.WORTHWHILE) {
      Halves.run(true, half -> (half == 0 ? metric.cone : metric.sparse).updateCopy());
      return;
    }
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).updateCopy();
    }
  }

  /** Finds x from the copies and the states, and then every copy's image. */
  void reconcile() {
    double total = 0;
    for (int k = 0; k < copies; k++) {
      total += terms.get(k).penalty;
    }
    if (metric != null) {
      metric.beforeStep(matrix);
      frame.toPauli(matrix, x);
      meetData(total / frame.size() / metric.mostEase());
      frame.toMatrix(x, x);
      metric.afterStep(matrix, x);
      return;
    }
    Arrays.fill(x, 0);
    for (int k = 0; k < copies; k++) {
      terms.get(k).addReflection(terms.get(k).penalty / total, x);
    }
    frame.toPauli(x, x);
    double stiffness = total / frame.size();
    if (cost != null) {
      Vectors.add(-1 / stiffness, cost, x);
    }
    meetData(stiffness);
    frame.toMatrix(x, matrix);
  }

  private void meetData(double stiffness) {
    if (trace == TraceCondition.FIXED || trace == TraceCondition.PROPORTIONAL) {
      Arrays.fill(x, 1, 1 << (2 * frame.inputQubits()), 0);
      x[0] = trace == TraceCondition.FIXED ? 1 : x[0];
    }
    if (data != null) {
      data.step(x, stiffness);
    }
  }
}
