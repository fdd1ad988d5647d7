package org.chifit.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chifit.cli.Main;
import org.chifit.cli.Run;
import org.chifit.io.Molecules;
import org.chifit.io.ReadoutSets;
import org.chifit.io.ResultFile;
import org.chifit.io.SolverConfigs;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.Spin;
import org.chifit.operator.Channel;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The library reads a release's files as a plain parser does, and its journals go on. {@link
 * ReleasedCommandsTest} reads the other formats, through the commands that take them.
 */
class ReleasedFilesTest {
  private static final String RELEASES = "org.chifit.release.Release#all";
  private static final Path FIRST = Path.of("src/test/releases/0.1.0/files").toAbsolutePath();
  private static final String SWEEP = "--target ry(0.7) --sizes 6,all --trials 4 --json";
  private static final String MIXED = "different releases of chifit (0.1.0, ";

  @TempDir Path folder;

  @Test
  void everyFormatOfTheManualHasAStoredFile() throws IOException {
    Set<String> lacking = new TreeSet<>();
    Pattern.compile("chifit-[a-z-]+/\\d+")
        .matcher(Files.readString(Path.of("docs/reference/formats.md")))
        .results()
        .forEach(match -> lacking.add(match.group()));
    assertTrue(lacking.contains("chifit-result/1"));
    for (Release release : Release.all()) {
      try (Stream<Path> files = Files.walk(release.stored())) {
        files.filter(Files::isRegularFile).map(Release::format).forEach(lacking::remove);
      }
    }
    assertEquals(Set.of(), lacking, "record these: see src/test/releases/README.md");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyResultGivesBackItsMatrixLabelsAndWarnings(Release release) throws IOException {
    for (Path file : files(release, "chifit-result")) {
      JsonNode json = plain(file);
      if (json.has("runs")) {
        continue;
      }
      ResultFile.Stored stored = ResultFile.read(file);
      assertEquals(json.get("method").asText(), stored.method());
      assertEquals(json.get("trace").asText(), stored.trace());
      assertEquals(json.get("status").asText(), stored.status());
      assertEquals(texts(json.get("warnings")), stored.warnings());
      Channel channel = stored.channel();
      ComplexMatrix matrix =
          channel.inputQubits() == 0
              ? channel.choi().matrix()
              : channel.chi(stored.basis()).matrix();
      assertEquals(json.at("/matrix/re").size(), matrix.rows());
      for (int row = 0; row < matrix.rows(); row++) {
        for (int col = 0; col < matrix.rows(); col++) {
          String entry = "/" + row + "/" + col;
          assertEquals(json.at("/matrix/re" + entry).asDouble(), matrix.re(row, col), 1e-12);
          assertEquals(json.at("/matrix/im" + entry).asDouble(), matrix.im(row, col), 1e-12);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everySolverConfigurationGivesItsBackEndAndLimits(Release release) throws IOException {
    Settings unset = Settings.DEFAULT;
    for (Path file : files(release, "chifit-solver")) {
      JsonNode yaml = plain(file);
      Solver solver = SolverConfigs.read(file.toString());
      assertEquals(yaml.get("solver").asText(), solver.name());
      assertEquals(
          new Settings(
              yaml.path("tolerance").asDouble(unset.tolerance()),
              yaml.path("maxIterations").asInt(unset.maxIterations()),
              yaml.path("maxSeconds").asDouble(unset.maxSeconds())),
          solver.settings());
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyMoleculeGivesItsSpinsAndCouplings(Release release) throws IOException {
    for (Path file : files(release, "chifit-molecule")) {
      JsonNode yaml = plain(file);
      Molecule molecule = Molecules.read(file.toString());
      assertEquals(yaml.get("spins").size(), molecule.size());
      for (JsonNode entry : yaml.get("spins")) {
        Spin spin = molecule.spin(molecule.number(entry.get("name").asText()));
        assertEquals(entry.get("nucleus").asText(), spin.nucleus().label());
        assertEquals(entry.path("shift").asDouble(), spin.shift());
        assertEquals(entry.path("t2").asDouble(Double.POSITIVE_INFINITY), spin.t2());
      }
      yaml.get("couplings")
          .forEachEntry(
              (pair, hz) -> {
                String[] names = pair.split("-", -1);
                assertEquals(
                    hz.asDouble(),
                    molecule.coupling(molecule.number(names[0]), molecule.number(names[1])));
              });
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void everyReadoutSetGivesItsLabels(Release release) throws IOException {
    for (Path file : files(release, "chifit-readouts")) {
      List<String> labels = texts(plain(file).get("readouts"));
      int qubits = labels.get(0).replaceFirst(":.*", "").length();
      assertEquals(labels, ReadoutSets.read(file.toString(), qubits).labels());
    }
  }

  @Test
  void aShardOfTheFirstReleaseMergesWithOneOfThisAndTheResultSaysSo() throws IOException {
    Path second = folder.resolve("second.jsonl");
    Run alone = sweep("--shard 2/2 --journal", second).exits(0);
    Run merged = chifit("sweep --json --merge", FIRST.resolve("shard-1.jsonl"), second).exits(0);
    Likeness.assertValues(plain(FIRST.resolve("sweep.json")), merged.json(), 1e-3, "");
    assertTrue(merged.out().contains(MIXED) && merged.err().contains(MIXED));
    assertFalse(alone.err().contains("different releases"));
  }

  @Test
  void aJournalRemembersWhichReleasesMadeItsFits() throws IOException {
    Path part = Files.copy(FIRST.resolve("shard-1.jsonl"), folder.resolve("part.jsonl"));
    String resumed = sweep("--journal", part).exits(0).prints(MIXED).out();
    assertEquals(resumed, sweep("--journal", part).out());
    JsonNode merged = chifit("sweep --json --merge", part).exits(0).prints(MIXED).json();
    assertEquals(Likeness.parse(resumed).get("points"), merged.get("points"));

    Path whole = Files.copy(FIRST.resolve("journal.jsonl"), folder.resolve("whole.jsonl"));
    assertFalse(sweep("--journal", whole).exits(0).out().contains("different releases"));
    assertFalse(
        chifit("sweep --json --merge", whole).exits(0).out().contains("different releases"));
  }

  @Test
  void aResumedSweepKeepsTheNoiseThatTheJournalEstimated() throws IOException {
    String stored = Files.readString(FIRST.resolve("shard-1.jsonl"));
    String sigma = plain(FIRST.resolve("sweep.json")).get("noise").asText();
    Path part = Files.writeString(folder.resolve("part.jsonl"), stored.replace(sigma, "0.0171"));
    assertEquals(0.0171, sweep("--journal", part).exits(0).json().get("noise").asDouble());
  }

  @Test
  @Tag("slow")
  void aJournalThatTheFirstReleaseNamedItselfIsFound() throws IOException, InterruptedException {
    try (Stream<Path> files = Files.list(FIRST)) {
      Path named =
          files.filter(file -> file.toString().endsWith("-1-of-2.jsonl")).findAny().orElseThrow();
      Files.copy(named, folder.resolve(named.getFileName()));
    }
    Process process =
        Run.java(
                Main.class.getName(),
                "sweep",
                FIRST.resolve("one-spin.csv"),
                "--target ry(0.7) --noise 0.02 --sizes 6 --trials 2 --shard 1/2")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), printed);
    assertTrue(printed.contains("which has 3 of 3 fits"), printed);
  }

  private static Run sweep(String flags, Path journal) {
    return chifit("sweep", FIRST.resolve("one-spin.csv"), SWEEP, flags, journal);
  }

  private static List<Path> files(Release release, String format) throws IOException {
    List<Path> files = release.filesOf(format);
    assertFalse(files.isEmpty(), format);
    return files;
  }

  private static JsonNode plain(Path file) throws IOException {
    return file.toString().endsWith(".yaml")
        ? new YAMLMapper().readTree(file.toFile())
        : Likeness.parse(Files.readString(file));
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(text -> texts.add(text.asText()));
    return texts;
  }
}
