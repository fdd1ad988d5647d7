package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeepFlagsTest {
  @TempDir Path folder;

  private Path extraBits(String basis) throws IOException {
    String rows = "B,00,30\nB,01,50\nB,10,15\nB,11,5\n".replace("B", basis);
    return Files.writeString(folder.resolve("bits.csv"), "basis,outcome,count\n" + rows);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.6", "2, -0.1"})
  void extraBitsAreSummedOver(int qubit, double z) throws IOException {
    JsonNode fit = chifit("fit --json --keep " + qubit, extraBits("ZZ")).exits(0).json();
    assertEquals(z, 2 * fit.at("/matrix/re/0/0").asDouble() - 1, 1e-4);
    assertEquals(qubit, fit.at("/keep/0").asInt());
  }

  @Test
  void outcomesWiderThanTheirBasisAreRefused() throws IOException {
    chifit("fit --keep 1", extraBits("Z")).isRefusedWith("width 2");
  }

  @Test
  @Tag("slow")
  void twoSpinsOfCnnDoACnotIfTheThirdStartsInPlusAndEveryCommandSeesThat() {
    Path data = folder.resolve("cnn.csv");
    chifit("simulate --target cnn --readout nmr --exact --out", data).exits(0);
    String flags = " --keep 1,2 --target cnot --json --others ";
    assertEquals(
        1, chifit("fit" + flags + "+", data).exits(0).json().get("fidelity").asDouble(), 1e-5);
    // A third spin in 0 records the control, which dephases it fully.
    JsonNode runs = chifit("compare --solvers splitting" + flags + "0", data).exits(0).json();
    assertEquals(0.5, runs.at("/runs/0/fidelity").asDouble(), 1e-5);
    JsonNode sweep =
        chifit("sweep --no-journal --methods ls-pb --sizes 448 --trials 1" + flags + "+", data)
            .exits(0)
            .json();
    assertEquals(1, sweep.at("/points/0/fidelityMean").asDouble(), 1e-3);
  }

  @Test
  void theNoiseOfTwoSummedLinesIsRootTwoTimesThatGiven() throws IOException {
    Path lines =
        Files.writeString(
            folder.resolve("lines.csv"), "rotation,row,col,re,im\nII,1,3,0.2,0.1\nII,2,4,0.1,0\n");
    JsonNode fit = chifit("fit --keep 1 --method cs --noise 0.01 --json", lines).exits(0).json();
    // The 95% quantile of χ² with two degrees of freedom is −2 ln 0.05.
    assertEquals(0.01 * Math.sqrt(2 * -2 * Math.log(0.05)), fit.get("epsilon").asDouble(), 1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--keep 3 | no qubit 3",
        "--keep 0 | counted from 1",
        "--keep 1,1 | named twice",
        "--keep 1-2 | such as 1,2",
        "--others 0 | needs --keep",
        "--keep 1 --others 00 | width of 2",
        "--keep 1 --others l | in no row",
        "--keep 1 --target cnot | cnot"
      })
  void badUsageIsRefusedInOneLine(String flags, String message) {
    chifit("fit examples/cnot-nmr-44.csv " + flags).isRefusedWith(message);
  }
}
