package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String CNOT = "examples/cnot-nmr-44.csv --target cnot";
  private static final String T = "examples/t-counts.csv";

  @TempDir Path folder;

  private Run last = new Run(0, "", "");

  private String page(int status, Object... words) throws IOException {
    Path file = folder.resolve("page.html");
    last =
        chifit(Stream.concat(Stream.of(words), Stream.of("--report", file)).toArray())
            .exits(status);
    return Files.readString(file);
  }

  static String text(String html) {
    return html.replaceAll("(?s)<style>.*?</style>|<[^>]*>", " ")
        .replace("&#39;", "'")
        .replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .replaceAll("\\s+", " ");
  }

  private static String verdict(String html) {
    return html.substring(html.indexOf("<div id=\"verdict\""), html.indexOf("<nav>"));
  }

  static void assertInOrder(String whole, String... pieces) {
    int at = 0;
    for (String piece : pieces) {
      at = whole.indexOf(piece, at);
      assertTrue(at >= 0, () -> piece + " is missing or too early in\n" + whole);
    }
  }

  @Test
  void theVerdictComesFirstWithTheIntervalAndEveryWarning() throws IOException {
    String html = page(0, "fit " + CNOT + " --noise 0.02 --json");
    String verdict = text(verdict(html));
    assertInOrder(verdict, last.json().at("/fidelityInterval/verdict").asText(), "95% interval");
    assertFalse(last.json().get("warnings").isEmpty());
    last.json().get("warnings").forEach(warning -> assertInOrder(verdict, warning.asText()));
    assertInOrder(verdict, "simulated");
    assertFalse(last.json().has("budget"));
    assertInOrder(
        html,
        "id=\"verdict\" class=\"caution\"",
        "χ in the Pauli basis",
        "Error matrix: ",
        "Pauli transfer matrix",
        "Eigenvalues of χ",
        "Measured minus fitted",
        "diamond distance",
        "<pre>chifit fit " + CNOT);
  }

  @Test
  void everyLineOfTheSummaryIsOnThePageAndTheBudgetOnlyOnce() throws IOException {
    String flags =
        " --target w --stabilisers ZIII,IZII,IIZI,IIIZ --correlators XXYZ --budget --details";
    String html = page(0, "fit examples/w4-counts.csv --method ls --bootstrap 4" + flags);
    String text = text(html);
    for (String line : last.out().lines().filter(line -> !line.equals("Data")).toList()) {
      assertInOrder(text, line.strip().replaceAll("\\s+", " "));
    }
    assertEquals(html.indexOf("<h3>Error budget"), html.lastIndexOf("<h3>Error budget"));
  }

  @Test
  void aPageRefersToNothingOutsideItself() throws IOException {
    String html = page(0, "fit " + T + " --target t");
    List<String> references =
        Pattern.compile("(?:href|src)=\"(.{0,22})")
            .matcher(html)
            .results()
            .map(r -> r.group(1))
            .toList();
    assertFalse(references.isEmpty());
    references.forEach(
        to -> assertTrue(to.startsWith("#") || to.equals("data:image/png;base64,"), to));
    assertFalse(Pattern.compile("<script|<link|url\\(|@import|NaN").matcher(html).find());
    assertInOrder(html, "default-src 'none'", "<div id=\"verdict\">");
  }

  @Test
  void theCommandIsQuotedAndEachInputHasItsChecksum() throws IOException, NoSuchAlgorithmException {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(Path.of(T)));
    assertInOrder(
        text(page(0, "fit " + T + " --target rz(pi/4) --tolerance 1e-5")),
        "chifit fit " + T + " --target 'rz(pi/4)' --tolerance 1e-5 --report",
        "tolerance=1.0E-5",
        T + " " + HexFormat.of().formatHex(digest));
  }

  @Test
  void aFitThatFailedSaysSoBeforeAnythingElse() throws IOException {
    assertInOrder(
        verdict(page(3, "fit " + CNOT + " --max-iterations 1 --no-interval")),
        "caution",
        "headline\">The fit did not converge",
        "certifies nothing");
    assertInOrder(
        verdict(page(4, "fit " + CNOT + " --method cs --epsilon 0.01 --no-interval")),
        "headline\">Nothing fits");
  }

  @Test
  void aMapBetweenUnequalWidthsAndAnUnphysicalStateGetPages() throws IOException {
    Path copy =
        Files.writeString(
            folder.resolve("copy.csv"), "input,basis,outcome,count\nZ+,ZZ,00,9\nZ-,ZZ,11,9\n");
    assertInOrder(page(0, "fit", copy), "no target", "Choi matrix J", "only a diamond distance");
    Path state = Files.writeString(folder.resolve("state.csv"), "observable,value\nXXX,1\nZII,1\n");
    assertInOrder(page(0, "fit", state, "--method linear"), "negative, by modulus", "entropy");
  }

  @Test
  void aSevenQubitPageIsSmallAndLabelsTheRowsThatMatter() throws IOException {
    Path data = folder.resolve("seven.csv");
    chifit("simulate --target steane-0 --settings 200 --shots 100 --out", data).exits(0);
    String html = page(0, "fit", data, "--target steane-0 --method projected --no-interval");
    assertTrue(html.getBytes(UTF_8).length < 300_000, html.length() + " characters");
    assertInOrder(html, "real part, enlarged", ">0001111<", ">1101001<", "Largest entries");
  }

  @Test
  void aSweepsVerdictNamesTheSmallestSizeThatIsEnough() throws IOException {
    String sweep = "sweep " + T + " --target t --methods ls-pb --sizes 2,12 --trials 2";
    Path journal = folder.resolve("journal.jsonl");
    String expected = "reaches a mean fidelity of 0.9 is 12 of the 12 rows, with ls-pb.";
    assertInOrder(page(0, sweep, "--seed 7 --journal", journal), expected, "<svg", "<table>");
    assertInOrder(text(page(0, "sweep --merge", journal)), expected, "seed 7", "sizes 2,12");
    assertInOrder(
        page(0, "sweep --threshold 0.999 --merge", journal), "caution\">", "No method reaches");
  }

  @Test
  void aComparisonsVerdictCountsOnlyTheRunsThatConverged() throws IOException {
    String compare = "compare " + T + " --method ls --solvers fast,precise";
    Path plot = folder.resolve("times.svg");
    assertInOrder(
        verdict(page(0, compare, "--plot", plot)), "2 of 2 back ends", "agree within their gaps");
    assertInOrder(Files.readString(plot), ">fast<", ">precise<");
    assertInOrder(
        verdict(page(3, compare, "--max-iterations 1")), "caution", "0 of 2", "Warning: fast: ");
  }

  @Test
  void theErrorMatrixPutsARotationAfterTheGateInTheFirstImaginaryRow() throws IOException {
    Path model =
        Files.writeString(folder.resolve("m.yaml"), "format: chifit-noise/1\ncoherent: {Z: 0.2}");
    Path data = folder.resolve("simulated.csv");
    Path svg = folder.resolve("error.svg");
    chifit("simulate --target sx --readout expectations --exact --model", model, "--out", data);
    chifit("fit", data, "--target sx --method linear --plot error=" + svg).exits(0);
    // sin² 0.1 = 0.0100 and sin 0.1 · cos 0.1 = 0.0993. Before the gate, the axis would be Y.
    assertInOrder(
        text(Files.readString(svg)),
        "Z −0.0100 0.0000",
        "imaginary part",
        "Z 0.0000 0.0000 0.0000 0.0993 ");
  }

  @Test
  void singleFiguresAreSavedByName() throws IOException {
    Path chi = folder.resolve("a=b.svg");
    Path transfer = folder.resolve("transfer.png");
    Path budget = folder.resolve("budget.svg");
    chifit("fit " + T + " --plot", chi, "--plot transfer=" + transfer, "--plot budget=" + budget)
        .exits(0);
    assertInOrder(Files.readString(chi), "<svg", "χ in the Pauli basis");
    assertInOrder(Files.readString(budget), "rotation, in radians");
    assertTrue(ImageIO.read(transfer.toFile()).getWidth() > 800);
  }

  @Test
  void whatCannotBeWrittenOrDrawnIsRefusedBeforeTheFit() throws IOException {
    Path other = Files.copy(Path.of(T), folder.resolve("other.csv"));
    Path svg = folder.resolve("a.svg");
    chifit("fit --report", other, T).isRefusedWith("other.csv", "end its name in .html");
    assertEquals(-1, Files.mismatch(other, Path.of(T)));
    chifit("fit " + T + " --report", folder.resolve("no/a.html")).isRefusedWith("no folder");
    chifit("fit missing.csv --report", folder.resolve("a.html")).isRefusedWith("missing.csv");
    chifit("fit " + T + " --plot chi=" + svg).isRefusedWith("unknown figure \"chi\"", "matrix");
    chifit("fit " + T + " --plot error=" + svg).isRefusedWith("--plot", "target");
    chifit("fit examples/w4-counts.csv --plot budget=" + svg).isRefusedWith("a gate's data");
    chifit("fit " + T + " --plot spectrum=a.pdf").isRefusedWith("SVG or PNG");
    chifit("fit " + T + " --plot", svg, "--plot spectrum=" + svg).isRefusedWith("two outputs");
  }
}
