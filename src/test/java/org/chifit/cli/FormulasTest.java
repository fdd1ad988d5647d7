package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command's CSV has a cell that a spreadsheet would evaluate, whatever the files are called. */
class FormulasTest {
  private static final String NAME = "=a;+b;@c;-d";

  @TempDir Path scratch;
  private Path folder;

  @BeforeEach
  void nameTheFolderLikeFormulas() throws IOException {
    folder = Files.createDirectory(scratch.resolve("x," + NAME));
  }

  /** Whichever separator the spreadsheet takes, a cell that starts with a sign is a number. */
  private static String inert(String csv) {
    assertFalse(csv.isBlank());
    for (String cell : csv.split("[,;\\t\\n]", -1)) {
      assertTrue(!cell.matches("[ \"]*[-=+@].*") || cell.matches("-[\\d.]+(E-?\\d+)?"), cell);
    }
    return csv;
  }

  private static String inert(Run run) {
    return inert(run.exits(0).out());
  }

  @Test
  void simulatedDesignedAndConvertedTablesAreText() throws IOException {
    Path gate = Files.writeString(folder.resolve("gate.csv"), "0.6,0.8i\n0.8i,0.6");
    for (String kind : new String[] {"counts", "nmr", "expectations", "projectors"}) {
      assertTrue(
          inert(chifit("simulate --inputs 0+-rl --readout", kind, "--target", gate))
              .contains("@c"));
      inert(chifit("design --minimal --process --qubits 1 --readout", kind));
    }
    inert(chifit("design --readout counts --size 3 --target", gate));
    String typed = "#=1+1,\"=2\"\t@x;-y\ninput,projector,count\n+,-,5\n-,(-0.6 0 0.8),1\n";
    assertTrue(
        inert(chifit("convert", Files.writeString(folder.resolve("d"), typed))).contains("@x"));
  }

  @Test
  void exportedMatricesAreTextOrNumbers() {
    Path result = folder.resolve("result.json");
    chifit("fit examples/t-counts.csv --out", result).exits(0);
    for (String form : new String[] {"chi", "choi", "ptm", "kraus"}) {
      assertTrue(inert(chifit("convert", result, "--format csv --to", form)).contains("-0."));
    }
  }

  @Test
  void aSweepsSolverNameIsText() throws IOException {
    Path solver =
        Files.copy(Path.of("solver-configs/splitting-fast.yaml"), scratch.resolve(NAME + ".yaml"));
    String sweep =
        "sweep examples/t-counts.csv --target t --methods ls-pb --sizes 6 --trials 1 --csv";
    assertTrue(inert(chifit(sweep, "--solver", solver)).contains("@c"));
  }

  @Test
  void spectraGiveAListAndPeaksThatAreText() throws IOException {
    Path list = folder.resolve("fids/list.csv");
    chifit("pulses cnot --spectra", list.getParent()).exits(0);
    Files.write(list, inert(Files.readString(list)).lines().limit(12).toList());
    assertTrue(inert(chifit("spectrum --molecule chloroform --list", list)).contains("@c"));
  }
}
