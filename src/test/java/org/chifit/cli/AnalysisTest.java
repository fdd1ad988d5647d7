package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chifit.BadInputException;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Options;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.io.Datasets;
import org.chifit.operator.Gates;
import org.chifit.report.page.FitFigure;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/** A Java caller gets what the command line gives. All the data here are simulated. */
class AnalysisTest {
  private static final Path T_GATE = Path.of("examples/t-counts.csv");
  private static final Options AGAINST_T = Options.DEFAULT.with(Flag.TARGET, "t");

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    for (String kind : List.of("projectors", "expectations")) {
      chifit("simulate --target s --readout", kind, "--out", folder.resolve(kind)).exits(0);
    }
    chifit("simulate --target bell --readout counts --out", folder.resolve("bell")).exits(0);
    chifit(
            "simulate --target cnot --readout counts --model misread --out",
            folder.resolve("misread"),
            "--save-calibration",
            folder.resolve("calibration"))
        .exits(0);
  }

  /** A data file and its flags; a word that starts with @ is a simulated file. */
  private static List<String> words(String line) {
    return List.of(line.split(" ", -1)).stream()
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toList();
  }

  private static Analysis analyse(List<String> words) {
    Options options = Options.DEFAULT;
    for (int k = 1; k < words.size(); k++) {
      boolean valued = k + 1 < words.size() && !words.get(k + 1).startsWith("--");
      options = options.with(words.get(k), valued ? words.get(k + 1) : "true");
      k += valued ? 1 : 0;
    }
    return Analysis.of(Path.of(words.get(0)), options);
  }

  private static Run fit(List<String> words, Object... more) {
    List<Object> all = new ArrayList<>(List.of("fit"));
    // Run.chifit splits a string at its spaces, and leaves a path whole.
    words.forEach(word -> all.add(Path.of(word)));
    all.addAll(List.of(more));
    return chifit(all.toArray());
  }

  private static String untimed(String text) {
    return text.replaceAll("\"seconds\": [-\\d.E]+|, [\\d.]+ (µs|ms|s)\\b", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/cnot-nmr-44.csv --target cnot --method cs --noise 0.02 --confidence 0.9",
        "examples/cnot-nmr-44.csv --method fp-admm --lambda 0.5 --no-goodness",
        "examples/t-counts.csv --target t --bootstrap 4 --seed 7 --resample non-parametric --budget",
        "examples/t-counts.csv --target t --method cs --epsilon 0.001",
        "examples/t-counts.csv --target t --solver fast --max-iterations 2 --no-interval",
        "@bell --target bell --stabilisers target --correlators settings --support --bootstrap 4",
        "@misread --target cnot --calibration @calibration --method ls",
        "@misread --device circuit --keep 1 --others 0 --method grad --rank 2",
        "@projectors --target s",
        "@expectations --target s --trace at-most"
      })
  void jsonSummaryPageAndWarningsAreThoseOfTheCommand(String line) throws IOException {
    Path json = folder.resolve("fit.json");
    Path page = folder.resolve("fit.html");
    Path svg = folder.resolve("fit.svg");
    Run run = fit(words(line), "--out", json, "--report", page, "--plot", svg);
    Analysis analysis = analyse(words(line));

    assertEquals(ExitStatus.of(analysis.fit().status()), run.status(), run.err());
    assertEquals(untimed(run.out()), untimed(analysis.summary()));
    assertEquals(untimed(Files.readString(json)), untimed(analysis.json()));
    // Only a command has a command line to show.
    String uncommanded = Files.readString(page).replaceFirst("<pre>chifit fit .*</pre>\n", "");
    assertEquals(untimed(uncommanded), untimed(analysis.page()));
    assertEquals(Files.readString(svg), analysis.svg(FitFigure.MATRIX));
    analysis.warnings().forEach(warning -> assertTrue(run.err().contains(warning), warning));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--noise NaN",
        "--rank 1.5",
        "--seed x",
        "--method best",
        "--basis pauli-error",
        "--others 0",
        "--support",
        "--resample parametric",
        "--bootstrap 2 --threads 0",
        "--stabilisers XX",
        "--confidence 0.9 --no-interval"
      })
  void refusalsAreThoseOfTheCommand(String flags) {
    List<String> words = words(T_GATE + " " + flags);
    BadInputException refusal = assertThrows(BadInputException.class, () -> analyse(words));
    assertEquals("chifit: " + refusal.getMessage(), fit(words).exits(2).err().strip());
  }

  @Test
  void everyFlagOfFitIsAnOptionOrSaysWhereOutputGoes() {
    Set<String> others = new TreeSet<>();
    for (OptionSpec option :
        Main.model("fit").getSubcommands().get("fit").getCommandSpec().options()) {
      others.add(option.longestName());
    }
    Flag.all().forEach(flag -> assertTrue(others.remove(flag.toString()), flag.toString()));
    assertEquals(
        Set.of(
            "--each",
            "--help",
            "--json",
            "--out",
            "--plot",
            "--quiet",
            "--report",
            "--sdpa",
            "--version"),
        others);
  }

  @Test
  void objectsInMemoryGiveWhatTheirNamesGive() {
    Options objects =
        Options.DEFAULT.withTarget(Gates.T, "t").withSolver(Solvers.named("splitting"));
    assertEquals(
        untimed(Analysis.of(T_GATE, AGAINST_T).json()),
        untimed(Analysis.of(Datasets.read(T_GATE), objects).json()));
  }

  @Test
  void theLastSettingWinsAndEarlierOptionsAreUnchanged() {
    Options first = Options.DEFAULT.withTarget(Gates.T, "mine");
    Options second = first.with("target", "s");
    assertEquals(
        0.5 + Math.sqrt(2) / 4,
        Gates.T.channel().fidelity(Analysis.of(T_GATE, second).target().orElseThrow()),
        1e-12);
    assertEquals(Gates.T, Analysis.of(T_GATE, first).target().orElseThrow());
  }

  @Test
  void theTypedAssessmentsAreThoseOfTheJson() {
    Analysis analysis = Analysis.of(T_GATE, AGAINST_T.with(Flag.BOOTSTRAP, 3));
    JsonNode json = Run.parse(analysis.json());
    assertEquals(
        json.at("/fidelityInterval/lower").asDouble(), analysis.interval().orElseThrow().lower());
    assertEquals(
        json.at("/goodnessOfFit/verdict").asText(),
        analysis.goodness().orElseThrow().verdict().label());
    assertEquals(
        json.at("/bootstrap/puritySd").asDouble(),
        analysis.bootstrap().orElseThrow().purity().sd());

    Analysis bare =
        Analysis.of(T_GATE, AGAINST_T.with(Flag.NO_INTERVAL, true).with("no-goodness", "true"));
    assertTrue(
        bare.interval().isEmpty() && bare.goodness().isEmpty() && bare.bootstrap().isEmpty());
  }

  @Test
  void whatOnlyJavaCanGetWrongIsRefusedByName() {
    assertRefused(
        "unknown flag --targt; choose from --target, ", () -> Options.DEFAULT.with("targt", "t"));
    assertRefused("--budget takes true or false", () -> Options.DEFAULT.with("budget", "yes"));
    assertRefused("there are no data", () -> Analysis.of(List.of(), Options.DEFAULT));
    assertRefused(
        "target \"mine\" is a 2-qubit gate, but the data are of a 1-qubit gate",
        () -> Analysis.of(T_GATE, Options.DEFAULT.withTarget(Gates.CNOT, "mine")));
  }

  private static void assertRefused(String start, Runnable call) {
    String message = assertThrows(BadInputException.class, call::run).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  /** Notes the stages, and asks to stop during one of them. */
  private static final class Follower implements Analysis.Listener {
    final List<String> stages = new ArrayList<>();
    final Set<String> updated = new TreeSet<>();
    private final String last;

    Follower(String last) {
      this.last = last;
    }

    @Override
    public void begin(String stage) {
      stages.add(stage);
    }

    @Override
    public void show(double fraction, String detail) {
      assertTrue(fraction >= 0 && fraction <= 1, detail);
      updated.add(stages.get(stages.size() - 1));
    }

    @Override
    public boolean stopRequested() {
      return stages.contains(last);
    }
  }

  @Test
  void oneListenerFollowsEveryStage() {
    Follower follower = new Follower("none");
    Options options = AGAINST_T.with(Flag.BOOTSTRAP, 3).withListener(follower);
    assertFalse(Analysis.of(T_GATE, options).interrupted());
    assertEquals(List.of("fit", "bootstrap", "interval", "goodness"), follower.stages);
    assertTrue(follower.updated.containsAll(List.of("fit", "bootstrap", "interval")));
  }

  @Test
  void aStopDuringTheIntervalKeepsTheFitAndDropsTheRest() {
    Analysis analysis = Analysis.of(T_GATE, AGAINST_T.withListener(new Follower("interval")));
    assertEquals(Status.OPTIMAL, analysis.fit().status());
    assertTrue(
        analysis.interrupted() && analysis.interval().isEmpty() && analysis.goodness().isEmpty());
    assertTrue(
        analysis.warnings().contains("Interrupted after the fit, so assessments may be missing."));
  }

  @Test
  void interruptingTheThreadStopsTheFitAndItsAssessments() {
    Analysis.Listener interrupter =
        new Analysis.Listener() {
          @Override
          public void begin(String stage) {
            Thread.currentThread().interrupt();
          }
        };
    Analysis analysis;
    try {
      analysis = Analysis.of(T_GATE, AGAINST_T.withListener(interrupter));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals(Status.INTERRUPTED, analysis.fit().status());
    assertTrue(analysis.interrupted() && analysis.interval().isEmpty());
  }
}
