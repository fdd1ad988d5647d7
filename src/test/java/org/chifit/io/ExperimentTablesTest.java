package org.chifit.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.experiment.ProjectorCount;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with names, a background, leakage, a herald or a detector. A slash ends a line. */
class ExperimentTablesTest {
  private static final Labels LABELS =
      Labels.NONE
          .withState("pair", States.bell())
          .withState("1e3", States.bell())
          .withAxis("m", 0.6, 0, 0.8)
          .withReadout("three", uniform(3))
          .withReadout("many", uniform(40));
  private static final ReadOptions NAMED = ReadOptions.DEFAULT.withLabels(LABELS);
  private static final String COUNTS = "basis,outcome,count/";

  @TempDir Path folder;

  private static List<ComplexMatrix> uniform(int outcomes) {
    return Collections.nCopies(outcomes, ComplexMatrix.identity(2).scale(1.0 / outcomes));
  }

  private static ReadOptions options(String table) {
    return NAMED.withDetector(!table.matches("[^/]*(basis|measure|projector).*"));
  }

  private Dataset read(String table) throws IOException {
    return read(table, options(table));
  }

  private Dataset read(String table, ReadOptions options) throws IOException {
    return Datasets.read(
        List.of(Files.writeString(folder.resolve("f.csv"), table.replace('/', '\n'))), options);
  }

  private static Counts first(Dataset data) {
    return (Counts) data.measurements().get(0);
  }

  private static List<String> register(Dataset data) {
    return Objects.requireNonNull(data.register()).register();
  }

  @Test
  void anOutcomeHasOneDigitForEachReadOut() throws IOException {
    Counts mixed = first(read(COUNTS + "three Z,21,7/three Z,01,2/three Z,10,4"));
    assertArrayEquals(new double[] {0, 2, 4, 0, 0, 7}, mixed.counts());
    assertEquals(9, first(read(COUNTS + "many,37,9")).count(37));
    assertEquals(9, first(read(COUNTS + "many m,37 1,9")).count(75));
  }

  @Test
  void aHeraldsValuesAreSortedAndAreTheLastDigit() throws IOException {
    Dataset data = read("herald,basis,outcome,count/a10,Z,0,1/a2,Z,1,2/10,Z,0,3/9,Z,1,4/-1,Z,0,5");
    assertEquals(List.of("-1", "9", "10", "a2", "a10"), register(data));
    assertArrayEquals(new double[] {5, 0, 3, 0, 1, 0, 4, 0, 2, 0}, first(data).counts());
  }

  @Test
  void aHeraldThatBecameAFloatIsTheSameValue() throws IOException {
    assertEquals(
        List.of("0", "1"),
        register(read("herald,basis,outcome,count/0.0,Z,0,1/0,Z,1,2/1.000E+00,Z,0,3/1,Z,1,4")));
  }

  @Test
  void leakedTrialsAreLostAndTheTwoOfAWiderReadOutIsNot() throws IOException {
    Dataset data = read(COUNTS + "ZZ,00,5/ZZ,20,3/ZZ,02,1/ZZ,11,2");
    assertTrue(data.setup().leaks());
    assertArrayEquals(new double[] {5, 0, 0, 2}, first(data).counts());
    assertEquals(11, first(data).shots());
    assertFalse(read(COUNTS + "three,0,5/three,2,3").setup().leaks());
  }

  @Test
  void aTwoThatMayBeAnIntegerIsNotDecidedInSilence() throws IOException {
    String table = COUNTS + "ZZ,0,5/ZZ,1,3/ZZ,2,1";
    assertArrayEquals(new double[] {5, 3, 1, 0}, first(read(table)).counts());
    assertTrue(read(table).warnings().toString().contains("may be leakage"));
    assertEquals(List.of(), read(table + "/ZZ,3,1").warnings());
    assertEquals(List.of(), read(table, NAMED.withOutcomeBase(10)).warnings());
    assertEquals(1, first(read(table, NAMED.withOutcomeBase(2))).lost());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          basis,outcome,count/Z,0,2/Z,1,1/Z,2,1 | basis,outcome/Z,0/Z,2/Z,1/Z,0
          basis,outcome,count/Z,0,2/Z,1,1/Z,2,1 | basis,0,1,2/Z,2,1,1
          basis,outcome,count/Z,0,2/Z,1,1/Z,2,1 | basis,p0,p1,p2,shots/Z,0.5,0.25,0.25,4
          basis,outcome,count/Z,0,2/Z,2,1 | basis,outcome,count,shots/Z,0,2,3/Z,2,1,3
          basis,outcome,count/ZZ,00,2/ZZ,02,1/ZZ,12,4 | basis,outcome,count/ZZ,2,1/ZZ,0,2/ZZ,12,4
          basis,outcome,count/ZZ,00,2/ZZ,22,5 | basis,00,01,02,10,11,12,20,21,22/ZZ,2,0,1,0,0,1,1,1,1
          basis,outcome,count/three,0,2/three,2,6/m,1,3 | basis,0,1,2/three,2,0,6/m,0,3,
          basis,outcome,count/m,0,7/m,1,3/Z,0,9/Z,1,1 | basis,p1,shots/m,0.3,10/Z,0.1,10
          basis,outcome,count/three m,01,2/three m,20,6 | basis,outcome,count/three m,1,2/three m,20,6
          basis,herald,outcome,count/Z,a,0,2/Z,b,1,1 | herald,basis,outcome/b,Z,1/a,Z,0/a,Z,0
          basis,herald,outcome,count/Z,a,0,3/Z,b,1,1 | basis,herald,p0,p1,shots/Z,a,0.75,0,4/Z,b,0,0.25,4
          basis,herald,outcome,count/Z,a,0,3/Z,b,1,1 | measure,herald,outcome,count/X180,a,1,3/X180,b,0,1
          input,outcome,count/Z+,dark,1/Z+,lit,2 | input,outcome/Z+,lit/Z+,dark/Z+,lit
          input,outcome,count/Z+,0,1/Z+,1,2/Z+,2,4 | input,0,1,2/Z+,1,2,4
          """)
  void everyFormGivesTheSameData(String plain, String other) throws IOException {
    assertEquals(read(plain).measurements(), read(other).measurements());
    assertEquals(read(plain).setup(), read(other).setup());
  }

  @Test
  void ownColumnsPartsAndPackingCombineWithThem() throws IOException {
    Path file = folder.resolve("f.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          "day,a,b,flag,outcome,count\n1,three,Z,y,20,5\n1,three,Z,y,02,1\n2,three,Z,n,01,7\n"
              .getBytes(UTF_8));
    }
    Dataset data =
        Datasets.read(List.of(file), NAMED.withColumns("basis=a+b,herald=flag").withEach("day"));
    Dataset day = Objects.requireNonNull(data.parts().getOrDefault("day", Map.of()).get("1"));
    assertEquals(List.of("n", "y"), register(day));
    assertEquals(5, first(day).count(9));
    assertEquals(1, first(day).lost());
    assertTrue(day.setup().leaks());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input,basis,outcome,count/pair,three m,21,7/1e3,X Z,01,2/Z+X-,many m,37 1,3",
        "input,projector,count,time,background/pair,pair,7,2,0.5/HV,DR,3,1,0",
        "basis,outcome,count/ZZ,00,5/ZZ,21,3/XZ,11,2",
        "basis,outcome,probability/m,0,0.5/m,1,0.25/m,2,0.25",
        "basis,herald,outcome,count/m,=1+1,0,5/m,\"a,b\",1,3/m,-1,2,1/Z,it's,0,1",
        "basis,herald,outcome,count,shots/Z,a,0,5,10/Z,b,1,3,10",
        "input,outcome,count/pair,no click,5/Z+Z-,@,3"
      })
  void whatIsWrittenReadsBackTheSameAndHoldsNoFormula(String table) throws IOException {
    Dataset data = read(table);
    Path file = folder.resolve("copy.csv");
    Datasets.write(data, file);
    Dataset again = Datasets.read(List.of(file), options(table));
    assertEquals(data.measurements(), again.measurements());
    assertEquals(data.setup(), again.setup());
    assertFalse(Files.readString(file).matches("(?s).*[,\n]\"?([=+@-]|1e3).*"));

    Datasets.writeDesign(data, file);
    Dataset design = Datasets.readDesign(file, options(table));
    assertEquals(Datasets.configurations(data), Datasets.configurations(design));
    assertEquals(data.register(), design.register());
    assertEquals(data.setup(), design.setup());
  }

  @Test
  void aBackgroundAndTheLabelsNotesReachTheData() throws IOException {
    ReadOptions rounded = ReadOptions.DEFAULT.withLabels(LABELS.withAxis("d", 0.707, 0, 0.707));
    Dataset data = read("projector,count,background/pair,7,0.5", rounded);
    assertEquals(0.5, ((ProjectorCount) data.measurements().get(0)).background());
    assertEquals(List.of(Map.of("projector", "pair")), Datasets.configurations(data));
    assertTrue(data.notes().toString().contains("The numbers of d were normalised"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          input,basis,outcome,count/pear,ZZ,00,1 | line 2: input "pear" | define only pair
          basis,outcome,count/m,0,1/sic,0,1 | line 3: basis "sic" | define only m
          input,basis,outcome,count/Z+,Z,0,1/pair,Z,0,1 | line 3: input "pair" | has width 2
          basis,outcome,count/Z,0,1/m m,00,1 | line 3: basis "m m" | has 2 qubits
          basis,outcome,count/three,3,1 | line 2: outcome "3" | outcomes 0 to 2
          basis,0,1,2,3/m,4,5,,6 | line 2 | outcomes 0 to 1
          basis,outcome,count/Z,1,5/Z,2,4 | f.csv | count outcomes from 0
          basis,outcome,count,shots/Z,0,5,6/Z,2,4,6 | line 2 | more than its shots
          basis,outcome,count/ZZ,02,5/ZI,00,4 | line 3 | unread qubit
          basis,herald,outcome,count/Z,a,0,1/Z,,1,1 | line 3 | herald is empty
          projector,count,background/H,5,-1 | line 2 | background "-1" is negative
          input,outcome,count/Z+,click,1 | f.csv | two outcomes or more
          outcome,count/0,1/1,1 | line 1 | --detector needs
          """)
  void aFaultIsRefusedWithItsPlace(String table, String place, String cause) {
    assertRefused(() -> read(table), place, cause);
  }

  @Test
  void aRefusalNamesTheFlagThatIsMissingOrTooMany() {
    ReadOptions none = ReadOptions.DEFAULT;
    assertRefused(() -> read(COUNTS + "sic,0,1", none), "line 2: basis \"sic\"", "--labels");
    assertRefused(() -> read("projector,count/pair,1", none), "\"pair\"", "--labels");
    assertRefused(() -> read("input,outcome,count/Z+,0,1", none), "--detector");
    assertRefused(
        () -> read("input," + COUNTS + "Z+,Z,0,1", none.withDetector(true)), "and no basis");
  }
}
