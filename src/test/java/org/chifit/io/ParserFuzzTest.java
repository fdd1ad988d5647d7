package org.chifit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chifit.BadInputException;
import org.chifit.io.config.ConfigParser;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.qasm.QasmGate;
import org.chifit.io.stored.ResultReader;
import org.chifit.io.table.MatrixTable;
import org.chifit.io.table.NpyMatrix;

/** Damaged files give a result or a one-line refusal that names them, and nothing else. */
class ParserFuzzTest {
  private static final List<String> DATA =
      List.of(
          "input,basis,outcome,count,shots\n0+,XZ,01,487,1000\n0+,XZ,10,\"1,5\",1000\n",
          "# run\ninput;rotation;row;col;re;im;sigma\nY+Z-;IX;1;3;0,24;-1e-2;0,1\n",
          "observable value\nXI 0.98\nYZ -0.5 # weak\n",
          "projector\tcount\ttime\n(0.6 0 0.8)H\t1.214\t2.5\nRV\t3\t1\n");
  private static final String SIGNS = ",;\t \n\r\"'#()[]{}:&*!|-+.eij01XZ^@_G\0";

  private static byte[] damage(byte[] original, Random random) {
    StringBuilder text = new StringBuilder(new String(original, ISO_8859_1));
    for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(12));
      switch (random.nextInt(4)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.insert(at, SIGNS.charAt(random.nextInt(SIGNS.length())));
        case 2 -> text.delete(at, end);
        default -> text.insert(at, text.substring(at, end).repeat(1 + random.nextInt(40)));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static void check(byte[] original, long seed, InputFile.Parser<?> parser) {
    byte[] bytes = damage(original, new Random(seed));
    try {
      InputFile.read(new ByteArrayInputStream(bytes), "fuzz", Limits.MEGABYTE, parser);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      assertEquals(1, message.lines().count(), message);
      assertTrue(message.startsWith("fuzz"), message);
    }
  }

  private static boolean finiteData(InputFile file) throws IOException {
    assertTrue(
        Arrays.stream(Datasets.parse(file, ReadOptions.DEFAULT, false).values())
            .allMatch(Double::isFinite));
    return true;
  }

  @Property(tries = 1500, seed = "2")
  void damagedTablesNeverCrash(@ForAll long seed) {
    check(DATA.get(Math.floorMod(seed, 4)).getBytes(UTF_8), seed, ParserFuzzTest::finiteData);
  }

  @Property(tries = 150, seed = "3")
  void damagedWorkbooksNeverCrash(@ForAll long seed) throws IOException {
    check(Inputs.workbook("basis,outcome,count\nXZ,01,487"), seed, ParserFuzzTest::finiteData);
  }

  @Property(tries = 500, seed = "4")
  void damagedMatricesNeverCrash(@ForAll long seed) {
    byte[] matrix = "[0.36, (0+0.48j)]\n-4.8e-1i,0.64 + 0i\n".getBytes(UTF_8);
    check(matrix, seed, file -> MatrixTable.read(file, 2, 2, true, "2 × 2 is needed"));
  }

  @Property(tries = 3000, seed = "6")
  void damagedFilesOfOtherToolsNeverCrash(@ForAll long seed) {
    List<String> samples = Inputs.OTHER_TOOLS;
    String sample = samples.get(Math.floorMod(seed, samples.size()));
    check(sample.getBytes(UTF_8), seed, ParserFuzzTest::finiteData);
  }

  @Property(tries = 3000, seed = "13")
  void damagedOlderAndCompositeFilesNeverCrash(@ForAll long seed) {
    String sample = SavedRunsTest.SAMPLES.get(Math.floorMod(seed, SavedRunsTest.SAMPLES.size()));
    check(sample.getBytes(UTF_8), seed, ParserFuzzTest::finiteData);
  }

  @Property(tries = 500, seed = "7")
  void damagedArraysNeverCrash(@ForAll long seed) {
    byte[] array = Inputs.npy("<c16", false, "(2,)", 0.6, 0, 0, -0.8);
    check(array, seed, file -> NpyMatrix.read(file, 2, 2, true, "2 × 2 is needed"));
  }

  @Property(tries = 1000, seed = "9")
  void damagedGatesAndCircuitListsNeverCrash(@ForAll long seed) {
    String gate =
        """
        OPENQASM 2.0;
        include "qelib1.inc"; // x
        gate g(t) a,b { rz(t) a; /* y */ cx a,b; }
        qreg q[1]; qubit[1] r; creg c[2];
        g(pi/2) q[0],r[0];
        """;
    check(gate.getBytes(UTF_8), seed, file -> QasmGate.parse(file, 2));
    check(
        gate.getBytes(UTF_8),
        seed,
        file -> BadInputException.within(file.name(), QasmGate.parse(file, 2)::unitary));
    String list =
        """
        {"format": "chifit-circuits/1", "circuits": [{"circuit": "0-bit-order", "counts": {"01": 9}},
         {"circuit": "1", "input": "Z+Y-", "basis": "XZ", "counts": {"0x2": 7, "1 1": 1}, "shots": 9}]}
        """;
    check(list.getBytes(UTF_8), seed, ParserFuzzTest::finiteData);
  }

  @Property(tries = 1000, seed = "10")
  void damagedResultsNeverCrash(@ForAll long seed) throws IOException {
    try (InputStream stored = ParserFuzzTest.class.getResourceAsStream("result-1.json")) {
      check(Objects.requireNonNull(stored).readAllBytes(), seed, ResultReader::readResultOrTruth);
    }
  }

  @Property(tries = 200, seed = "8")
  void anyBytesGiveAResultOrARefusal(@ForAll byte[] bytes, @ForAll long seed) {
    check(bytes, seed, ParserFuzzTest::finiteData);
    check(bytes, seed, file -> MatrixTable.read(file, 2, 2, true, "2 × 2 is needed"));
    check(bytes, seed, ConfigParser::parse);
  }

  @Property(tries = 500, seed = "5")
  void damagedConfigsNeverCrash(@ForAll long seed, @ForAll boolean json) {
    String text =
        json
            ? "{\"a\": [1, {\"b\": \"\\u0041\"}], \"c\": null}"
            : "a: [1, 2]\nb:\n  - c: \"\\x41\"\n  - !!float 1e-3\n";
    check(text.getBytes(UTF_8), seed, ConfigParser::parse);
  }
}
