package org.chifit.validation.claims;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.chifit.operator.Target;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;

/** Scales a model's errors of the process together, and leaves those of the apparatus alone. */
final class ScaledErrors {
  private static final List<Effect> SCALED =
      List.of(
          Effect.RANDOM_COHERENT,
          Effect.DEPOLARISING,
          Effect.LOCAL_DEPOLARISING,
          Effect.DEPHASING,
          Effect.DAMPING);

  private ScaledErrors() {}

  /** The multiple of these errors whose truth has this fidelity at this seed, if there is one. */
  static Optional<NoiseModel> toFidelity(
      NoiseModel errors, double leakage, Target target, double fidelity, long seed) {
    DoublePredicate tooSmall =
        factor -> times(factor, errors, leakage).truth(target, seed).fidelity(target) > fidelity;
    double low = 0;
    double high = 1;
    while (tooSmall.test(high)) {
      high *= 1.25;
      if (high > 1000) {
        return Optional.empty();
      }
    }
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (tooSmall.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Optional.of(times(low, errors, leakage));
  }

  private static NoiseModel times(double factor, NoiseModel errors, double leakage) {
    NoiseModel model = errors.withLeakage(factor * leakage);
    for (Effect effect : SCALED) {
      // An infidelity is quadratic in an angle, so the root keeps the coherent share.
      double times = effect == Effect.RANDOM_COHERENT ? Math.sqrt(factor) : factor;
      double[] strength = Arrays.stream(errors.strength(effect)).map(s -> times * s).toArray();
      model = model.with(effect, strength);
    }
    return model;
  }
}
