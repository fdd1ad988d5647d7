package org.chifit.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chifit.BadInputException;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Target;
import org.chifit.passes.JointFit;
import org.chifit.verdict.Evidence;
import org.chifit.verdict.PassVerdict;
import org.jspecify.annotations.Nullable;

/**
 * The analysis of data with passes, before its fit. Options that it has no use for have been
 * refused.
 */
final class PassPlan {
  private final Options options;
  private final Dataset data;
  private final JointFit.Model model;

  PassPlan(Dataset data, Options options) {
    this.data = data;
    this.options = options;
    Method only = Method.defaultFor(data);
    if (Method.parse(options.get(Flag.METHOD, only.label())) != only) {
      throw new BadInputException(
          "data with passes are fitted by "
              + only.label()
              + " alone, reduced data too; leave --method out");
    }
    if (TraceCondition.parse(options.get(Flag.TRACE, "fixed")) != TraceCondition.FIXED) {
      throw new BadInputException("a fit with passes has a fixed trace; leave --trace out");
    }
    for (Flag<?> flag :
        List.of(Flag.EPSILON, Flag.RANK, Flag.SPARSE_WEIGHT, Flag.BOOTSTRAP, Flag.TOLERANCE)) {
      if (options.get(flag) != null) {
        throw new BadInputException(flag + " does not apply to a fit with passes; leave it out");
      }
    }
    String name = options.get(Flag.APPARATUS, "auto");
    model =
        Arrays.stream(JointFit.Model.values())
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--apparatus takes auto, local or joint, not \"" + name + "\""));
    JointFit.requirePossible(data, model);
  }

  /** The joint fit. It starts from the target, or else from the ordinary fit of one pass. */
  JointFit fit(Estimator estimator, @Nullable Target target) {
    Dataset once = data.byPasses().get(1);
    if (target == null && once == null) {
      throw new BadInputException(
          "with no row of 1 pass, the fit needs a gate to start from; give --target");
    }
    return new JointFit(
        data,
        estimator,
        target != null ? target : estimator.fit(Objects.requireNonNull(once)).channel(),
        model);
  }

  /** Fits, and weighs the outcome. */
  PassVerdict run(Estimator estimator, Input input) {
    Target target = input.target();
    JointFit joint = fit(estimator, target);
    Dataset once = data.byPasses().get(1);
    Evidence.Reading given = input.reading;
    // The diagnoses look for gross mistakes, which a quick fit shows.
    Evidence evidence =
        once == null || joint.uncertainty().isEmpty()
            ? null
            : new Evidence(
                input.configured(Estimator.projected()).fit(once),
                target,
                new Evidence.Reading(given.relabelling(), Map.of(), given.whole(), given.upToZ()),
                null,
                "",
                null,
                null);
    return new PassVerdict(
        joint, target, evidence, options.get(Flag.CONFIDENCE, Options.DEFAULT_CONFIDENCE));
  }
}
