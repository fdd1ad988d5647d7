package org.chifit.cli;

import static org.chifit.cli.FitCommandTest.CNOT;
import static org.chifit.cli.FitCommandTest.DAMPED_S;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.chifit.BadInputException;
import org.chifit.cli.shell.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad usage and bad input get status 2 and one line, and cost no file. */
class RefusalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --method best                  | unknown method "best"
          --basis chi                    | unknown basis "chi"
          --basis pauli-error            | needs a unitary gate as --target
          --trace sometimes              | sometimes
          --solver magic                 | magic
          --target cnut                  | neither a file nor a known name
          --target toffoli               | 3-qubit gate
          --method cs --epsilon small    | --epsilon takes a number or min, not "small"
          --method cs --epsilon -1       | negative
          --method cs --epsilon NaN      | NaN
          --method cs --epsilon 0.2f     | --epsilon takes a number or min
          --noise 0,02                   | --noise takes a number, not "0,02"
          --noise Infinity               | Infinity
          --max-iterations 1.5           | --max-iterations takes a whole number
          --max-iterations 0             | at least 1
          --time-limit 0                 | positive
          --tolerance 2                  | between 0 and 1
          --targte cnot                  | did you mean --target?
          --frobnicate                   | unknown flag --frobnicate; see chifit fit --help
          --target                       | --target needs a value
          --target --json                | --target needs a value
          --target cnot --target cz      | --target is given twice
          missing.csv                    | missing.csv
          """)
  void aBadFlagIsNamed(String flags, String message) {
    chifit("fit examples/cnot-nmr-44.csv", flags).isRefusedWith(message);
  }

  @Test
  void aMissingOrUnknownCommandGetsTheChoices() {
    chifit().isRefusedWith("no command", "fit, compare");
    chifit("fti data.csv").isRefusedWith("unknown command \"fti\"", "fit, compare");
    chifit("--json").isRefusedWith("--json", "fit, compare");
    chifit("fit --target cnot").isRefusedWith("DATA", "chifit fit --help");
  }

  @Test
  void aBadRowIsNamedAndAnEarlierResultSurvives() throws IOException {
    Path data = Files.writeString(folder.resolve("bad.csv"), "basis,outcome,count\nXQ,01,5\n");
    Path result = Files.writeString(folder.resolve("fit.json"), "an earlier result");
    chifit("fit", data, "--out", result).isRefusedWith("bad.csv line 2", "XQ");
    assertEquals("an earlier result", Files.readString(result));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void anOutputNeverReplacesAnInput() throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "observable,value\nY,0.6\n");
    Path target = Files.writeString(folder.resolve("ket.csv"), "0.6\n0.8i\n");
    for (Path input : List.of(data, target)) {
      String before = Files.readString(input);
      chifit("fit", data, "--target", target, "--out", input).isRefusedWith("also an input");
      assertEquals(before, Files.readString(input));
    }
  }

  @Test
  void anUnwritableOutputIsRefusedBeforeTheDataAreRead() {
    chifit("fit missing.csv --out", folder.resolve("no/fit.json")).isRefusedWith("no folder");
    chifit("compare", CNOT, "--out", folder).isRefusedWith("is a folder");
  }

  @Test
  void controlCharactersCannotBreakTheLine() {
    chifit("fit", CNOT, "--method a\nb\u001b[2J").isRefusedWith("\"a b [2J\"");
  }

  @Test
  void aResultThatCouldNotBePrintedIsNotSuccess() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    String[] args = Run.arguments("fit", DAMPED_S);
    assertEquals(2, Main.run(args, new PrintWriter(closed), new PrintWriter(err)));
    assertTrue(err.toString().contains("standard output"), err.toString());
  }

  @Test
  void failuresOfAnyKindBecomeOneLine() {
    report(new OutOfMemoryError()).isRefusedWith("out of memory", "-Xmx");
    report(new CompletionException(new BadInputException("wrapped"))).isRefusedWith(": wrapped");
    Run bug = report(new IllegalStateException("two\nlines")).exits(1);
    assertEquals(1, bug.err().lines().count());
  }

  private static Run report(Throwable failure) {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false);
    return new Run(Failures.report(failure, terminal), "", err.toString());
  }
}
