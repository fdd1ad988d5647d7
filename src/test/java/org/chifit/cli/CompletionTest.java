package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
  @TempDir Path folder;

  /** What bash offers for the last word. */
  private String offers(String line) throws IOException {
    String ask =
        "source ./script; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
            + " _complete_chifit 2>/dev/null; echo ${COMPREPLY[*]}";
    Process bash =
        new ProcessBuilder("/bin/bash", "-c", ask, "bash", line).directory(folder.toFile()).start();
    return new String(bash.getInputStream().readAllBytes(), UTF_8).strip();
  }

  @Test
  void bashCompletesCommandsFlagsAndValues() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
    Files.writeString(folder.resolve("script"), chifit("completion").exits(0).out());
    assertEquals("convert", offers("chifit conv"));
    assertEquals("--epsilon", offers("./chifit fit data.csv --eps"));
    assertEquals("trace-min", offers("chifit fit data.csv --method tr"));
    assertEquals("toffoli", offers("chifit simulate --target tof"));
    assertEquals("qiskit qutip", offers("chifit convert result.json --convention q"));
    chifit("completion fish").isRefusedWith("bash or zsh");
  }
}
