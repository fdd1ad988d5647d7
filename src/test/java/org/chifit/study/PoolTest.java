package org.chifit.study;

import static org.chifit.study.SweepTest.simulated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;

/** What a sweep draws. */
class PoolTest {
  private static final State STATE = Simulation.randomState(3, 4);
  private static final Dataset EXACT = simulated(STATE, DataKind.PEAKS, 0);

  @Property(tries = 20, seed = "1")
  void aDrawHoldsWholeUnitsAndNoRowTwice(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 27) int size) {
    Dataset rows = new Pool(EXACT, SweepUnit.ROWS).draw(size, 0, seed);
    assertEquals(size, new HashSet<>(rows.measurements()).size());
    Map<String, Long> settings = peaksBy(SweepUnit.SETTINGS, size, seed);
    assertEquals(size, settings.size());
    settings.values().forEach(peaks -> assertEquals(12, peaks));
    Map<String, Long> groups = peaksBy(SweepUnit.GROUPS, size, seed);
    assertEquals(size, groups.size());
    groups.values().forEach(peaks -> assertEquals(4, peaks));
  }

  private static Map<String, Long> peaksBy(SweepUnit unit, int size, long seed) {
    return new Pool(EXACT, unit)
        .draw(size, 0, seed).measurements().stream()
            .map(Peak.class::cast)
            .map(p -> p.rotation() + (unit == SweepUnit.GROUPS ? p.col() - p.row() : 0))
            .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
  }

  @Test
  void everySubsetIsEquallyLikely() {
    Pool pool = new Pool(EXACT.subset(new int[] {0, 1, 2, 3, 4}), SweepUnit.ROWS);
    Map<List<Measurement>, Integer> seen = new HashMap<>();
    for (int trial = 0; trial < 10_000; trial++) {
      seen.merge(pool.draw(2, trial, 1).measurements(), 1, Integer::sum);
    }
    assertEquals(10, seen.size());
    // Binomial(10,000, 0.1) has a standard deviation of 30.
    seen.values().forEach(count -> assertEquals(1000, count, 4 * 30));
  }

  @Test
  void exactSpectraGiveEveryPauliExpectation() {
    Dataset values = PauliValues.of(EXACT, 0).data();
    assertEquals(63, values.size());
    for (Measurement row : values.measurements()) {
      Expectation value = (Expectation) row;
      // A simulated value is rounded to twelve decimals, and an expectation adds up eight.
      assertEquals(STATE.expectation(value.observable()), value.value(), 8 * 0.5e-12);
    }
  }

  @Test
  void theNoiseOfPauliValuesIsTheirScatter() {
    State state = Simulation.randomState(5, 4);
    for (DataKind kind : List.of(DataKind.PEAKS, DataKind.COUNTS)) {
      PauliValues values = PauliValues.of(simulated(state, kind, 0.01), 0.01);
      double meanSquare =
          values.data().measurements().stream()
              .map(Expectation.class::cast)
              .mapToDouble(each -> Math.pow(each.value() - state.expectation(each.observable()), 2))
              .average()
              .orElseThrow();
      // 1,023 unequal errors fix their root mean square to about 3%.
      assertEquals(1, Math.sqrt(meanSquare) / values.noise(), 0.1);
    }
  }

  @Test
  void countsGiveTheMeanOverTheBasesThatShowAnOperator() {
    Dataset counts =
        Dataset.of(
            List.of(
                new Counts(ProductState.NONE, "YZ", new double[] {30, 50, 15, 5}),
                new Counts(ProductState.NONE, "YX", new double[] {10, 60, 10, 20})));
    Map<String, Long> percent =
        PauliValues.of(counts, Double.NaN).data().measurements().stream()
            .map(Expectation.class::cast)
            .collect(Collectors.toMap(Expectation::observable, e -> Math.round(100 * e.value())));
    assertEquals(Map.of("YI", 50L, "IZ", -10L, "YZ", -30L, "IX", -60L, "YX", -40L), percent);
  }

  @Test
  void partOfASpectrumDeterminesNoOperator() {
    Dataset torn = EXACT.subset(IntStream.range(1, EXACT.size()).toArray());
    assertThrows(BadInputException.class, () -> PauliValues.of(torn, 0));
  }
}
