package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.io.stored.SweepJournal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
  private static final String GATE = "--target ry(0.7)";
  private static final String SMALL = GATE + " --sizes 3,6,all --trials 5 --json";
  private static final Path STORED = Path.of("src/test/resources/org/chifit/cli/journal-1.jsonl");

  @TempDir Path folder;
  private Path data;
  private Path truth;
  private Path journal;

  @BeforeEach
  void simulate() {
    data = folder.resolve("data.csv");
    truth = folder.resolve("truth.json");
    journal = folder.resolve("journal.jsonl");
    chifit("simulate", GATE, "--readout nmr --model nmr --out", data, "--save-truth", truth)
        .exits(0);
  }

  private Run sweep(Object... flags) {
    return chifit(Stream.concat(Stream.of("sweep", data), Arrays.stream(flags)).toArray());
  }

  @Test
  void simulatedDataAreCalledSoInEveryFormAndAfterAMerge() throws IOException {
    Path page = folder.resolve("sweep.html");
    String note = "its data are simulated";
    sweep(GATE, "--sizes 6 --trials 2 --journal", journal).exits(0).prints(note);
    JsonNode json = chifit("sweep --merge --json", journal, "--report", page).exits(0).json();
    assertTrue(json.get("notes").get(0).textValue().contains(note));
    String html = Files.readString(page);
    assertTrue(html.substring(0, html.indexOf("<nav>")).contains(note));
  }

  @Test
  void theTableTheCsvAndTheJsonHoldTheSamePoints() throws IOException {
    Path csv = folder.resolve("points.csv");
    JsonNode json = sweep(SMALL, "--truth", truth, "--out", csv).exits(0).json();
    assertEquals("chifit-sweep/1", json.get("format").textValue());
    List<String> lines = Files.readAllLines(csv);
    List<String> keys = List.of(lines.get(0).split(",", -1));
    assertTrue(
        keys.containsAll(
            List.of(
                "method size overlapMean overlapSd fidelityMean fidelitySd failed trueErrorMean"
                    .split(" ", -1))));
    assertEquals(12, json.get("points").size());
    for (int k = 0; k < 12; k++) {
      JsonNode point = json.get("points").get(k);
      assertEquals(
          keys.stream().map(key -> point.get(key).asText()).toList(),
          List.of(lines.get(k + 1).split(",", -1)));
    }
    double fidelity = json.at("/points/4/fidelityMean").doubleValue();
    sweep(SMALL.replace(" --json", ""), "--truth", truth)
        .prints(Math.round(fidelity * 1e4) / 1e4 + "", "share their fits", "Against the truth");
  }

  @Test
  void threadsAndMergedShardsGiveTheSameBytes() throws IOException {
    String expected = sweep(SMALL, "--threads 1").exits(0).out();
    assertEquals(expected, sweep(SMALL, "--threads 2").out());
    List<Path> parts = List.of(folder.resolve("a"), folder.resolve("b"), folder.resolve("c"));
    StringBuilder joined = new StringBuilder();
    for (int k = 0; k < 3; k++) {
      sweep(SMALL, "--shard " + (k + 1) + "/3 --journal", parts.get(k)).exits(0);
      joined.append(Files.readString(parts.get(k)));
    }
    String merge = "sweep --json --merge";
    assertEquals(
        expected,
        chifit(merge, parts.get(2), parts.get(0), parts.get(1), parts.get(0)).exits(0).out());
    assertEquals(expected, chifit(merge, Files.writeString(journal, joined)).exits(0).out());
    Run lacking = chifit(merge, parts.get(0), parts.get(2)).exits(3);
    assertEquals(
        Files.readAllLines(parts.get(1)).size() - 1, lacking.json().get("missing").asInt());
  }

  @Test
  void aJournalCutAnywhereResumesAndRepeatsOnlyTheLostFits() throws IOException {
    String expected = sweep(SMALL, "--journal", journal).exits(0).out();
    String whole = Files.readString(journal);
    int header = whole.indexOf('\n');
    for (int cut : new int[] {0, 9, header, header + 1, whole.length() / 2, whole.length() - 1}) {
      Files.writeString(journal, whole.substring(0, cut));
      assertEquals(expected, sweep(SMALL, "--journal", journal).exits(0).out());
      String resumed = Files.readString(journal);
      // The lines hold times, so a repeated fit would differ or add a line.
      assertTrue(resumed.startsWith(whole.substring(0, whole.lastIndexOf('\n', cut - 1) + 1)));
      assertEquals(whole.lines().count(), resumed.lines().count());
    }
  }

  @Test
  void aDamagedLineIsReportedAndFittedAgain() throws IOException {
    String expected = sweep(SMALL, "--journal", journal).out();
    List<String> lines = new ArrayList<>(Files.readAllLines(journal));
    lines.set(3, lines.get(3).replace("fidelity", "\0\0"));
    Run resumed = sweep(SMALL, "--journal", Files.write(journal, lines)).exits(0);
    assertEquals(expected, resumed.out());
    assertTrue(
        resumed.err().contains("1 damaged") && resumed.err().contains("32 of 33"), resumed.err());
  }

  @Test
  void aJournalOfOtherDataOrSettingsIsRefusedAndKept() throws IOException {
    sweep(SMALL, "--journal", journal).exits(0);
    String kept = Files.readString(journal);
    sweep(SMALL, "--seed 2 --journal", journal).isRefusedWith("journal.jsonl", "seed 1, not 2");
    sweep(SMALL.replace("0.7", "0.71"), "--journal", journal).isRefusedWith("another target");
    sweep(SMALL.replace("5", "6"), "--journal", journal).isRefusedWith("trials 5, not 6");
    for (String flag :
        List.of(
            "--noise 0.5",
            "--epsilon 1",
            "--tolerance 1e-4",
            "--trace at-most",
            "--by groups",
            "--methods cs",
            "--sizes 4")) {
      sweep(SMALL, flag, "--journal", journal).isRefusedWith("the journal is of a sweep with");
    }
    chifit("sweep --merge", journal, STORED).isRefusedWith("journal-1.jsonl", "other data");
    SweepJournal open = SweepJournal.open(journal, SweepJournal.merge(List.of(journal)).plan());
    try (open) {
      sweep(SMALL, "--journal", journal).isRefusedWith("another run");
    }
    sweep(SMALL, "--journal", truth).isRefusedWith("not a chifit journal");
    sweep(SMALL, "--journal", data).isRefusedWith("also an input");
    chifit("simulate", GATE, "--readout nmr --model nmr --seed 2 --out", data).exits(0);
    sweep(SMALL, "--journal", journal).isRefusedWith("other data");
    assertEquals(kept, Files.readString(journal));
  }

  @Test
  void theStoredJournalOpensAndALaterFormatIsRefused() throws IOException {
    JsonNode point = chifit("sweep --json --merge", STORED).exits(0).json().at("/points/0");
    assertEquals(0.875, point.get("overlapMean").doubleValue());
    assertEquals(1, point.get("failed").intValue());
    Files.writeString(journal, Files.readString(STORED).replace("journal/1", "journal/2"));
    chifit("sweep --merge", journal).isRefusedWith("chifit-journal/2");
  }

  @Test
  void aSolversFileNameStaysTextInASpreadsheet() throws IOException {
    Files.writeString(journal, Files.readString(STORED).replace("\"splitting\"", "\"=a;+b\""));
    chifit("sweep --csv --merge", journal).exits(0).prints("cs,'=a;'+b,4,");
  }

  @Test
  void aSweepWithNoSolvedFitIsNoSuccess() {
    String flags = GATE + " --methods cs-pb --sizes all --json";
    assertEquals(50, sweep(flags, "--epsilon 1e-5").exits(4).json().at("/points/0/failed").asInt());
    assertTrue(
        sweep(flags, "--max-iterations 1").exits(3).json().at("/points/0/overlapMean").isNull());
  }

  @Test
  void aStateIsRecoveredFromAllItsGroupsOrPaulisButNotFromOne() {
    chifit("simulate --target r+ --readout nmr --noise 0.002 --out", data).exits(0);
    for (String unit : List.of("groups", "paulis")) {
      JsonNode json =
          sweep("--target r+ --sizes 1,all --trials 6 --threshold 0.95 --json --by", unit).json();
      assertEquals(unit.equals("groups") ? 8 : 15, json.get("available").intValue());
      assertTrue(json.at("/points/0/fidelitySuccess").doubleValue() < 1);
      assertEquals(1, json.at("/points/1/fidelitySuccess").doubleValue());
    }
  }

  @Test
  void countsDrawnAsPaulisAreFittedByLeastSquares() {
    chifit("simulate --target r+ --out", data).exits(0);
    JsonNode point =
        sweep("--target r+ --by paulis --sizes all --json").exits(0).json().at("/points/0");
    assertEquals("ls", point.get("method").textValue());
    assertEquals(1, point.get("fidelitySuccess").doubleValue());
  }

  @Test
  void badFlagsAreRefusedInOneLine() {
    sweep("--sizes 3").isRefusedWith("--target");
    sweep(GATE, "--sizes 9").isRefusedWith("9 rows", "1 to 8");
    sweep(GATE, "--sizes 0").isRefusedWith("0 rows");
    sweep(GATE, "--sizes 1:999999999").isRefusedWith("1 to 8");
    sweep(GATE, "--sizes 5:2").isRefusedWith("--sizes", "5:2");
    sweep(GATE, "--trials 0").isRefusedWith("at least 1 trial");
    sweep(GATE, "--trials 2000000000").isRefusedWith("at most");
    sweep(GATE, "--methods cs-xb").isRefusedWith("cs-xb", "cs-peb");
    sweep(GATE, "--methods ls,ls").isRefusedWith("twice");
    sweep(GATE, "--methods mle").isRefusedWith("counts");
    sweep(GATE, "--by paulis").isRefusedWith("rows or settings");
    sweep(GATE, "--threshold 95").isRefusedWith("0 to 1");
    sweep(GATE, "--threads 0").isRefusedWith("at least 1");
    sweep(GATE, "--shard 0/4").isRefusedWith("1/N");
    sweep(GATE, "--spark").isRefusedWith("spark-submit");
    sweep(GATE, "--merge").isRefusedWith("--target does not go with --merge");
  }

  @Test
  @Tag("slow")
  void aKilledProcessResumesFromTheJournalThatItKeptUnasked()
      throws IOException, InterruptedException {
    String flags = GATE + " --methods ls --sizes 3,6 --trials 1000 --threads 1 --json";
    ProcessBuilder command =
        Run.java("-Xint", Main.class.getName(), "sweep", data, flags)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    Process interpreted = command.start();
    try {
      while (journals().isEmpty() || Files.size(journals().get(0)) < 2000) {
        assertTrue(interpreted.isAlive());
        Thread.sleep(20);
      }
    } finally {
      interpreted.destroyForcibly().waitFor();
    }
    assertFalse(journals().isEmpty());
    command.command().remove("-Xint");
    assertEquals(0, command.start().waitFor());
    assertTrue(Files.readString(folder.resolve("err")).startsWith("resuming from chifit-sweep-"));
    assertEquals(sweep(flags, "--no-journal").out(), Files.readString(folder.resolve("out")));
    assertEquals(List.of(), journals());
  }

  private List<Path> journals() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jsonl")).toList();
    }
  }
}
