package org.chifit.simulate;

import static org.chifit.simulate.Bench.assertRefused;
import static org.chifit.simulate.Bench.damping;
import static org.chifit.simulate.Bench.pauliChannel;
import static org.chifit.simulate.Bench.random;
import static org.chifit.simulate.NoiseModel.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.Unitary;
import org.junit.jupiter.api.Test;

class NoiseModelTest {
  @Property(tries = 12, seed = "1")
  void errorsFollowTheIdealInTheirOrder(@ForAll @IntRange(max = 2) int in, @ForAll long seed) {
    Channel ideal = RandomOperators.channel(in, 2, 2, random(seed));
    NoiseModel noise =
        NONE.with(Effect.DAMPING, 0.3, 0.1)
            .with(Effect.DEPHASING, 0.05, 0.2)
            .with(Effect.LOCAL_DEPOLARISING, 0.12)
            .withCoherent("XY", 0.3)
            .withCoherent("Z", -0.2);
    ComplexMatrix generator =
        Paulis.matrix("XY")
            .scale(0.3)
            .minus(Paulis.matrix("ZI").plus(Paulis.matrix("IZ")).scale(0.2));
    Channel depolarising = pauliChannel(0.03, 0.03, 0.03);
    Channel expected =
        ideal
            .andThen(Unitary.of(generator.evolution(0.5)))
            .andThen(depolarising.tensor(depolarising))
            .andThen(pauliChannel(0, 0, 0.05).tensor(pauliChannel(0, 0, 0.2)))
            .andThen(damping(0.3).tensor(damping(0.1)));
    assertEquals(0, noise.truth(ideal, seed).distance(expected), 1e-13);
  }

  @Test
  void termsOnSingleQubitsAreRotationsOfThoseQubits() {
    Channel truth = NONE.withCoherent("YI", 0.3).withCoherent("IX", -0.1).truth(Gates.ISWAP, 0);
    assertEquals(
        0, truth.distance(Gates.ISWAP.andThen(Gates.ry(0.3).tensor(Gates.rx(-0.1)))), 1e-14);
  }

  @Test
  void depolarisingMixesInTheWholeRegister() {
    Channel truth = NONE.with(Effect.DEPOLARISING, 0.2).truth(Gates.CNOT, 0);
    assertEquals(0.8 + 0.2 / 16, truth.fidelity(Gates.CNOT), 1e-14);
    assertEquals(0.2 / 16, truth.leastEigenvalue(), 1e-14);
  }

  @Property(tries = 10, seed = "2")
  void aRandomRotationCostsAQuarterOfItsSquaredAngle(
      @ForAll @IntRange(min = 1, max = 3) int n, @ForAll long seed) {
    Unitary gate = Simulation.randomGate(n, seed);
    NoiseModel noise = NONE.with(Effect.RANDOM_COHERENT, 0.02);
    Channel truth = noise.truth(gate, seed);
    // The next term is of order θ⁴.
    assertEquals(1 - 1e-4, truth.fidelity(gate), 1.6e-7);
    assertEquals(1, truth.purity(), 1e-13);
    assertEquals(truth, noise.truth(gate, seed));
    assertNotEquals(truth, noise.truth(gate, seed + 1));
  }

  @Property(tries = 20, seed = "3")
  void everyTruthIsPhysical(@ForAll long seed) {
    var random = random(seed);
    NoiseModel noise = NONE;
    for (Effect effect : Effect.values()) {
      noise = noise.with(effect, random.nextDouble());
    }
    Channel truth = noise.truth(Simulation.randomGate(2, seed), seed);
    assertTrue(truth.leastEigenvalue() >= -1e-14);
    assertEquals(0, truth.traceDefect(), 1e-14);
  }

  @Test
  void impossibleStrengthsAreRefused() {
    assertRefused("from 0 to 1", () -> NONE.with(Effect.DAMPING, 0.1, 5));
    assertRefused("NaN", () -> NONE.with(Effect.GAUSSIAN, Double.NaN));
    assertRefused("takes one number", () -> NONE.with(Effect.DEPOLARISING, 0.1, 0.1));
    assertRefused("rotates nothing", () -> NONE.withCoherent("II", 0.1));
    assertRefused("radians", () -> NONE.withCoherent("X", 90));
    assertRefused("shots", () -> NONE.withShots(0));
    assertRefused("2 values", () -> NONE.with(Effect.DAMPING, 0.1, 0.2).truth(Gates.CNN, 0));
    assertRefused("term ZZ", () -> NONE.withCoherent("ZZ", 0.1).truth(Gates.CNN, 0));
  }
}
