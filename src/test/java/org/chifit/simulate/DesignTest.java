package org.chifit.simulate;

import static org.chifit.simulate.Bench.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
  private static final ReadoutSet FOUR =
      ReadoutSet.of(DataKind.PEAKS, List.of("II", "IX", "IY", "XX"));

  private static List<Measurement> rows(Design design) {
    return design.configurations().measurements();
  }

  @ParameterizedTest
  @CsvSource({"COUNTS, 27, 27", "PEAKS, 27, 324", "EXPECTATIONS, 63, 63", "PROJECTORS, 216, 216"})
  void aFullDesignHasEachConfigurationOnce(DataKind kind, int readouts, int rowsPerInput) {
    Design design = Design.of(1, ReadoutSet.all(kind, 3));
    assertEquals(4L * readouts, design.settings());
    assertEquals(4L * rowsPerInput, design.rows());
    assertEquals(design.rows(), Set.copyOf(rows(design)).size());
  }

  @Test
  void peaksGoByInputThenRotationThenSpin() {
    Design design = Design.of(2, FOUR);
    assertEquals(256, design.rows());
    assertEquals(new Peak(ProductState.parse("00"), "II", 2, 4, 0, 0), design.row(1));
    assertEquals(new Peak(ProductState.parse("0+"), "IX", 3, 4, 0, 0), design.row(39));
    Design bySpin = Design.of(2, FOUR.perSpin());
    assertEquals(128, bySpin.settings());
    assertEquals(rows(design), rows(bySpin));
    assertEquals("IX:2", FOUR.perSpin().label(3));
  }

  @Property(tries = 20, seed = "1")
  void aSampleIsASubsetInTheDesignsOrder(
      @ForAll @IntRange(min = 1, max = 256) int size, @ForAll long seed) {
    Design design = Design.of(2, FOUR);
    List<Measurement> sample = rows(design.sampleRows(size, seed));
    assertEquals(size, sample.size());
    assertEquals(rows(design).stream().filter(sample::contains).toList(), sample);
  }

  @Property(tries = 10, seed = "2")
  void sampledSettingsKeepAllTheirPeaksAlsoInAListedDesign(@ForAll long seed) {
    Design design = Design.of(2, FOUR);
    Design sample = design.sampleSettings(11, seed);
    assertEquals(11, sample.settings());
    assertEquals(44, sample.rows());
    assertEquals(rows(sample), rows(Design.of(design.configurations()).sampleSettings(11, seed)));
    assertNotEquals(rows(sample), rows(design.sampleSettings(11, seed + 1)));
  }

  @Test
  void aDesignOfBillionsIsSampledButNotListed() {
    Design design = Design.of(0, ReadoutSet.all(DataKind.PEAKS, 12));
    assertEquals(531_441L * 12 * 2048, design.rows());
    List<Measurement> sample = rows(design.sampleRows(100, 1));
    assertEquals(100, Set.copyOf(sample).size());
    assertTrue(((Peak) sample.get(99)).rotation().startsWith("Y"));
    assertRefused("take a smaller sample", design::configurations);
    assertRefused("take a smaller sample", () -> design.sampleSettings(500_000, 1));
  }

  @Test
  void impossibleDesignsAreRefused() {
    assertRefused("1 to 256 rows, not 257", () -> Design.of(2, FOUR).sampleRows(257, 1));
    assertRefused("1 to 64 settings, not 0", () -> Design.of(2, FOUR).sampleSettings(0, 1));
    assertRefused("at most 12", () -> Design.of(11, FOUR));
    assertRefused("distinct", () -> Design.of(2, ProductState.parse("0H").factors(), FOUR));
    assertRefused("twice", () -> ReadoutSet.of(DataKind.PROJECTORS, List.of("HV", "01")));
    assertRefused("one width", () -> ReadoutSet.of(DataKind.COUNTS, List.of("X", "XX")));
    assertRefused("in none", () -> ReadoutSet.of(DataKind.PEAKS, List.of("IX", "XX:1")));
    assertRefused("one of its spins", () -> ReadoutSet.of(DataKind.PEAKS, List.of("IX:3")));
    assertRefused("Z is not I, X or Y", () -> ReadoutSet.of(DataKind.PEAKS, List.of("IZ")));
  }
}
