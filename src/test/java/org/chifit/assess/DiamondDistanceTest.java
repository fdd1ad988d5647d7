package org.chifit.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiamondDistanceTest {
  static UniformRandomProvider random(long seed) {
    return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  private static Channel pauliChannel(double... chances) {
    return Kraus.of(
            IntStream.range(0, 4)
                .mapToObj(k -> Paulis.matrix(Paulis.label(k, 1)).scale(Math.sqrt(chances[k])))
                .toList())
        .channel();
  }

  private static void assertDistance(double expected, Target a, Target b) {
    DiamondDistance found = DiamondDistance.between(a, b);
    String message = found + " should enclose " + expected;
    assertTrue(found.lower() <= expected + 1e-12 && expected - 1e-12 <= found.upper(), message);
    assertEquals(found.lower(), found.upper(), 2e-7 * expected + 1e-15, message);
    assertTrue(found.isTight());
  }

  @Test
  void theNormBetweenPauliChannelsIsTheSumOfTheirDifferencesAndTheDistanceHalfOfIt() {
    assertDistance(0.8 / 2, pauliChannel(0.2, 0.3, 0.2, 0.3), pauliChannel(0.5, 0.4, 0.05, 0.05));
  }

  /** The best input is then a pair of eigenvectors, far from the maximally entangled start. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aUnitaryErrorGivesTheSineOfHalfTheArcOfItsEigenvalues(int qubits) {
    UniformRandomProvider random = random(qubits);
    Unitary gate = RandomOperators.unitary(qubits, random);
    ComplexMatrix hamiltonian = RandomOperators.state(qubits, 1 << qubits, random).matrix();
    double[] phases = hamiltonian.eigenvalues();
    assertDistance(
        Math.sin((phases[phases.length - 1] - phases[0]) / 2),
        gate.andThen(Unitary.of(hamiltonian.evolution(1))),
        gate);
  }

  @Test
  void gatesThatOneInputTellsApartAreAtDistanceOne() {
    assertDistance(1, Gates.CZ, Gates.identity(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void depolarisingGivesItsInfidelityAndDampingTheChanceThatAllOnesDecays(int qubits) {
    Unitary gate = RandomOperators.unitary(qubits, random(5));
    Channel depolarised = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.07).truth(gate, 0);
    assertDistance(0.07 * (1 - Math.pow(4, -qubits)), depolarised, gate);
    Channel damped = NoiseModel.NONE.with(Effect.DAMPING, 0.1).truth(gate, 0);
    assertDistance(1 - Math.pow(0.9, qubits), damped, gate);
  }

  @Test
  void aTinyErrorKeepsItsRelativeAccuracy() {
    assertDistance(Math.sin(0.5e-6), Gates.crx(1e-6), Gates.identity(2));
  }

  @Test
  void uniformLossGivesHalfOfWhatIsLost() {
    assertDistance(0.36 / 2, Kraus.of(List.of(Gates.T.matrix().scale(0.8))).channel(), Gates.T);
  }

  @Test
  void betweenStatesItIsTheTraceDistance() {
    State a = RandomOperators.state(2, 3, random(1));
    State b = RandomOperators.state(2, 1, random(2));
    assertDistance(StateBudget.of(a).traceDistance(b), a, b);
  }

  @Test
  void equalMapsAreAtZeroAndUnequalWidthsAreRefused() {
    assertDistance(0, Gates.ISWAP, Gates.ISWAP);
    assertThrows(BadInputException.class, () -> DiamondDistance.between(Gates.T, Gates.CZ));
  }

  @Test
  void fourQubitsGetBoundsThatHoldAndSayThatTheyAreLoose() {
    Unitary gate = Gates.CNOT.tensor(Gates.ISWAP);
    DiamondDistance found =
        DiamondDistance.between(NoiseModel.NONE.with(Effect.DAMPING, 0.1).truth(gate, 0), gate);
    double exact = 1 - Math.pow(0.9, 4);
    assertTrue(found.lower() <= exact && exact <= found.upper() + 1e-12, found.toString());
    assertFalse(found.isTight());
  }

  @Property(tries = 25, seed = "6")
  void itIsTightAndNoEntangledInputExceedsIt(
      @ForAll @IntRange(min = 1, max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll @IntRange(min = 2, max = 4) int rank,
      @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    Channel a = RandomOperators.channel(in, out, rank, random);
    Channel b = RandomOperators.channel(in, out, 3, random);
    DiamondDistance found = DiamondDistance.between(a, b);
    assertTrue(found.isTight(), found.toString());
    Channel idle = Channel.identity(in);
    for (int trial = 0; trial < 5; trial++) {
      State input = RandomOperators.state(2 * in, 1, random);
      double seen =
          StateBudget.of(a.tensor(idle).apply(input)).traceDistance(b.tensor(idle).apply(input));
      assertTrue(seen <= found.upper() + 1e-12);
    }
  }
}
