package org.chifit.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.operator.RandomOperators;

class RepairTest {
  @Property(tries = 200, seed = "1")
  void anyPointBecomesPhysicalAndANearlyPhysicalOneBarelyMoves(
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll TraceCondition trace,
      @ForAll boolean near,
      @ForAll long seed) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    double[] exact = RandomOperators.channel(in, out, 2, random).coordinates();
    double[] x = exact.clone();
    for (int k = 0; k < x.length; k++) {
      x[k] += (near ? 1e-8 : 3) * random.nextDouble(-1, 1);
    }
    double[] repaired = new Repair(Frame.choi(in, out), trace).physical(x);
    Channel channel = Channel.ofCoordinates(in, out, repaired);
    assertTrue(channel.leastEigenvalue() >= -1e-12);
    double[] survival = channel.survival().eigenvalues();
    double least = survival[0];
    double most = survival[survival.length - 1];
    switch (trace) {
      case FIXED -> assertEquals(0, channel.traceDefect(), 1e-12);
      case AT_MOST -> assertTrue(most <= 1 + 1e-12);
      case PROPORTIONAL -> assertEquals(least, most, 1e-12);
      case FREE -> assertTrue(least >= -1e-12);
    }
    if (near) {
      assertArrayEquals(exact, repaired, 1e-6);
    }
  }
}
