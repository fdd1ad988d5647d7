package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignTightestTest {
  @TempDir Path folder;

  @Test
  void thirtyPlannedPeaksCertifyANoisyCnotAtTheBench() {
    Path plan = folder.resolve("plan.csv");
    Path data = folder.resolve("data.csv");
    Run planned = chifit("design --target cnot --size 30 --noise 0.02 --out", plan).exits(0);
    assertTrue(planned.err().contains("expect the 95% interval 0.91"), planned.err());
    chifit("simulate --target cnot --model nmr --exact --design", plan, "--out", data).exits(0);
    JsonNode interval =
        chifit("fit", data, "--target cnot --noise 0.02 --json").json().get("fidelityInterval");
    assertTrue(interval.get("lower").doubleValue() >= 0.9, interval::toString);
  }

  @Test
  void forCountsTheNoiseStandsForShotsAndASettingIsOneRow() {
    JsonNode plan =
        chifit("design --readout counts --target r0 --size 1 --noise 0.1 --json").exits(0).json();
    assertEquals(100, plan.get("shots").intValue());
    assertEquals("[{\"basis\":\"YZ\"}]", plan.get("rows").toString());
    // Clopper and Pearson's lower end for 95 of 100 trials.
    assertEquals(0.8872, plan.at("/fidelityInterval/lower").doubleValue(), 1e-4);
    assertEquals(5, chifit("design --target r0 --size 1 --shots 50").out().lines().count());
  }

  @Test
  void whatIsMissingOrTooLargeIsNamed() {
    chifit("design --size 30 --noise 0.02").isRefusedWith("--target");
    chifit("design --target cnot --size 30").isRefusedWith("--noise");
    chifit("design --target cnot --size 257 --noise 0.02").isRefusedWith("256 candidate rows");
    chifit("design --target cnot --size 0 --noise 0.02").isRefusedWith("from 1");
    chifit("design --target cnot --size 3 --noise -1").isRefusedWith("not negative");
    chifit("design --target cnot --size 3 --shots 9 --noise 0.1").isRefusedWith("only one");
    chifit("design --target bell --size 3 --readout projectors").isRefusedWith("--readout counts");
    chifit("design --target ghz --qubits 9 --size 3 --shots 9").isRefusedWith("up to eight");
  }
}
