package org.chifit.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.DataKind;
import org.chifit.operator.Paulis;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimalSetTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  private static ErrorMatrix matrix(int inputs, ReadoutSet readouts) {
    return ErrorMatrix.of(Design.of(inputs, readouts).configurations());
  }

  @ParameterizedTest
  @CsvSource({"1, 2, COUNTING", "2, 4, INTEGER_PROGRAM", "3, 7, INTEGER_PROGRAM"})
  void theFewestRotationsAreProven(int spins, int size, MinimalSet.Proof proof) {
    MinimalSet set = MinimalSet.ofRotations(spins, AMPLE, 1);
    assertEquals(size, set.readouts().size());
    assertEquals(proof, set.proof());
    assertTrue(set.isProven() && matrix(spins, set.readouts()).isComplete());
  }

  @Test
  @Tag("slow")
  void fourSpinsTakeFifteenRotationsWhichAStoppedSolverDoesNotCallProven() {
    MinimalSet set = MinimalSet.ofRotations(4, Duration.ofMillis(200), 1);
    assertEquals(15, set.readouts().size());
    assertEquals(11, set.lowerBound());
    assertFalse(set.isProven());
    assertTrue(matrix(0, set.readouts()).isComplete());
  }

  @Property(tries = 12, seed = "1")
  void singleSpinReadOutsMeetTheCountingBound(
      @ForAll @IntRange(min = 1, max = 4) int spins, @ForAll long seed) {
    MinimalSet set = MinimalSet.ofSpectra(spins, Duration.ZERO, seed);
    assertEquals(List.of(2L, 5L, 14L, 41L).get(spins - 1), set.readouts().size());
    assertTrue(set.isProven() && matrix(0, set.readouts()).isComplete());
  }

  @Property(tries = 20, seed = "2")
  void theCoverListsThePaulisOnWhichPhiDepends(
      @ForAll @IntRange(max = 26) int index, @ForAll boolean perSpin) {
    ReadoutSet rotations = ReadoutSet.all(DataKind.PEAKS, 3);
    ReadoutSet all = perSpin ? rotations.perSpin() : rotations;
    int k = perSpin ? 3 * index + index % 3 : index;
    int[] sees = new Cover(all).sees[k];
    assertEquals(
        matrix(0, ReadoutSet.of(DataKind.PEAKS, List.of(all.label(k)))).unseen(),
        IntStream.range(1, 64)
            .filter(pauli -> Arrays.stream(sees).noneMatch(string -> string == pauli - 1))
            .mapToObj(pauli -> Paulis.label(pauli, 3))
            .toList());
  }

  @Test
  void everySmallestSetOfRotationsIsEveryFourOfFullRank() {
    ReadoutSet all = ReadoutSet.all(DataKind.PEAKS, 2);
    List<List<String>> complete =
        IntStream.range(1, 512)
            .filter(mask -> Integer.bitCount(mask) <= 4)
            .mapToObj(
                mask ->
                    IntStream.range(0, 9)
                        .filter(k -> ((mask >> k) & 1) == 1)
                        .mapToObj(all::label)
                        .toList())
            .filter(labels -> matrix(0, ReadoutSet.of(DataKind.PEAKS, labels)).isComplete())
            .toList();
    List<List<String>> listed =
        MinimalSet.every(2, false).stream().map(ReadoutSet::labels).toList();
    assertEquals(complete.size(), listed.size());
    assertEquals(Set.copyOf(complete), Set.copyOf(listed));
    assertTrue(listed.contains(List.of("II", "IX", "IY", "XX")));
  }

  @Test
  void theOtherKindsAreCompleteAndCanSpareNothing() {
    for (MinimalSet set :
        List.of(MinimalSet.ofCounts(2), MinimalSet.ofExpectations(2), MinimalSet.ofProjectors(2))) {
      List<String> labels = set.readouts().labels();
      assertTrue(set.isProven() && matrix(0, set.readouts()).isComplete());
      assertFalse(
          matrix(0, ReadoutSet.of(set.readouts().kind(), labels.subList(1, labels.size())))
              .isComplete());
    }
  }
}
