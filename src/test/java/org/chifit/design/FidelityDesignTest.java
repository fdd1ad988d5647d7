package org.chifit.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.junit.jupiter.api.Test;

class FidelityDesignTest {
  private static Design all(int inputQubits, DataKind kind, int qubits) {
    return Design.of(inputQubits, ReadoutSet.all(kind, qubits));
  }

  @Test
  void aProductStateIsCertifiedByItsOwnBasis() {
    State state = State.of(ProductState.parse("r-0"));
    Dataset plan = FidelityDesign.withShots(state, 500).choose(all(0, DataKind.COUNTS, 3), 1, 1);
    assertEquals("YXZ", ((Counts) plan.measurements().get(0)).basis());
  }

  @Test
  void aBellPairIsCertifiedByItsStabilisersWithTheIntervalOfTheirMean() {
    FidelityDesign planner = FidelityDesign.withNoise(States.bell(), 0.002);
    Dataset plan = planner.choose(all(0, DataKind.EXPECTATIONS, 2), 3, 1);
    assertEquals(
        List.of("XX", "YY", "ZZ"),
        plan.measurements().stream().map(row -> ((Expectation) row).observable()).toList());
    // F = (1 + XX − YY + ZZ)/4.
    double margin = 1.96 * 0.002 * Math.sqrt(3) / 4;
    assertEquals(0.9 - margin, planner.expected(plan, 0.9).lower(), 2e-4);
    assertEquals(0.9 + margin, planner.expected(plan, 0.9).upper(), 2e-4);
  }

  @Test
  void theSearchMatchesTryingEverySubsetOfARandomGate() {
    Unitary gate = RandomOperators.unitary(1, Seeds.random(4));
    FidelityDesign planner = FidelityDesign.withNoise(gate, 0.02);
    Design candidates = all(1, DataKind.PEAKS, 1);
    Dataset rows = candidates.configurations();
    double best = 0;
    for (int a = 0; a < rows.size(); a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          best = Math.max(best, planner.expected(rows.subset(new int[] {c, b, a}), 0.95).lower());
        }
      }
    }
    Dataset plan = planner.choose(candidates, 3, 1);
    assertEquals(best, planner.expected(plan, 0.95).lower(), 2e-3);
    assertEquals(plan.measurements(), planner.choose(candidates, 3, 1).measurements());
  }

  @Test
  void aStoppedSearchStillReturnsThatManyDistinctRows() {
    FidelityDesign.Watcher stopped =
        new FidelityDesign.Watcher() {
          private int calls;

          @Override
          public void update(double share) {
            calls++;
          }

          @Override
          public boolean stopRequested() {
            return calls > 60;
          }
        };
    Dataset plan =
        FidelityDesign.withNoise(Gates.CNOT, 0.02)
            .choose(all(2, DataKind.PEAKS, 2), 17, 1, stopped);
    assertEquals(17, new HashSet<>(plan.measurements()).size());
  }

  @Test
  void candidatesOfAnotherKindOrWidthAreRefused() {
    FidelityDesign planner = FidelityDesign.withNoise(Gates.T, 0.02);
    assertThrows(BadInputException.class, () -> planner.choose(all(1, DataKind.COUNTS, 1), 3, 1));
    String message =
        assertThrows(BadInputException.class, () -> planner.choose(all(0, DataKind.PEAKS, 1), 1, 1))
            .getMessage();
    assertTrue(message.contains("width"), message);
  }
}
