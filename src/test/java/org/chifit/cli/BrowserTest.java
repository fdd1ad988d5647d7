package org.chifit.cli;

import static org.chifit.cli.ReportTest.assertInOrder;
import static org.chifit.cli.ReportTest.text;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages of simulated data, as headless Chromium parses and paints them. */
@Tag("slow")
class BrowserTest {
  private static final String BROWSER = "chromium";
  private static final int WIDTH = 960;
  private static final int HEIGHT = 6000;

  /** It has no slash, so that it can be a file's name, and no comma, so that it can be a cell. */
  private static final String MARKUP = "\"'><marquee id=injected>&amp;<!--";

  @TempDir Path folder;

  private record View(String dom, BufferedImage picture) {}

  @BeforeAll
  static void needsTheBrowser() {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(place -> new File(place, BROWSER).canExecute());
    assumeTrue(found || System.getenv("CI") != null, BROWSER + " is not installed");
    assertTrue(found, "CI needs " + BROWSER);
  }

  private View open(Path page) throws IOException, InterruptedException {
    Path work = Files.createTempDirectory(folder, "browser");
    Path picture = work.resolve("picture.png");
    List<String> command =
        new ArrayList<>(
            List.of(
                BROWSER,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + work.resolve("profile"),
                "--window-size=" + WIDTH + "," + HEIGHT,
                "--screenshot=" + picture,
                "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Path dom = work.resolve("dom.html");
    Path log = work.resolve("log.txt");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "the browser hangs");
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    assertEquals(0, browser.exitValue(), Files.readString(log));
    return new View(Files.readString(dom), ImageIO.read(picture.toFile()));
  }

  private static Set<Integer> colours(BufferedImage image) {
    Set<Integer> colours = new HashSet<>();
    int width = image.getWidth();
    for (int rgb : image.getRGB(0, 0, width, image.getHeight(), null, 0, width)) {
      colours.add(rgb);
    }
    return colours;
  }

  @ParameterizedTest
  @CsvSource({
    "t, --shots 1000, χ in the Pauli basis",
    "toffoli, --readout nmr, χ in the Pauli basis",
    "steane-0, --settings 100, Density matrix ρ"
  })
  void theBrowserPaintsEveryHeatMapBelowTheVerdict(String target, String design, String matrix)
      throws IOException, InterruptedException {
    Path data = folder.resolve("simulated.csv");
    Path page = folder.resolve("page.html");
    chifit("simulate --model decoherence --target", target, design, "--out", data).exits(0);
    chifit("fit", data, "--method projected --no-interval --target", target, "--report", page)
        .exits(0);
    View view = open(page);
    assertInOrder(
        text(view.dom),
        "Verdict: ",
        "fidelity 0.",
        matrix,
        "Error matrix: ",
        "Eigenvalues of",
        "Measured minus fitted",
        "Error budget",
        "SHA-256");
    Set<Integer> painted = colours(view.picture);
    List<MatchResult> images =
        Pattern.compile("base64,([^\"]+)").matcher(view.dom).results().toList();
    assertTrue(images.size() >= 8, "four maps and their scales at least");
    for (MatchResult image : images) {
      byte[] file = Base64.getDecoder().decode(image.group(1));
      assertTrue(painted.containsAll(colours(ImageIO.read(new ByteArrayInputStream(file)))));
    }
  }

  @Test
  void markupInFileNamesAndLabelsShowsAsText() throws IOException, InterruptedException {
    String column = "<marquee id=column>";
    Path data =
        Files.writeString(
            folder.resolve(MARKUP + ".csv"),
            "observable,value," + column + "\nX,0.48,1\nY,0.6,2\nZ,0.64,3\n");
    Path target = Files.writeString(folder.resolve(MARKUP + "target.csv"), "0.6\n0.8\n");
    Path solver =
        Files.copy(Path.of("solver-configs/splitting-fast.yaml"), folder.resolve("<marquee>.yaml"));
    Path page = folder.resolve("page.html");
    for (String command : List.of("fit", "compare", "sweep --sizes 3 --trials 1 --no-journal")) {
      chifit(command, data, "--noise 0.1 --target", target, "--solver", solver, "--report", page)
          .exits(0);
      String dom = open(page).dom;
      assertFalse(dom.contains("<marquee"), command);
      assertInOrder(text(dom), MARKUP + ".csv", "SHA-256", MARKUP + "target.csv", "Software");
      assertTrue(!command.equals("fit") || text(dom).contains(column), dom);
    }
  }

  /** Without this, a browser that escaped everything in its dump would pass the test above. */
  @Test
  void markupThatIsNotEscapedDoesBecomeAnElement() throws IOException, InterruptedException {
    Path page = Files.writeString(folder.resolve("plain.html"), "<h1>" + MARKUP + "</h1>");
    assertInOrder(open(page).dom, "<marquee id=\"injected\">");
  }
}
