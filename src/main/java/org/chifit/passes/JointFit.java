package org.chifit.passes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.chifit.BadInputException;
import org.chifit.Heap;
import org.chifit.assess.GateBudget;
import org.chifit.assess.Residuals;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * A gate fitted together with its inputs and read-outs, from runs with several numbers of passes.
 *
 * <p>{@link Stages} find the right basin. The fit is then made physical, in the frame where the
 * apparatus is nearest to the intended one. Positivity biases that estimate, so figures with a
 * standard deviation come from one more fit without constraints, in the same frame.
 */
public final class JointFit {
  /**
   * How far an input or an observable is taken to be from the intended one. This fixes the frame.
   */
  static final double APPARATUS_RANGE = 0.1;

  /**
   * The whole range of a gate's entry. So wide a prior has no say in the frame, and makes what the
   * data do not see as uncertain as it is.
   */
  static final double WHOLE_RANGE = 1;

  /** The gain in log-likelihood below which a fit ends, after taking that step. */
  private static final double SETTLED = 0.03;

  /**
   * Joint inputs and read-outs are tried below this p-value of the local ones, and taken below the
   * next.
   */
  private static final double DOUBTED = 0.05;

  private static final double REJECTED = 0.01;

  /** Which inputs and read-outs are fitted. */
  public enum Model {
    /** Local ones, unless the data reject those in favour of joint ones. */
    AUTO,
    /** Each qubit's own, shared by all settings that name them. */
    LOCAL,
    /** Any state for each input, and any measurement for each read-out. */
    JOINT
  }

  /** A step in the passes that is too long for counting the turns. */
  public record Gap(int from, int to) {}

  private final Prediction physical;
  private final @Nullable Gap gap;
  private final @Nullable Uncertainty uncertainty;
  private final List<Misfit> misfits;
  private final double positivity;
  private final Fit<Channel> fit;

  /**
   * Fits data with passes, with the estimator's noise, limits and listener.
   *
   * @param start a gate near the true one
   */
  public JointFit(Dataset given, Estimator estimator, Target start, Model model) {
    long started = System.nanoTime();
    requirePossible(given, model);
    StoppingRule rule = new StoppingRule(estimator.solver().settings(), estimator.listener());
    Stages stages = stages(given, estimator.sigma(), start, model, rule);
    gap = stages.gap;
    PassData data = stages.estimate.data;
    Unknowns unknowns = stages.estimate.unknowns;
    double[] intended = unknowns.intended(start);
    Descent constrained =
        new Descent(
            stages.estimate, intended, unknowns.prior(WHOLE_RANGE, APPARATUS_RANGE), true, rule);
    Status status = constrained.run(SETTLED);
    // After very many passes, no linear model may reach the physical set. Fewer passes then lead
    // there.
    if (!constrained.isFeasible()) {
      double[] z = intended;
      for (int runs : stages.runs) {
        constrained =
            new Descent(
                new Prediction(data, unknowns, runs, z),
                intended,
                unknowns.prior(WHOLE_RANGE, APPARATUS_RANGE),
                true,
                rule);
        status = constrained.run(SETTLED);
        z = Turns.towards(intended, unknowns, constrained.estimate().z);
      }
    }
    physical = stages.estimate.at(Turns.towards(intended, unknowns, constrained.estimate().z));
    Descent free =
        new Descent(
            physical, physical.z, unknowns.prior(Stages.GATE_RANGE, APPARATUS_RANGE), false, rule);
    Status last = free.run(SETTLED);
    status = rule.limit() != null || status == Status.OPTIMAL ? last : status;
    uncertainty =
        last == Status.OPTIMAL || last == Status.STALLED ? free.uncertainty(WHOLE_RANGE) : null;
    misfits =
        uncertainty == null
            ? List.of()
            : Misfit.byRun(free.estimate(), free.uncertainty(Stages.GATE_RANGE).leverages());
    double cost = 2 * (data.loss(physical.means) - data.loss(free.estimate().means));
    // No more constraints than unknowns can be active, so this test errs on the safe side.
    positivity =
        uncertainty == null
            ? Double.NaN
            : ChiSquaredDistribution.of(unknowns.size).survivalProbability(cost);
    int rank =
        uncertainty == null ? unknowns.inputsFrom : unknowns.inputsFrom - uncertainty.unseen();
    fit =
        Fit.ofPasses(
            given,
            estimator,
            solution(status, rule.iterations()),
            rank,
            (System.nanoTime() - started) * 1e-9);
  }

  /** Refuses data that cannot be fitted with this model. */
  public static void requirePossible(Dataset data, Model model) {
    String obstacle =
        data.device().isPresent()
            ? "a device or a calibration, since it finds the apparatus's errors itself; leave that out"
            : PassData.obstacle(data);
    if (obstacle != null) {
      throw new BadInputException("a fit with passes does not take " + obstacle);
    }
    if (IntStream.range(0, data.size()).allMatch(k -> data.passes(k) == 0)) {
      throw new BadInputException(
          "every row has 0 passes, so the gate was never applied; measure 1, 2, 4, … passes too");
    }
    if (model == Model.JOINT && data.inputQubits() > 2) {
      throw new BadInputException("--apparatus joint is for one or two qubits; use local");
    }
  }

  /** Whether such measurements could be fitted jointly, had they passes. */
  public static boolean couldRepeat(Dataset data) {
    return data.inputQubits() == data.outputQubits() && PassData.obstacle(data) == null;
  }

  private static Stages stages(
      Dataset given, double sigma, Target start, Model model, StoppingRule rule) {

    boolean two = given.inputQubits() == 2;
    Stages first = stages(new PassData(given, sigma), two && model == Model.JOINT, start, rule);
    if (model != Model.AUTO || !two || first.uncertainty == null) {
      return first;
    }
    Misfit local = first.misfit();
    if (first.estimate.data.noiseIsKnown && !(local.pValue() < DOUBTED)) {
      return first;
    }
    Stages second = stages(new PassData(given, sigma), true, start, rule);
    if (second.status != Status.OPTIMAL) {
      return first;
    }
    Misfit joint = second.misfit();
    double added = local.freedom() - joint.freedom();
    if (added < 1 || !joint.isTestable()) {
      return first;
    }
    // The F test asks whether the further unknowns explain more than their share. Drift does not
    // pass it.
    double unit = Math.pow(first.estimate.data.noise() / second.estimate.data.noise(), 2);
    double ratio =
        (unit * local.chiSquared() - joint.chiSquared())
            / added
            / (joint.chiSquared() / joint.freedom());
    boolean exact = !first.estimate.data.noiseIsKnown && local.chiSquared() < local.freedom() / 2;
    return !exact && FDistribution.of(added, joint.freedom()).survivalProbability(ratio) < REJECTED
        ? second
        : first;
  }

  private static Stages stages(PassData data, boolean joint, Target start, StoppingRule rule) {
    Unknowns unknowns = new Unknowns(data, joint);
    long bytes = 40L * unknowns.size * unknowns.size;
    if (bytes > Heap.size() || bytes > 40L * Integer.MAX_VALUE) {
      throw Heap.shortage(bytes, "this fit with passes needs", Heap.ENLARGE);
    }
    return new Stages(data, unknowns, start, rule);
  }

  private Solution solution(Status status, int iterations) {
    PassData data = physical.data;
    double squares = 0;
    double surprise = 0;
    for (int k = 0; k < physical.means.length; k++) {
      double mean = physical.means[k];
      squares += Math.pow((mean - data.values[k]) / (data.counted ? 1 : data.precisions[k]), 2);
      surprise -=
          data.counted && data.values[k] > 0
              ? data.precisions[k] * data.values[k] * Math.log(mean)
              : 0;
    }
    double residual = Math.sqrt(squares);
    return new Solution(
        physical.unknowns.gate(physical.z, 1).entries(),
        status,
        data.counted ? surprise : residual,
        Double.NEGATIVE_INFINITY,
        residual,
        iterations,
        null);
  }

  /** The physical gate, in the frame where the apparatus is nearest to the intended one. */
  public Fit<Channel> fit() {
    return fit;
  }

  /** The numbers of passes, ascending. */
  public List<Integer> passes() {
    return Arrays.stream(physical.data.passes).boxed().toList();
  }

  /** The first step in the passes that leaves an angle ambiguous. */
  public Optional<Gap> gap() {
    return Optional.ofNullable(gap);
  }

  /** Whether the inputs and read-outs were fitted as joint ones. */
  public boolean isJoint() {
    return physical.unknowns.joint;
  }

  /** Whether the read-outs are an ensemble's signal, which has a gain and no wrong outcomes. */
  public boolean isSignal() {
    return physical.unknowns.signal;
  }

  /** The noise of a value if it had to be estimated from the residual, which leaves no test. */
  public OptionalDouble estimatedNoise() {
    return physical.data.noiseIsKnown
        ? OptionalDouble.empty()
        : OptionalDouble.of(physical.data.noise());
  }

  /** Each qubit's inputs and read-outs. */
  public List<QubitApparatus> apparatus() {
    return IntStream.range(0, physical.unknowns.qubits)
        .mapToObj(q -> QubitApparatus.of(physical.unknowns, physical.z, q))
        .toList();
  }

  /** The unbiased figures; none if a limit was reached. */
  public Optional<Uncertainty> uncertainty() {
    return Optional.ofNullable(uncertainty);
  }

  /** The misfit of each run; none if a limit was reached. */
  public List<Misfit> misfits() {
    return misfits;
  }

  /** The misfit of all runs. */
  public Misfit misfit() {
    return Misfit.sum(misfits);
  }

  /**
   * An upper bound on the chance that noise alone makes positivity cost as much likelihood as it
   * does.
   */
  public double positivityPValue() {
    return positivity;
  }

  /**
   * The signal that each run has kept, of the target or else of the unitary nearest to the
   * estimate.
   */
  public List<Decay> decay(@Nullable Target target) {
    return Decay.of(physical, GateBudget.unitaryOf(target == null ? fit.channel() : target));
  }

  /** Measured minus fitted values. */
  public Residuals residuals() {
    List<Integer> order =
        IntStream.range(0, fit.data().size())
            .boxed()
            .sorted(Comparator.comparing(fit.data()::passes))
            .toList();
    return new Residuals(
        fit.data().subset(order.stream().mapToInt(Integer::intValue).toArray()),
        fit.sigma(),
        physical.means);
  }
}
