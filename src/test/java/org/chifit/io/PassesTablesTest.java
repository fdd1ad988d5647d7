package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.chifit.experiment.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassesTablesTest {
  private static final String HEAD = "input,passes,basis,outcome,count\n";
  private static final String SWEPT =
      "delay,input,passes,basis,0,1\n5,0,0,Z,9,1\n5,0,4,Z,7,3\n6,0,0,Z,8,2\n6,0,4,Z,6,4\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEAD + "0,4.0,Z,0,1\n0,0,Z,0,3\n0,4,Z,1,3\n0,0,Z,1,1",
        "input,passes,basis,outcome,probability,shots\n0,0,Z,0,.75,4\n0,0,Z,1,.25,4\n0,4,Z,0,.25,4\n0,4,Z,1,.75,4",
        "input,Passes,basis,outcome\n0,0,Z,0\n0,0,Z,0\n0,0,Z,0\n0,0,Z,1\n0,4,Z,0\n0,4,Z,1\n0,4,Z,1\n0,4,Z,1",
        "prepare,measure,passes,0,1\nI,I,0,3,1\nI,I,4,1,3",
        "input,basis,passes,P1\n0,Z,0,.25\n0,Z,4,.75",
        "{\"0\": {\"0\": {\"Z\": {\"0\": 3, \"1\": 1}}}, \"4\": {\"0\": {\"Z\": {\"0\": 1, \"1\": 3}}}}"
      })
  void everyFormOfCountsKeepsItsPassesApart(String text) {
    Dataset data = read(text);
    assertEquals(List.of(0, 4), List.of(data.passes(0), data.passes(1)));
    assertArrayEquals(new double[] {0.75, 0.25, 0.25, 0.75}, data.values(), 1e-12);
    assertEquals(List.of(), data.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEAD + "0,0,Z,0,3\n0,0,Z,1,1\n0,4,Z,0,1\n0,4,Z,1,3",
        "input,passes,rotation,row,col,re,im\n0,0,X,1,2,0,.5\n0,4,X,1,2,.1,.4",
        "input,passes,observable,value\n0,0,Z,.9\n0,4,Z,.7",
        "input,passes,projector,count\nH,0,H,90\nH,4,H,70",
        "input,passes,row,col,re,im\n0,0,1,1,1,0\n0,0,1,2,0,0\n0,0,2,2,0,0\n0,4,1,1,.5,0\n0,4,1,2,0,0\n0,4,2,2,.5,0"
      })
  void dataAndDesignsAreWrittenWithTheirPasses(String text) {
    Dataset data = read(text);
    StringBuilder written = new StringBuilder();
    Datasets.write(data, written);
    Dataset again = read(written.toString());
    assertEquals(Set.of(0, 4), again.byPasses().keySet());
    assertArrayEquals(data.values(), again.values(), 0);

    Path plan = folder.resolve("plan.csv");
    Datasets.writeDesign(data, plan);
    assertEquals(Datasets.configurations(data), Datasets.configurations(Datasets.readDesign(plan)));
    assertEquals(4, Datasets.configurations(data).get(data.size() - 1).get("passes"));
  }

  @Test
  void oneNegativeProbabilityDecidesForAllPasses() {
    assertFalse(
        read("input,passes,basis,P0,P1,shots\n0,0,Z,1.01,-.01,100\n0,4,Z,.9,.1,100").isCounted());
  }

  @ParameterizedTest
  @CsvSource({
    "-1,negative",
    "1.5,not a whole number",
    "'',empty",
    "1000001,too large",
    "many,not a finite number",
    "1.024,ambiguous"
  })
  void badPassesAreRefusedByRow(String cell, String cause) {
    assertRefused(() -> read(HEAD + "0,0,Z,0,3\n0," + cell + ",Z,1,1"), "line 3", "passes", cause);
  }

  @Test
  void onePassThroughoutStatesAndOtherNamesGiveOrdinaryData() {
    assertFalse(read(HEAD + "0,1,Z,0,3\n0,1,Z,1,1").hasPasses());
    for (String text :
        List.of(
            "passes,basis,outcome,count\n2,Z,0,3\n3,Z,1,1",
            "input,pass,basis,outcome,count\n0,2,Z,0,3\n0,3,Z,1,1",
            HEAD + ",2,Z,0,3\n,3,Z,1,1")) {
      Dataset data = read(text);
      assertFalse(data.hasPasses());
      assertTrue(data.warnings().toString().contains("ignored"), text);
    }
  }

  @Test
  void flagsRenameSplitAndChoosePasses() throws IOException {
    ReadOptions plain = ReadOptions.DEFAULT;
    assertTrue(
        Datasets.read(List.of(file(SWEPT.replace("passes", "L"))), plain.withColumns("passes=L"))
            .hasPasses());
    List<Path> files = List.of(file(SWEPT));
    Dataset four = Datasets.read(files, plain.withEach("passes")).parts().get("passes").get("4");
    assertFalse(four.hasPasses());
    assertArrayEquals(new double[] {0.65, 0.35}, four.values(), 1e-12);
    ReadOptions each = plain.withEach("delay");
    assertEquals(
        Set.of(0, 4), Datasets.read(files, each).parts().get("delay").get("6").byPasses().keySet());
    assertArrayEquals(
        new double[] {0.6, 0.4},
        Datasets.read(files, each.withPasses("4")).parts().get("delay").get("6").values(),
        1e-12);
    assertRefused(() -> Datasets.read(files, plain.withPasses("0,2")), "have the passes [0, 4]");
  }

  @Test
  void aCalibrationIsTheRowsWithNoGate() throws IOException {
    Dataset reference = Datasets.readCalibration(file(SWEPT), ReadOptions.DEFAULT);
    assertFalse(reference.hasPasses());
    assertArrayEquals(new double[] {0.85, 0.15}, reference.values(), 1e-12);
    Path none = file(HEAD + "0,2,Z,0,3");
    assertRefused(() -> Datasets.readCalibration(none, ReadOptions.DEFAULT), "no row has passes 0");
  }
}
