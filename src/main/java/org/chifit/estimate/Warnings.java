package org.chifit.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.chifit.Internal;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.Counting;
import org.chifit.noise.NoiseLaw;
import org.chifit.noise.SquaredResidual;
import org.chifit.operator.Paulis;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;

/** Puts into plain words what a user should know before trusting a fit. */
@Internal
public final class Warnings {
  static final String MISFIT = "The data fit worse than their noise explains";

  private static final int NAMED_DIRECTIONS = 12;

  private final FitRun job;
  private final Solution solution;
  private final List<String> all;

  private Warnings(FitRun job, Solution solution) {
    this.job = job;
    this.solution = solution;
    all = new ArrayList<>();
  }

  /** All warnings of a finished job, the gravest first. */
  static List<String> of(FitRun job, Solution solution, double divisor) {
    Warnings warnings = new Warnings(job, solution);
    warnings.ofStatus();
    warnings.all.addAll(job.data().warnings());
    warnings.all.addAll(job.warnings());
    warnings.ofMisfit();
    warnings.ofFlatness();
    warnings.ofCoverage();
    warnings.ofTrace(divisor);
    warnings.ofUnusedSettings();
    return List.copyOf(warnings.all);
  }

  private void ofStatus() {
    Status status = solution.status();
    Status earlier = job.limit();
    if (status == Status.INFEASIBLE) {
      all.add(
          "No physical estimate fits within ε = "
              + number(job.epsilon())
              + ". The least ε that would do is "
              + rounded(solution.residual(), 6, RoundingMode.CEILING)
              + "; the estimate is the one of least residual.");
    } else if (status != Status.OPTIMAL) {
      all.add(
          "The solver "
              + stopped(status)
              + " before it reached its tolerance. The estimate is the best so far"
              + (Double.isFinite(solution.gap())
                  ? ", with a relative gap of " + number(solution.gap() / job.gapScale(solution))
                  : "")
              + ".");
    } else if (earlier != null) {
      all.add("The solver " + stopped(earlier) + " while choosing ε, so ε may be off.");
    }
  }

  private static String stopped(Status status) {
    return switch (status) {
      case ITERATION_LIMIT -> "hit its iteration limit";
      case TIME_LIMIT -> "hit its time limit";
      case INTERRUPTED -> "was interrupted";
      default -> "stalled";
    };
  }

  /** With an ε, the residual is what was asked for and says nothing of the model. */
  private void ofMisfit() {
    Estimator estimator = job.estimator();
    if (estimator.method() == Method.FP_ADMM
        || (estimator.method() == Method.GRAD && estimator.maxRank() != 0)) {
      // Nor does a residual that may be well above the least.
      return;
    }
    EpsilonSource source = job.epsilonSource();
    NoiseLaw law = job.noise();
    if (solution.status() == Status.OPTIMAL
        && (source == null || source == EpsilonSource.LEAST)
        && law.isKnown()) {
      SquaredResidual noise = law.squaredResidual();
      if (noise.isExceededBy(solution.residual()) && !isRounding()) {
        all.add(misfit(solution.residual(), noise.epsilon()));
      }
    }
  }

  private boolean isRounding() {
    return solution.residual() < job.leastSquares().residualRounding();
  }

  /** The warning that a residual is above the 95% quantile of the noise. */
  public static String misfit(double residual, double quantile) {
    return MISFIT
        + ": the residual is "
        + number(residual)
        + ", and noise alone stays below "
        + number(quantile)
        + " in 95% of experiments. Look for drift, preparation or read-out errors, or more noise"
        + " than stated.";
  }

  private void ofFlatness() {
    if (!job.flat()) {
      return;
    }
    int in = job.data().inputQubits();
    if (in != 0 && in != job.data().fittedQubits()) {
      all.add(
          "The optimum is flat: a diagonal Choi matrix fits within ε, and this is one of many.");
      return;
    }
    String unseen =
        in == 0
            ? "any coherence"
            : job.basis().gate().isPresent() ? "any coherent error" : "any coherent evolution";
    all.add(
        "The optimum is flat: a diagonal "
            + (in == 0 ? "ρ" : "χ")
            + " fits within ε, so the data did not show "
            + unseen
            + ". That is no proof that there is none. The estimate is the diagonal matrix of least"
            + " residual.");
  }

  private void ofCoverage() {
    CoefficientMatrix phi = job.leastSquares().phi();
    TraceCondition trace = job.leastSquares().trace();
    int rank = phi.rank(trace);
    int parameters = phi.parameters(trace);
    if (rank == parameters) {
      return;
    }
    all.add(
        "The data are under-determined: they see "
            + (phi.rankIsExact(trace) ? "" : "at most ")
            + rank
            + " of "
            + parameters
            + " parameters, so other estimates may fit them equally well."
            + (phi.inputQubits() == 0
                ? sentence("No measurement sees these Pauli expectations: ", phi.unseen(trace))
                : wholeGaps(phi)));
  }

  /**
   * The transfer matrix's empty columns and rows, which point to a preparation or read-out that is
   * missing. Any random subset misses scattered entries, so those are not named.
   */
  private static String wholeGaps(CoefficientMatrix phi) {
    boolean[] seen = phi.seen();
    boolean[] inputs = new boolean[1 << (2 * phi.inputQubits())];
    boolean[] outputs = new boolean[seen.length / inputs.length];
    for (int k = 0; k < seen.length; k++) {
      inputs[k % inputs.length] |= seen[k];
      outputs[k / inputs.length] |= seen[k];
    }
    return sentence("No measurement sees these input Paulis: ", absent(inputs, phi.inputQubits()))
        + sentence(
            "No measurement sees these output Paulis: ", absent(outputs, phi.outputQubits()));
  }

  /** The identity is left out: every input holds it, and the trace has a warning of its own. */
  private static List<String> absent(boolean[] seen, int qubits) {
    List<String> labels = new ArrayList<>();
    for (int k = 1; k < seen.length; k++) {
      if (!seen[k]) {
        labels.add(Paulis.label(k, qubits));
      }
    }
    return labels;
  }

  private static String sentence(String opening, List<String> labels) {
    if (labels.isEmpty()) {
      return "";
    }
    int named = Math.min(labels.size(), NAMED_DIRECTIONS);
    return " "
        + opening
        + String.join(", ", labels.subList(0, named))
        + (named < labels.size() ? " and " + (labels.size() - named) + " more." : ".");
  }

  private void ofTrace(double divisor) {
    TraceCondition trace = job.estimator().trace();
    if (job.noise().hasUnknownFlux()) {
      if (trace == TraceCondition.AT_MOST) {
        all.add(
            "The flux is unknown, so only relative loss is seen: the estimate is scaled so that"
                + " its best input loses nothing.");
      }
    } else if (trace == TraceCondition.FIXED) {
      ofLostTrials();
    } else if (trace != TraceCondition.AT_MOST) {
      all.add(
          "The trace was left free and came out as "
              + number(divisor)
              + ". The estimate is scaled to trace 1; the objective and residual are from before"
              + " scaling.");
      ofUnseenTrace();
    }
  }

  /** A method with an ε takes the least trace that fits; the others have no reason to. */
  private void ofUnseenTrace() {
    CoefficientMatrix phi = job.leastSquares().phi();
    List<String> unseen = phi.unseen(TraceCondition.FREE);
    if (job.epsilonSource() == null && !unseen.isEmpty() && unseen.get(0).equals(phi.label(0))) {
      all.add(
          "No measurement sees the trace, so any larger one fits as well, and the scaled estimate"
              + " and its fidelity are arbitrary. Fix the trace, or use the method trace-min.");
    }
  }

  private void ofLostTrials() {
    if (NoiseLaw.of(job.data()) instanceof Counting law && law.losesTrials()) {
      all.add(
          number(100 * law.lostShare())
              + "% of the trials gave no outcome, but a fixed trace allows no loss. Use the trace"
              + " condition at-most to fit the loss.");
    }
  }

  private void ofUnusedSettings() {
    Estimator estimator = job.estimator();
    if (estimator.epsilonRule() != null && !estimator.method().takesEpsilon()) {
      all.add("ε was not used: the method " + estimator.method().label() + " has none.");
    }
    if (estimator.maxRank() != 0 && estimator.method() != Method.GRAD) {
      all.add("The rank was not used: only the method grad takes one.");
    }
    if (!Double.isNaN(estimator.sparseWeight()) && estimator.method() != Method.FP_ADMM) {
      all.add("The sparse weight was not used: only the method fp-admm takes one.");
    }
    if (job.data().hasSigma() && !Double.isNaN(estimator.sigma())) {
      all.add("The given noise was not used: the data have their own sigma column.");
    }
  }

  /** A number to four significant digits. */
  public static String number(double value) {
    return rounded(value, 4, RoundingMode.HALF_EVEN);
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value, new MathContext(digits, mode)).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 9 ? decimal.toString() : decimal.toPlainString();
  }
}
