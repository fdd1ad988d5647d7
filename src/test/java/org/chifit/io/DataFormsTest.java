package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFormsTest {
  private static final String COUNTS =
      "input,basis,outcome,count\n0+,XZ,01,1487\n0+,XZ,10,12.5\nr-,YX,00,3\n";
  private static final List<Counts> EXPECTED =
      List.of(
          new Counts(ProductState.parse("0+"), "XZ", new double[] {0, 1487, 12.5, 0}),
          new Counts(ProductState.parse("r-"), "YX", new double[] {3, 0, 0, 0}));

  static Stream<String> forms() {
    return Stream.of(
        COUNTS,
        "\uFEFF" + COUNTS.replace("\n", "\r\n") + "\u001A",
        COUNTS.replace('\n', '\r').strip(),
        "sep=;\n" + COUNTS.replace(',', ';').replace('.', ','),
        COUNTS.replace(',', '\t').replace('.', ','),
        COUNTS.replace(",", " \t  "),
        COUNTS.replace(",", "\u00A0, "),
        COUNTS.toUpperCase(Locale.ROOT),
        COUNTS.toLowerCase(Locale.ROOT),
        COUNTS.replace("-", "−").replace("0+", "|0+⟩"),
        COUNTS.replace("0+", "HD").replace("r-", "Y+X-"),
        COUNTS.replace("0+", "'0+").replace(",01,", ",=\"01\","),
        COUNTS.replace(",01,", ",1,").replace(",00,", ",0,"),
        COUNTS.replace("1487", "\"1,487\""),
        COUNTS.replace("1487", "1.487E+03").replace(",3", ",3 # weak, redo"),
        COUNTS.replace("\n", ",,\n,,,\n  # remark\n# a, \"b\n\n"),
        "Run 7: count each outcome by basis and so on\n5\" magnet,2024\n\n" + COUNTS,
        "# input,basis,outcome,count\n# above: the columns\n" + COUNTS,
        "# " + COUNTS,
        COUNTS.replace("count\n", "count\n-,-,-,(n)\n") + "Total,,,1502.5\n",
        COUNTS + "input,basis,outcome,count\n0+,XZ,11,0\n",
        """
        ,Count,Outcome,Note,Basis,Input
        0,1000,01,"a
        b",XZ,0+
        1,3,00,,YX,r-
        2,12.5,10,#2,XZ,0+
        3,487,01,,XZ,0+
        """);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyOrdinaryFormGivesTheCleanFilesData(String text) {
    assertEquals(EXPECTED, read(text).measurements());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void everyEncodingGivesTheCleanFilesData(String charset) {
    String text = "Messung für 20 °C\n" + COUNTS.replace("r-", "r–");
    assertEquals(EXPECTED, read(text.getBytes(Charset.forName(charset))).measurements());
  }

  @Test
  void theOtherKindsKeepTheirSignsAndColumns() {
    ProductState input = ProductState.parse("0r");
    assertEquals(
        List.of(new Peak(input, "IX", 3, 1, 0.24, -0.01, 0.02)),
        read("im;re;col;row;sigma;rotation;input\n−0,01;0,24;1;3;2e-2;ix;0r").measurements());
    assertEquals(
        List.of(new Expectation(input, "YI", -1.004)),
        read("input observable value\n\"0 r\" YI -1,004").measurements());
    assertEquals(
        List.of(
            new ProjectorCount(ProductState.NONE, ProductState.parse("(0.6 -0.8 0)1"), 1214, 2.5)),
        read("projector\tcount\tTime (s)\n(0.6 -0.8 0)V\t1.214\t2,5").measurements());
  }

  @Test
  void aWorkbookGivesTheCleanFilesDataAndNamesTheSheetsLeftUnread() throws IOException {
    Dataset data = read(Inputs.workbook("Notes\nnone", "Run 7\n\n" + COUNTS, COUNTS));
    assertEquals(EXPECTED, data.measurements());
    assertTrue(data.warnings().get(0).contains("not \"S3\""), data.warnings().toString());
    assertArrayEquals(
        new double[] {1.234}, read(Inputs.workbook("projector,count\nH,1.234")).values());
    assertRefused(
        () -> read(Inputs.workbook(COUNTS + "+1,XX,00,5")), "sheet \"S1\" row 5", "spreadsheet");
  }

  @Test
  void shotsCountOncePerRunInAnyOrderOfRows() {
    String header = "basis,outcome,count,shots\n";
    double[] frequencies = {0.5, 0.1};
    assertArrayEquals(frequencies, read(header + "Z,0,50,100\nZ,1,10,100").values());
    assertArrayEquals(frequencies, read(header + "Z,0,50,100\nZ,1,10,").values());
    assertArrayEquals(
        frequencies, read(header + "Z,0,40,100\nZ,0,60,100\nZ,1,5,100\nZ,1,15,100").values());
    assertArrayEquals(frequencies, read(header + "Z,0,90,100\nZ,0,60,200\nZ,1,30,200").values());
  }

  @Test
  void whatWasIgnoredOrRestoredIsSaid() {
    Dataset data = read("# simulated\nbasis,outcome,count,sigma\nZZ,1,5,2");
    assertTrue(data.warnings().get(0).contains("\"sigma\""));
    assertTrue(data.notes().get(0).contains("simulated"));
    assertTrue(data.notes().get(1).contains("leading zeros"));
  }

  @Test
  void filesAreMergedAndOneThatDoesNotFitIsNamed(@TempDir Path folder) throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), "basis,outcome,count\nZ,0,90\nZ,1,10");
    Path second =
        Files.writeString(folder.resolve("b.csv"), "basis;outcome;count\nZ;0;500\nZ;1;400");
    Path wide = Files.writeString(folder.resolve("wide.csv"), "basis,outcome,count\nZZ,00,1");
    assertArrayEquals(new double[] {0.59, 0.41}, Datasets.read(first, second).values());
    assertTrue(Datasets.read(first, first).warnings().get(0).contains("twice"));
    assertRefused(() -> Datasets.read(first, wide), "wide.csv", "one width");
    assertRefused(() -> Datasets.read(folder.resolve("none.csv")), "none.csv", "no such file");
    assertRefused(() -> Datasets.read(folder), "folder");
  }

  @Test
  void hardwareDataHaveTheSizesThatTheirSourcesState() {
    Path measured = Path.of("../shared/measured");
    assumeTrue(Files.isDirectory(measured));
    Dataset reduced = Datasets.read(measured.resolve("ibm-3q-reduced/counts.csv"));
    assertEquals(1784, reduced.size());
    assertEquals(1024, ((Counts) reduced.measurements().get(0)).shots());
    assertEquals(36, Datasets.read(measured.resolve("photons/thirty-six-projectors.csv")).size());
  }
}
