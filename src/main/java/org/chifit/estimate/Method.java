package org.chifit.estimate;

import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.estimate.iterative.FactoredGradient;
import org.chifit.estimate.iterative.FixedPointAdmm;
import org.chifit.estimate.iterative.ProjectedGradient;
import org.chifit.estimate.sparse.CompressedSensing;
import org.chifit.estimate.sparse.TraceMinimisation;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;

/** The estimators. Below, r = b − Φχ over the real equations. */
public enum Method {
  /** Minimises ‖r‖₂ subject to χ ⪰ 0 and the trace condition. */
  LEAST_SQUARES("ls", new LeastSquares()),
  /** Minimises Σ|χₘₙ| subject to ‖r‖₂ ≤ ε, χ ⪰ 0 and the trace condition. */
  COMPRESSED_SENSING("cs", new CompressedSensing()),
  /** Minimises −Σ count·ln p subject to χ ⪰ 0 and the trace condition. Needs counts. */
  MAXIMUM_LIKELIHOOD("mle", new MaximumLikelihood()),
  /** As {@link #LEAST_SQUARES}, with each row divided by its shot noise. Needs counts. */
  WEIGHTED_LEAST_SQUARES("wls", new WeightedLeastSquares()),
  /** Minimises Tr X subject to ‖r‖₂ ≤ ε and X ⪰ 0, and then scales X to trace 1. */
  TRACE_MINIMISATION("trace-min", new TraceMinimisation()),
  /** Minimises ‖r‖₂ subject to the trace condition alone; the estimate may be unphysical. */
  LINEAR("linear", new LinearInversion()),
  /** {@link #LINEAR}, made physical in closed form: quick, and meant for complete data. */
  PROJECTED("projected", new ProjectedLeastSquares()),
  /** Minimises ‖r‖₂ over χ = Q†Q, at full rank or at {@link Estimator#maxRank(int)}. */
  GRAD("grad", new FactoredGradient()),
  /** Minimises ‖r‖₂ by gradient steps, each projected onto χ ⪰ 0. */
  PROJECTED_GRADIENT("projected-gradient", new ProjectedGradient()),
  /** Minimises ‖χ‖* + λΣ|Sₘₙ| subject to Φ(χ + S) = b, and then makes χ physical. */
  FP_ADMM("fp-admm", new FixedPointAdmm());

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // A procedure has no state.
  private final Procedure procedure;

  Method(String label, Procedure procedure) {
    this.label = label;
    this.procedure = procedure;
  }

  /** The name on the command line and in results, such as {@code ls}. */
  public String label() {
    return label;
  }

  /** Whether the method bounds the residual by an ε. */
  @Internal
  public boolean takesEpsilon() {
    return procedure.takesEpsilon();
  }

  /**
   * The method with this label.
   *
   * @throws BadInputException if there is none
   */
  public static Method parse(String label) {
    List<String> labels = new ArrayList<>();
    for (Method method : values()) {
      if (method.label.equalsIgnoreCase(label)) {
        return method;
      }
      labels.add(method.label);
    }
    throw new BadInputException(
        "unknown method \"" + label + "\"; choose one of " + String.join(", ", labels));
  }

  /** The method to use on this kind of data when none is named. */
  public static Method defaultFor(DataKind kind) {
    return kind.isCounted() ? MAXIMUM_LIKELIHOOD : LEAST_SQUARES;
  }

  /** The same for these data. Probabilities without shots have no likelihood. */
  public static Method defaultFor(Dataset data) {
    return data.isCounted() ? MAXIMUM_LIKELIHOOD : LEAST_SQUARES;
  }

  Procedure procedure() {
    return procedure;
  }
}
