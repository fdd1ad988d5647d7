package org.chifit.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubsystemTest {
  private static final ProductState NONE = ProductState.NONE;

  private static Channel random(int in, int out, long seed) {
    return RandomOperators.channel(in, out, 2, RandomSource.XO_SHI_RO_256_PP.create(seed));
  }

  private static Dataset exact(Channel truth, DataKind kind) {
    Design design = Design.of(truth.inputQubits(), ReadoutSet.all(kind, truth.outputQubits()));
    return Simulation.measure(truth, design, NoiseModel.NONE.exact(), 1).data();
  }

  private static void assertDataOf(int in, int out, double[] coordinates, Dataset data) {
    double[] expected = CoefficientMatrix.of(data.measurements()).apply(coordinates);
    double flux = data.kind() == DataKind.PROJECTORS ? NoiseModel.DEFAULT_SHOTS : 1;
    double[] values = data.values();
    for (int k = 0; k < values.length; k++) {
      assertEquals(expected[k], values[k] / flux, 1e-12);
    }
    assertEquals(List.of(in, out), List.of(data.inputQubits(), data.outputQubits()));
    assertTrue(ErrorMatrix.of(data).isComplete());
    assertEquals(List.of(), data.warnings());
  }

  /** Each row of Table I of arXiv:2109.13189: ρ′₂₄, ρ′₁₃, ρ′₃₄ and ρ′₁₂. */
  @ParameterizedTest
  @CsvSource({
    "1, 2, 48 37 26 15 57 68 13 24",
    "1, 3, 48 26 37 15 56 78 12 34",
    "2, 3, 68 24 57 13 78 34 56 12"
  })
  void twoSpinsOfThreeFollowThePublishedTable(int first, int second, String lines) {
    int[] places = {24, 13, 34, 12};
    for (int k = 0; k < 4; k++) {
      int a = Integer.parseInt(lines.substring(6 * k, 6 * k + 2));
      int b = Integer.parseInt(lines.substring(6 * k + 3, 6 * k + 5));
      Dataset data =
          Dataset.of(
              List.of(
                  new Peak(NONE, "III", a / 10, a % 10, 1, 2, 3),
                  new Peak(NONE, "III", b % 10, b / 10, 10, 20, 4)));
      assertEquals(
          List.of(new Peak(NONE, "II", places[k] / 10, places[k] % 10, 11, -18, 5)),
          Subsystem.of(first, second).reduce(data).measurements());
    }
  }

  @Property(tries = 12, seed = "1")
  void aStatesDataBecomeThoseOfItsPartialTraceInTheOrderAskedFor(
      @ForAll DataKind kind, @ForAll long seed) {
    Channel whole = random(0, 3, seed);
    double[] part = new double[16];
    for (int k = 0; k < 16; k++) {
      String label = Paulis.label(k, 2);
      part[k] = whole.state().expectation(label.charAt(1) + "I" + label.charAt(0));
    }
    assertDataOf(0, 2, part, Subsystem.of(3, 1).reduce(exact(whole, kind)));
  }

  @Property(tries = 12, seed = "2")
  void aProcessIsThatForTheOthersGivenOrMeanInput(
      @ForAll DataKind kind, @ForAll boolean given, @ForAll long seed) {
    Channel whole = random(2, 2, seed);
    double[] other = given ? new double[] {1, 0, 1, 0} : new double[] {1, 0.25, 0.25, 0};
    double[] part = new double[16];
    for (int k = 0; k < 64; k++) {
      part[k / 4] += whole.coordinates()[16 * (k / 16) + 4 * (k % 4) + (k / 4) % 4] * other[k % 4];
    }
    Subsystem second = given ? Subsystem.of(2).given(ProductState.parse("r")) : Subsystem.of(2);
    Dataset reduced = second.reduce(exact(whole, kind));
    // Least squares averages the pooled rows.
    double[] fitted =
        CoefficientMatrix.of(reduced.measurements())
            .leastSquares(reduced.values(), TraceCondition.FREE);
    double flux = kind == DataKind.PROJECTORS ? NoiseModel.DEFAULT_SHOTS : 1;
    for (int k = 4; k < 16; k++) {
      assertEquals(part[k], fitted[k] / flux, 1e-9);
    }
    assertEquals(List.of(), reduced.warnings());
    assertTrue(String.join(" ", reduced.notes()).contains(given ? "starting in Y+" : "mixture"));
  }

  @Test
  void inputsOfTheKeptQubitsAloneAreReorderedWithThem() {
    double[] counts = {1, 2, 4, 8, 16, 32, 64, 128};
    Dataset data = Dataset.of(List.of(new Counts(ProductState.parse("0r"), "XYZ", counts, 300)));
    Dataset reduced = Subsystem.of(3, 1).reduce(data);
    assertEquals(
        List.of(new Counts(ProductState.parse("r0"), "ZX", new double[] {5, 80, 10, 160}, 300)),
        reduced.measurements());
    assertTrue(reduced.notes().get(1).contains("same state in every row"));
  }

  @Test
  void unevenInputsOfTheOthersAreWarnedOf() {
    double[] counts = {1, 2, 3, 4};
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(ProductState.parse("00"), "ZZ", counts),
                new Counts(ProductState.parse("11"), "ZZ", counts)));
    assertTrue(Subsystem.of(1).reduce(data).warnings().get(0).contains("shares that differ"));
  }

  @Test
  void aSumThatLacksALineIsLeftOutWithAWarningAndRepeatsStayApart() {
    List<Peak> peaks = new ArrayList<>();
    for (int repeat = 1; repeat <= 2; repeat++) {
      peaks.add(new Peak(NONE, "XY", 1, 3, repeat, 0));
      peaks.add(new Peak(NONE, "XY", 2, 4, 10 * repeat, 0));
    }
    peaks.add(new Peak(NONE, "XI", 1, 3, 100, 0));
    peaks.add(new Peak(NONE, "XX", 2, 4, 100, 0));
    Dataset reduced = Subsystem.of(1).reduce(Dataset.of(peaks));
    assertArrayEquals(new double[] {11, 0, 22, 0}, reduced.values());
    assertTrue(reduced.warnings().get(0).startsWith("Left out 2 of the 6 rows"));
  }

  @Test
  void projectorsOfUnequalTimesAddTheirRates() {
    Dataset data =
        Dataset.of(
            List.of(
                new ProjectorCount(NONE, ProductState.parse("RD"), 30, 1),
                new ProjectorCount(NONE, ProductState.parse("RA"), 40, 4),
                new ProjectorCount(NONE, ProductState.parse("RH"), 7, 1)));
    assertArrayEquals(new double[] {40}, Subsystem.of(1).reduce(data).values(), 1e-12);
  }
}
