package org.chifit.assess;

import static org.chifit.assess.DiamondDistanceTest.random;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final double EXACT = 1e-9;

  private static void assertTerms(Map<String, Double> expected, Map<String, Double> found) {
    assertTrue(found.keySet().containsAll(expected.keySet()));
    found.forEach((p, value) -> assertEquals(expected.getOrDefault(p, 0.0), value, EXACT, p));
  }

  private static Unitary rotation(Map<String, Double> angles, int qubits) {
    ComplexMatrix sum = ComplexMatrix.zero(1 << qubits, 1 << qubits);
    for (Map.Entry<String, Double> term : angles.entrySet()) {
      sum = sum.plus(Paulis.matrix(term.getKey()).scale(term.getValue()));
    }
    return Unitary.of(sum.evolution(0.5));
  }

  @Test
  void rotationsAndDephasingAfterAnyGateComeBackWithTheirSignsAndQubits() {
    Unitary gate = RandomOperators.unitary(2, random(3));
    NoiseModel errors =
        NoiseModel.NONE
            .withCoherent("ZZ", 0.1)
            .withCoherent("YI", -0.04)
            .with(Effect.DEPHASING, 0.01, 0.03);
    GateBudget budget = GateBudget.of(errors.truth(gate, 0), gate);
    assertTerms(Map.of("ZZ", 0.1, "YI", -0.04), budget.rotations());
    assertTerms(Map.of("ZI", 0.0097, "IZ", 0.0297, "ZZ", 0.0003), budget.pauliRates());
    assertTerms(Map.of(), budget.nonUnital());
    assertEquals(List.of("ZZ", "YI"), List.copyOf(budget.rotations().keySet()).subList(0, 2));
    assertEquals(0.99 * 0.97, budget.nearestFidelity(), EXACT);
  }

  @Test
  void dampingIsNonUnitalAndRotatesNothing() {
    Channel damped = NoiseModel.NONE.with(Effect.DAMPING, 0.36).truth(Gates.SX, 0);
    GateBudget budget = GateBudget.of(damped, Gates.SX);
    assertTerms(Map.of("Z", 0.36), budget.nonUnital());
    assertTerms(Map.of("X", 0.09, "Y", 0.09, "Z", 0.01), budget.pauliRates());
    assertTerms(Map.of(), budget.rotations());
    assertEquals(0.36, budget.nonUnitalNorm(), EXACT);
    assertEquals((0.64 + 0.64 + 0.64 * 0.64) / 3, budget.unitarity(), EXACT);
  }

  @Test
  void unitaritySeesDepolarisingAndNoRotation() {
    NoiseModel errors = NoiseModel.NONE.withCoherent("XYZ", 0.7).with(Effect.DEPOLARISING, 0.1);
    assertEquals(0.81, GateBudget.of(errors.truth(Gates.CNN, 0), Gates.CNN).unitarity(), EXACT);
  }

  @Test
  void aGateOrthogonalToItsTargetIsAHalfTurn() {
    GateBudget budget = GateBudget.of(Gates.T.andThen(Gates.Y).channel(), Gates.T);
    assertEquals(Math.PI, Math.abs(budget.rotations().get("Y")), EXACT);
    assertEquals(1, budget.coherent(), EXACT);
  }

  @Test
  void theGlobalPhaseOfTheTargetDoesNotChangeTheAngles() {
    Map<String, Double> angles = Map.of("ZX", 1.5, "IY", -0.9, "XI", 0.3);
    Unitary target = Unitary.of(Gates.CZ.matrix().scale(Math.cos(2.9), Math.sin(2.9)));
    Channel process = Gates.CZ.andThen(rotation(angles, 2)).channel();
    assertTerms(angles, GateBudget.of(process, target).rotations());
  }

  @Test
  void lossIsNeitherCoherentNorStochastic() {
    Channel lossy = Kraus.of(List.of(Gates.H.matrix().scale(0.8))).channel();
    GateBudget budget = GateBudget.of(lossy, Gates.H);
    assertEquals(0.36, budget.loss(), EXACT);
    assertEquals(0, budget.coherent(), EXACT);
    assertEquals(0, budget.stochastic(), EXACT);
  }

  @Test
  void aProcessThatForgetsItsInputIsAllStochastic() {
    for (Effect total : List.of(Effect.DEPOLARISING, Effect.DAMPING)) {
      GateBudget budget = GateBudget.of(NoiseModel.NONE.with(total, 1).truth(Gates.T, 0), Gates.T);
      assertEquals(0.75, budget.stochastic(), EXACT);
      assertTerms(Map.of(), budget.rotations());
    }
  }

  @Test
  void whatIsNotAGateOrHasAnotherWidthIsRefused() {
    assertThrows(BadInputException.class, () -> GateBudget.of(States.bell().channel(), Gates.CZ));
    assertThrows(BadInputException.class, () -> GateBudget.of(Gates.T.channel(), Gates.CZ));
  }

  @Property(tries = 30, seed = "6")
  void thePartsAddUpAndTheAnglesRebuildAUnitaryThatNoNeighbourBeats(
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll @IntRange(min = 1, max = 4) int rank,
      @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    Unitary target = RandomOperators.unitary(qubits, random);
    Channel process = RandomOperators.channel(qubits, rank, random);
    GateBudget budget = GateBudget.of(process, target);
    double rates = budget.pauliRates().values().stream().mapToDouble(rate -> rate).sum();
    assertEquals(1 - process.fidelity(target), budget.coherent() + rates, EXACT);
    Unitary rebuilt = target.andThen(rotation(budget.rotations(), qubits));
    assertEquals(1, rebuilt.channel().fidelity(budget.nearestUnitary()), EXACT);
    for (String pauli : budget.rotations().keySet()) {
      for (double angle : new double[] {-0.01, 0.01}) {
        Unitary neighbour = rebuilt.andThen(Gates.rotation(pauli, angle));
        assertTrue(process.fidelity(neighbour) <= budget.nearestFidelity() + EXACT);
      }
    }
  }

  @Test
  void aWernerStateHasItsClosedFormsInAnyLocalBasis() {
    Unitary local = Gates.T.andThen(Gates.rx(0.4)).tensor(Gates.ry(1.1).andThen(Gates.S));
    State pure = local.channel().apply(States.bell());
    State werner = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.2).truth(pure, 0).state();
    StateBudget budget = StateBudget.of(werner);
    assertEquals((3 * 0.8 - 1) / 2, budget.concurrence().orElseThrow(), EXACT);
    assertEquals(0.15, budget.traceDistance(pure), EXACT);
    assertEquals(0.85, budget.largestEigenvalue(), EXACT);
    assertEquals(0.85 * 0.85 + 3 * 0.05 * 0.05, budget.purity(), EXACT);
    double nats = -0.85 * Math.log(0.85) - 0.15 * Math.log(0.05);
    assertEquals(nats / Math.log(2), budget.entropy(), EXACT);
  }

  @Test
  void aPureStatesConcurrenceIsTwiceTheDeterminantOfItsAmplitudes() {
    // a = 0.1, b = 0.7i, c = 0.5, d = 0.3 + 0.4i, so ad − bc = 0.03 − 0.31i.
    State state =
        State.ofKet(
            ComplexMatrix.of(4, 1, new double[] {0.1, 0, 0.5, 0.3}, new double[] {0, 0.7, 0, 0.4}));
    StateBudget budget = StateBudget.of(state);
    assertEquals(2 * Math.hypot(0.03, 0.31), budget.concurrence().orElseThrow(), EXACT);
    assertEquals(0, budget.entropy(), EXACT);
    assertEquals(0, StateBudget.of(State.of(ProductState.parse("r+"))).concurrence().orElseThrow());
    assertTrue(StateBudget.of(States.ghz(3)).concurrence().isEmpty());
  }
}
