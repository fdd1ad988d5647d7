package org.chifit.cli;

import static org.chifit.cli.FitCommandTest.CNOT;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntervalFlagsTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theIntervalIsThereByDefaultAtTheLevelAskedFor() throws IOException {
    Path data = file("z.csv", "basis,outcome,count\nZ,0,100\n");
    chifit("fit", data, "--target 0")
        .exits(0)
        .prints("95% interval 0.9637 to 1.0000", "certify a fidelity of at least 0.9637")
        .prints("assuming known read-outs; independent trials.");
    JsonNode interval =
        chifit("fit", data, "--target 0 --confidence 0.9 --json").json().get("fidelityInterval");
    assertEquals(Math.pow(0.05, 0.01), interval.get("lower").doubleValue(), 1e-6);
    assertEquals(1, interval.get("upper").doubleValue());
    assertEquals(0.9, interval.get("confidence").doubleValue());
    assertFalse(
        chifit("fit", data, "--target 0 --no-interval --json").json().has("fidelityInterval"));
  }

  @Test
  void reducedDataAreSaidNotToCertifyTheGate() throws IOException {
    chifit("fit", CNOT, "--noise 0.02").exits(0).prints("These data cannot certify the gate");
    Path data = file("x.csv", "input,observable,value\n+,Y,0.7\n");
    chifit("fit", data, "--target t").exits(0).prints("cannot certify the gate", "--noise");
  }

  @Test
  void aMixedTargetKeepsItsFitAndSaysWhyItHasNoInterval() throws IOException {
    Path data = file("z.csv", "basis,outcome,count\nZ,0,70\nZ,1,30\n");
    Path mixed = file("mixed.csv", "0.75,0\n0,0.25\n");
    chifit("fit", data, "--target", mixed).exits(0).prints("No interval backs", "pure state");
    Run asked = chifit("fit", data, "--target", mixed, "--confidence 0.9 --json").exits(0);
    assertFalse(asked.json().has("fidelityInterval"));
    assertTrue(asked.err().contains("no fidelity interval"), asked.err());
  }

  @Test
  void aLargeFitHasItsIntervalOnRequest() throws IOException {
    Path data = file("z.csv", "basis,outcome,count\nZZZZZZZZ,00000000,100\n");
    String flags = "--target 00000000 --method linear";
    chifit("fit", data, flags).exits(0).prints("Give --confidence 0.95");
    chifit("fit", data, flags, "--confidence 0.95").exits(0).prints("0.963");
  }

  @Test
  void aLevelOutsideTheRangeIsRefusedBeforeTheFit() {
    for (String level : new String[] {"95", "1", "0.05", "NaN"}) {
      chifit("fit", CNOT, "--confidence", level).isRefusedWith("confidence");
    }
    chifit("fit", CNOT, "--confidence 0.9 --no-interval").isRefusedWith("drop one");
  }
}
