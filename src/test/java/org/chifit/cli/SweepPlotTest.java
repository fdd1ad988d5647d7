package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepPlotTest {
  private static final String SWEEP =
      "sweep examples/t-counts.csv --target t --methods ls --sizes 6 --trials 4";

  @TempDir Path folder;

  @Test
  void thePanelsHoldTheMeansAndDeviationsOfTheResult() throws IOException {
    Path plot = folder.resolve("a.svg");
    JsonNode point =
        chifit(SWEEP, "--no-journal --json --plot", plot).exits(0).json().at("/points/0");
    String svg = Files.readString(plot);
    List<Double> drawn =
        Pattern.compile("<title>ls \\(6, (.*?)\\)")
            .matcher(svg)
            .results()
            .map(match -> Double.valueOf(match.group(1).replace('−', '-')))
            .toList();
    List<String> keys = List.of("overlapMean", "fidelityMean", "overlapSd", "fidelitySd");
    assertEquals(keys.size(), drawn.size());
    for (int k = 0; k < keys.size(); k++) {
      assertEquals(point.get(keys.get(k)).asDouble(), drawn.get(k), 1e-5, keys.get(k));
    }
    assertTrue(svg.contains(">Sweep of t-counts.csv against t<"));
  }

  @Test
  void aMergeIsDrawnAndSaysWhatItLacks() throws IOException {
    Path journal = folder.resolve("1.jsonl");
    Path png = folder.resolve("a.png");
    Path svg = folder.resolve("a.svg");
    chifit(SWEEP, "--shard 1/2 --journal", journal, "--plot", png).exits(0);
    assertTrue(ImageIO.read(png.toFile()).getWidth() > 800);
    chifit("sweep --merge", journal, "--plot", svg).exits(3);
    assertTrue(Files.readString(svg).contains("Unfinished, with 2 fits to go."));
  }

  @Test
  void aPlotThatCannotBeWrittenIsRefusedBeforeAnyFit() {
    Path journal = folder.resolve("1.jsonl");
    Path svg = folder.resolve("a.svg");
    chifit(SWEEP, "--journal", journal, "--plot", folder.resolve("a.pdf")).exits(2);
    chifit(SWEEP, "--journal", journal, "--plot", folder.resolve("none/a.svg")).exits(2);
    chifit(SWEEP, "--journal", journal, "--plot", svg, "--out", svg).exits(2);
    assertFalse(Files.exists(journal));
  }
}
