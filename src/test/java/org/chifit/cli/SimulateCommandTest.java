package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.experiment.Dataset;
import org.chifit.io.Datasets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "iswap, counts",
    "crx(0.7), nmr",
    "random-gate, expectations",
    "random-state, nmr-2-six",
    "r+, counts"
  })
  void exactCompleteDataGiveBackTheSavedTruth(String target, String readout) {
    Path data = folder.resolve("data.csv");
    Path truth = folder.resolve("truth.json");
    String flags = "--qubits 2 --model nmr --exact --target " + target + " --readout " + readout;
    chifit("simulate", flags, "--out", data, "--save-truth", truth).exits(0);
    var fit = chifit("fit", data, "--method linear --json --target", truth).exits(0).json();
    assertEquals(1, fit.get("fidelity").asDouble(), 1e-6);
    assertEquals(1, fit.get("overlap").asDouble(), 1e-12);
    assertTrue(fit.get("purity").asDouble() < 0.999);
  }

  @Test
  void outputIsSeededAndLabelled() throws IOException {
    String flags = "simulate --target cnot --readout nmr --model nmr --size 44 --seed";
    Run run = chifit(flags, "5").exits(0).prints("44 of 256 NMR peaks", "gaussian 0.02", "seed: 5");
    assertEquals(run, chifit(flags, "5"));
    Dataset data = Datasets.read(Files.writeString(folder.resolve("a.csv"), run.out()));
    assertEquals(44, data.size());
    assertTrue(data.notes().get(0).contains("simulated"));
    Path other = Files.writeString(folder.resolve("b.csv"), chifit(flags, "6").out());
    assertNotEquals(data.measurements(), Datasets.read(other).measurements());
  }

  @Test
  void aDesignFileAndAMatrixFileAreFilledIn() throws IOException {
    Path gate = Files.writeString(folder.resolve("u.csv"), "0.6,0.8i\n0.8i,0.6\n");
    Path design = Files.writeString(folder.resolve("d.csv"), "input,projector\nH,R\nV,H\n");
    Path data = folder.resolve("data.csv");
    chifit("simulate --exact --shots 50 --target", gate, "--design", design, "--out", data)
        .exits(0);
    assertArrayEquals(new double[] {49, 32}, Datasets.read(data).values());
    chifit("simulate --inputs 0 --readout expectations --target", gate)
        .exits(0)
        .prints("Z+,X,0 Z+,Y,0.96 Z+,Z,-0.28");
  }

  @Test
  void wholeSettingsKeepEveryPeak() {
    chifit("simulate --target cnn --readout nmr --settings 5").exits(0).prints("60 of 5376");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target cnott | gates are",
        "--target cnot --qubits 3 | 2-qubit gate",
        "--target ghz --qubits 0 | at least 1",
        "--target ghz --qubits 40 | 12",
        "--target i --qubits 7 | 12 qubits",
        "--target random-gate | give --qubits",
        "--target cnot --size 145 | 1 to 144",
        "--target cnot --size 4 --settings 4 | not both",
        "--target cnot --noise 0.1 | give --shots",
        "--target cnot --readout nmr --shots 5 | give --noise",
        "--target cnot --readout nmr --noise -1 | --noise: ",
        "--target cnot --readout nmr-3 | width of 3",
        "--target cnot --inputs 0q | --inputs: ",
        "--target bell --inputs 01 | no inputs",
        "--target cnot --design d.csv --readout nmr | leave out --readout",
        "--target cnot --model loud | decoherence"
      })
  void badFlagsAreRefusedAndNothingIsWritten(String flags, String cause) {
    Path data = folder.resolve("data.csv");
    chifit("simulate", flags, "--out", data).isRefusedWith(cause);
    assertFalse(Files.exists(data));
  }

  @Test
  void noInputIsOverwritten() throws IOException {
    Path data = Files.writeString(folder.resolve("d.csv"), "observable,value\nZ,0.5\n");
    chifit("simulate --target 0 --design", data, "--out", data).isRefusedWith("also an input");
    chifit("simulate --target 0 --save-truth", data, "--out", data).isRefusedWith("same file");
    assertEquals("observable,value\nZ,0.5\n", Files.readString(data));
  }
}
