package org.chifit.experiment;

import static org.chifit.operator.ProductState.NONE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class DatasetTest {
  private static Counts counts(String basis, double... counts) {
    return new Counts(NONE, basis, counts);
  }

  private static Expectation withInput(String input) {
    return new Expectation(ProductState.parse(input), "X", 0.5);
  }

  private static void assertRefused(String cause, Executable construction) {
    String message =
        String.valueOf(assertThrows(BadInputException.class, construction).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void runsOfOneSettingAddByTrialsAndNotByFrequency() {
    Dataset both =
        Dataset.merge(
            List.of(
                Dataset.of(List.of(counts("Z", 90, 10))),
                Dataset.of(List.of(counts("Z", 500, 400)))));
    assertArrayEquals(new double[] {0.59, 0.41}, both.values(), 1e-15);
  }

  @Test
  void anEmptySettingIsDroppedAndNamed() {
    Dataset data = Dataset.of(List.of(counts("X", 50, 50), counts("Y", 0, 0), counts("Z", 100, 0)));
    assertArrayEquals(new double[] {0.5, 0.5, 1, 0}, data.values());
    assertTrue(data.warnings().get(0).contains("basis Y"));
  }

  @Test
  void lostTrialsAreNotRescaled() {
    Dataset data =
        Dataset.of(
            List.of(
                new Counts(NONE, "Z", new double[] {0, 640}, 1000),
                new Counts(NONE, "X", new double[] {0, 0}, 1000)));
    assertArrayEquals(new double[] {0, 0.64, 0, 0}, data.values());
  }

  @Test
  void valuesFollowTheSubsetsOrderAndAreNotDividedBySigma() {
    Dataset peaks =
        Dataset.of(
            List.of(
                new Peak(NONE, "IX", 1, 3, 0.1, -0.2, 0.5),
                new Peak(NONE, "YI", 4, 3, 0.3, 0.4, 2)));
    assertArrayEquals(new double[] {0.3, 0.4, 0.1, -0.2}, peaks.subset(new int[] {1, 0}).values());
    assertArrayEquals(
        new double[] {12},
        Dataset.of(List.of(new ProjectorCount(NONE, ProductState.parse("R"), 30, 2.5))).values());
  }

  @Test
  void minusWithoutAYInputIsQueriedUntilAnotherRunBringsOne() {
    Dataset blind = Dataset.of(List.of(withInput("+"), withInput("-")));
    assertTrue(blind.warnings().get(0).contains("never r or l"));
    assertEquals(
        List.of(), Dataset.merge(List.of(blind, Dataset.of(List.of(withInput("l"))))).warnings());
  }

  @Test
  void measurementsThatDoNotGoTogetherAreRefused() {
    Expectation plain = new Expectation(NONE, "X", 0);
    assertRefused("no measurements", () -> Dataset.of(List.of()));
    assertRefused("cannot be mixed", () -> Dataset.of(List.of(plain, counts("Z", 1, 0))));
    assertRefused("one width", () -> Dataset.of(List.of(plain, withInput("0"))));
    assertRefused("sigma", () -> Dataset.of(List.of(plain, new Expectation(NONE, "Y", 0, 0.1))));
    assertRefused("every count is 0", () -> Dataset.of(List.of(counts("Z", 0, 0))));
  }

  @Test
  void constructorsRefuseWhatCannotHaveBeenMeasured() {
    assertRefused("basis \"XQ\": Q is not X, Y or Z", () -> counts("XQ", 1, 2, 3, 4));
    assertRefused("4 outcomes", () -> counts("XY", 1, 2));
    assertRefused("negative", () -> counts("X", 3, -2));
    assertRefused("more than its 4 shots", () -> new Counts(NONE, "X", new double[] {3, 2}, 4));
    assertRefused("not a peak", () -> new Peak(NONE, "II", 1, 4, 0, 0));
    assertRefused("count from 1 to 4", () -> new Peak(NONE, "II", 0, 1, 0, 0));
    assertRefused("finite", () -> new Expectation(NONE, "X", Double.NaN));
    assertRefused("above 0", () -> new Expectation(NONE, "X", 0, 0));
    assertRefused("above 0", () -> new ProjectorCount(NONE, ProductState.parse("H"), 1, 0));
  }
}
