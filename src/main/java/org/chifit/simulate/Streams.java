package org.chifit.simulate;

import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The independent random streams of one seed, so that another design leaves the true process as it
 * was.
 */
enum Streams {
  TARGET(0),
  COHERENT_ERROR(1),
  DESIGN(2),
  VALUES(3),
  CALIBRATION(4),
  TILT(5);

  private final int jumps;

  Streams(int jumps) {
    this.jumps = jumps;
  }

  UniformRandomProvider of(long seed) {
    var random = (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed);
    for (int k = 0; k < jumps; k++) {
      random.jump();
    }
    return random;
  }
}
