package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** QuTiP makes the data and judges the exports, so that no convention of ours checks itself. */
class QutipTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void exportsOfAFitAreQutipsOwnMatrices() throws IOException, InterruptedException {
    Python.require("qutip");
    Path script = Path.of("src/test/resources/org/chifit/cli/qutip_check.py");
    Process python = Python.script(script, folder).start();
    try (BufferedReader said = python.inputReader(UTF_8)) {
      StringBuilder before = new StringBuilder();
      for (String line = ""; !line.equals("ready"); before.append(line).append('\n')) {
        line = said.readLine();
        assertNotNull(line, before::toString);
      }
      fitAndExport();
      python.getOutputStream().close();
      List<String> expected =
          Stream.of(
                  "chi.json chi.csv chi.npy error.npy choi.npy kraus.npy qpt ptm.npy"
                      .split(" ", -1))
              .map(name -> name + " agrees")
              .toList();
      assertEquals(expected, said.lines().toList());
    } finally {
      python.destroy();
    }
  }

  private void fitAndExport() {
    Path result = folder.resolve("result.json");
    chifit("fit", folder.resolve("data.csv"), "--method linear --out", result).exits(0);
    for (String name :
        List.of("chi.json", "chi.csv", "chi.npy", "choi.npy", "kraus.npy", "ptm.npy")) {
      String form = name.substring(0, name.indexOf('.'));
      chifit("convert", result, "--convention qutip --to", form, "--out", folder.resolve(name))
          .exits(0);
    }
    Path gate = folder.resolve("gate.npy");
    chifit(
            "convert",
            result,
            "--convention qutip --target",
            gate,
            "--out",
            folder.resolve("error.npy"))
        .exits(0);
    chifit("convert", result, "--out", folder.resolve("own.npy")).exits(0);
  }
}
