package org.chifit.batch;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Independent random streams named by a seed and a path of numbers, such as (size, trial). */
public final class Seeds {
  private Seeds() {}

  /** The seed at this path: h = mix(seed), then h ← mix(h + step), with SplitMix64's mix. */
  public static long derive(long seed, long... path) {
    long hash = mix(seed);
    for (long step : path) {
      hash = mix(hash + step);
    }
    return hash;
  }

  /** A new xoshiro256++ generator for this path. */
  public static UniformRandomProvider random(long seed, long... path) {
    SplitMix64 state = new SplitMix64(derive(seed, path));
    return new XoShiRo256PlusPlus(state.next(), state.next(), state.next(), state.next());
  }

  private static long mix(long value) {
    return new SplitMix64(value).next();
  }
}
