package org.chifit.design;

import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.TraceCondition;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.End;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.Witnesses;

/**
 * Chooses the measurements that certify the highest fidelity to a gate or a pure state, and says
 * what interval to expect of a design. Immutable.
 *
 * <pre>{@code
 * FidelityDesign planner = FidelityDesign.withNoise(Gates.CNOT, 0.02);
 * Dataset plan = planner.choose(Design.of(2, ReadoutSet.all(DataKind.PEAKS, 2)), 30, seed);
 * double certified = planner.expected(plan, 0.95).lower();
 * }</pre>
 */
public final class FidelityDesign {
  /** Input and output together. A search of this size takes minutes. */
  private static final int MOST_QUBITS = 8;

  private static final long MOST_CANDIDATES = 200_000;

  /** The interval that values without scatter would give; half of all experiments lie higher. */
  public record Expected(double lower, double upper) {}

  /** Follows a search on its thread, and may stop it. */
  @FunctionalInterface
  public interface Watcher {
    /** Called often, with the share of the planned work that is done. */
    void update(double share);

    /** Whether to stop now with the best rows so far. Interrupting the thread does the same. */
    default boolean stopRequested() {
      return false;
    }
  }

  private final Target target;
  private final double sigma;

  /** 0 for Gaussian noise. */
  private final long shots;

  private final double confidence;

  private FidelityDesign(Target target, double sigma, long shots, double confidence) {
    Witnesses.requirePure(target);
    this.target = target;
    this.sigma = sigma;
    this.shots = shots;
    this.confidence = IntervalRule.requireConfidence(confidence);
  }

  /** For peaks or expectations with Gaussian noise of this size, at a confidence of 0.95. */
  public static FidelityDesign withNoise(Target target, double sigma) {
    if (!(sigma >= 0 && Double.isFinite(sigma))) {
      throw new BadInputException(
          "the noise σ must be a finite number that is not negative, not " + sigma);
    }
    return new FidelityDesign(target, sigma, 0, 0.95);
  }

  /** For counts with this many trials in each setting, at a confidence of 0.95. */
  public static FidelityDesign withShots(Target target, long shots) {
    if (shots < 1) {
      throw new BadInputException("shots must be at least 1, not " + shots);
    }
    return new FidelityDesign(target, Double.NaN, shots, 0.95);
  }

  /** The same for an interval of another level. */
  public FidelityDesign confidence(double level) {
    return new FidelityDesign(target, sigma, shots, level);
  }

  /** The fidelity of the depolarised target whose lower end {@link #choose} raises. */
  public static double referenceFidelity() {
    return End.LOWER.reference();
  }

  /**
   * This many distinct rows of the candidates, in their order, with placeholders for values. A
   * local search finds them, so they are not proven best. It takes seconds up to three-qubit gates.
   *
   * @param seed breaks ties and steers the search
   */
  public Dataset choose(Design candidates, int size, long seed) {
    return choose(candidates, size, seed, share -> {});
  }

  /** The same with someone who follows the search. */
  public Dataset choose(Design candidates, int size, long seed, Watcher watcher) {
    requireSuits(candidates);
    String unit = shots > 0 ? "settings" : "rows";
    if (target.inputQubits() + target.outputQubits() > MOST_QUBITS) {
      throw new BadInputException(
          "the search takes gates of up to four qubits and states of up to eight; for more, take"
              + " random "
              + unit);
    }
    if (candidates.rows() > MOST_CANDIDATES) {
      throw new BadInputException(
          "the search takes up to "
              + MOST_CANDIDATES
              + " candidates, not "
              + candidates.rows()
              + "; give a smaller set of read-outs or inputs");
    }
    if (size < 1 || size > candidates.rows()) {
      throw new BadInputException(
          "the size must be from 1 to the "
              + candidates.rows()
              + " candidate "
              + unit
              + ", not "
              + size);
    }
    Dataset all = candidates.configurations();
    double radius = IntervalRule.radius(law(all.subset(new int[] {0})), confidence);
    return all.subset(new RowSearch(all, target, radius, size, Seeds.random(seed), watcher).run());
  }

  /**
   * The interval to expect of these configurations, if the truth is the depolarised target of this
   * fidelity. Other errors of the same size give somewhat other intervals.
   */
  public Expected expected(Dataset design, double fidelity) {
    requireSuits(Design.of(design));
    if (!(fidelity >= 0 && fidelity <= 1)) {
      throw new BadInputException("a fidelity lies from 0 to 1, not at " + fidelity);
    }
    CoefficientMatrix phi = CoefficientMatrix.on(design, null);
    IntervalRule rule =
        IntervalRule.of(
            law(design), phi, target, TraceCondition.FIXED, confidence, ProgressListener.NONE);
    IntervalRule.Bounds bounds = rule.apply(phi.apply(Witnesses.depolarised(target, fidelity)));
    return new Expected(bounds.lower(), bounds.upper());
  }

  private NoiseLaw law(Dataset design) {
    return NoiseLaw.planned(design, (double) shots, sigma);
  }

  private void requireSuits(Design design) {
    if (design.kind().hasUnknownFlux()) {
      throw new BadInputException("projectors cannot be planned; choose counts, of whole bases");
    }
    if (design.kind().isCounted() != (shots > 0)) {
      throw new BadInputException("counts are planned by their shots, and other data by their σ");
    }
    if (Measurements.registerOf(design.row(0)) != null) {
      throw new BadInputException("a herald or a detector has no fidelity interval to plan for");
    }
    design.requireWidths(target.channel());
  }
}
