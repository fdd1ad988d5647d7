package org.chifit.assess.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chifit.Internal;
import org.chifit.assess.Figures;
import org.chifit.assess.GateBudget;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Unitary;

/**
 * The terms of a {@link GateBudget} with their standard deviations, and which of them are findings.
 * They are judged on the linear estimate, since positivity gives a physical one small errors that
 * are not there. Immutable.
 *
 * <p>An angle or a shift is a finding if it stands out from 0. A rate must also stand out from the
 * mean of the rates that are not findings, since depolarising raises them all alike. The threshold
 * is Bonferroni's for all 3(d² − 1) terms.
 */
@Internal
public final class GateFindings {
  /** The chance that noise alone gives a finding. */
  public static final double FALSE_ALARM = 0.05;

  /** A wider gate has so many terms that only the estimate's largest are judged. */
  private static final int WHOLE_QUBITS = 3;

  private static final int LARGEST = 6;

  /** For a wider gate each term would cost about as much as a fit, so none is tested. */
  public static final int MOST_QUBITS = 4;

  /** A kind of term. */
  public enum Kind {
    ROTATION,
    RATE,
    SHIFT;

    /** The estimate's own terms of this kind, largest first. */
    public Map<String, Double> of(GateBudget budget) {
      return switch (this) {
        case ROTATION -> budget.rotations();
        case RATE -> budget.pauliRates();
        case SHIFT -> budget.nonUnital();
      };
    }
  }

  /** A total of the budget. */
  public enum Total {
    INFIDELITY,
    COHERENT,
    STOCHASTIC,
    LOSS,
    /** The sum of the rates that are not findings. */
    OTHER_RATES
  }

  private final int judged;
  private final double threshold;
  private final double resolution;
  private final Map<Kind, List<Term>> terms = new EnumMap<>(Kind.class);
  private final Map<Total, Figure> totals = new EnumMap<>(Total.class);

  /** The findings of a budget against this target, from the data of the budget's estimate. */
  public GateFindings(GateBudget budget, Unitary target, Figures linear) {
    int each = budget.rotations().size();
    resolution = linear.resolution();
    judged = target.qubits() <= WHOLE_QUBITS ? each : LARGEST;
    threshold = linear.deviations(FALSE_ALARM / (2 * Kind.values().length * each));
    if (target.qubits() > MOST_QUBITS) {
      for (Kind kind : Kind.values()) {
        Map<String, Double> own = kind.of(budget);
        judge(
            kind,
            budget,
            p -> Optional.of(new Term(p, own.getOrDefault(p, 0.0), Double.NaN, false, false)));
      }
      return;
    }
    Functionals functionals = new Functionals(budget);
    Map<String, Double> angles = budget.rotations();
    judge(
        Kind.ROTATION,
        budget,
        p -> term(p, linear, functionals.angleCorrection(p), angles.getOrDefault(p, 0.0)));
    judge(Kind.SHIFT, budget, p -> term(p, linear, functionals.shift(p), 0));
    judge(Kind.RATE, budget, p -> term(p, linear, functionals.rate(p), 0));
    double[] otherRates = siftRates(functionals, linear, each);

    double[] toTarget = functionals.fidelity(target);
    add(Total.INFIDELITY, linear.of(Vectors.times(-1, toTarget)), 1);
    add(Total.LOSS, linear.of(Vectors.times(-1, functionals.trace())), 1);
    // The linear estimate's own rotation gains more than the budget's; but noise adds sd² to θ².
    double gain = 0;
    for (Term term : terms(Kind.ROTATION)) {
      double step = term.value() - angles.getOrDefault(term.pauli(), 0.0);
      gain += functionals.contrast(term.pauli()) * (step * step - term.sd() * term.sd()) / 4;
    }
    if (terms(Kind.ROTATION).size() == each) {
      double[] toNearest = functionals.fidelity(budget.nearestUnitary());
      add(Total.COHERENT, linear.of(Vectors.plus(toNearest, -1, toTarget)), gain);
      add(Total.STOCHASTIC, linear.of(functionals.stochastic()), -gain);
      add(Total.OTHER_RATES, linear.of(otherRates), -gain);
    }
  }

  private void add(Total total, Optional<Figure> figure, double constant) {
    figure.ifPresent(it -> totals.put(total, plus(it, constant)));
  }

  private static Figure plus(Figure figure, double constant) {
    return new Figure(figure.value() + constant, figure.sd());
  }

  private Optional<Term> term(String pauli, Figures linear, double[] c, double constant) {
    return linear
        .of(c)
        .map(it -> plus(it, constant))
        .map(
            it ->
                new Term(
                    pauli,
                    it.value(),
                    it.sd(),
                    standsOut(Math.abs(it.value()), it.sd()),
                    linear.restsOnFrame(c)));
  }

  private void judge(Kind kind, GateBudget budget, Function<String, Optional<Term>> estimate) {
    List<Term> all = new ArrayList<>();
    for (String pauli : kind.of(budget).keySet().stream().limit(judged).toList()) {
      estimate.apply(pauli).ifPresent(all::add);
    }
    all.sort(Comparator.comparingDouble(term -> -Math.abs(term.value())));
    terms.put(kind, List.copyOf(all));
  }

  private boolean standsOut(double value, double sd) {
    return value >= resolution && value > threshold * sd;
  }

  /** Keeps as findings the rates above the mean of the rest, and returns the rest's sum. */
  private double[] siftRates(Functionals functionals, Figures linear, int count) {
    double[] rest = functionals.stochastic();
    int left = count;
    List<Term> sifted = new ArrayList<>();
    for (Term term : terms(Kind.RATE)) {
      boolean found = term.finding() && term.value() > 0 && left > 1;
      if (found) {
        double[] own = functionals.rate(term.pauli());
        double[] others = Vectors.plus(rest, -1, own);
        found =
            linear
                .of(Vectors.plus(own, -1.0 / (left - 1), others))
                .filter(excess -> standsOut(excess.value(), excess.sd()))
                .isPresent();
        rest = found ? others : rest;
        left -= found ? 1 : 0;
      }
      sifted.add(new Term(term.pauli(), term.value(), term.sd(), found, term.restsOnFrame()));
    }
    terms.put(Kind.RATE, List.copyOf(sifted));
    return rest;
  }

  /** How many terms of each kind were looked at: all, or for a wide gate the largest. */
  public int judged() {
    return judged;
  }

  /** The standard deviations by which a finding stands out. */
  public double threshold() {
    return threshold;
  }

  /** Those looked at that the data determine, largest first. */
  public List<Term> terms(Kind kind) {
    return terms.getOrDefault(kind, List.of());
  }

  /** The terms that stand out, largest first. */
  public List<Term> findings(Kind kind) {
    return terms(kind).stream().filter(Term::finding).toList();
  }

  /** A total without the bias of positivity, if the data determine it and the noise is known. */
  public Optional<Figure> total(Total total) {
    return Optional.ofNullable(totals.get(total)).filter(it -> !Double.isNaN(it.sd()));
  }

  /**
   * ½√Σsd² over the angles: about the least diamond distance that noise gives a perfect gate. NaN
   * unless the data determine some angle, and the noise is known.
   */
  public double diamondFromNoise() {
    List<Term> angles = terms(Kind.ROTATION);
    double variance = angles.stream().mapToDouble(term -> term.sd() * term.sd()).sum();
    return angles.isEmpty() ? Double.NaN : Math.sqrt(variance) / 2;
  }

  /** The least error that can be a finding. */
  public double resolution() {
    return resolution;
  }
}
