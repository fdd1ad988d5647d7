package org.chifit.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class HeatMapTest {
  private static final int RED = 0xE0523C;
  private static final int BLUE = 0x3288C8;
  private static final int WHITE = 0xFFFFFF;

  private static String svg(Panel panel) {
    return new Figure("", "", 1, List.of(panel)).svg();
  }

  /** The first embedded image, read by Java's own decoder. */
  private static BufferedImage cells(String svg) throws IOException {
    String file =
        Pattern.compile("base64,([^\"]+)").matcher(svg).results().toList().get(0).group(1);
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(file)));
  }

  private static List<String> labels(int count) {
    return IntStream.range(0, count).mapToObj(k -> "n" + k).toList();
  }

  @Test
  void rowsRunDownAndColumnsAcrossWithRedForPositive() throws IOException {
    String svg = svg(new HeatMap("", labels(2), labels(3), new double[] {0, 0, 2, -2, 0, 0}, 2));
    BufferedImage image = cells(svg);
    assertEquals(List.of(3, 2), List.of(image.getWidth(), image.getHeight()));
    assertEquals(RED, image.getRGB(2, 0) & WHITE);
    assertEquals(BLUE, image.getRGB(0, 1) & WHITE);
    assertEquals(WHITE, image.getRGB(1, 1) & WHITE);
    assertTrue(svg.contains(">−2.0000<"));
  }

  @Test
  void oneLargeEntryOfAHugeMatrixSurvivesWithItsSign() throws IOException {
    double[] values = new double[1024 * 1024];
    values[803 * 1024 + 21] = -1;
    values[803 * 1024 + 22] = 0.9;
    String svg = svg(new HeatMap("", labels(1024), labels(1024), values, 1));
    assertEquals(BLUE, cells(svg).getRGB(21 / 8, 803 / 8) & WHITE);
    assertTrue(svg.length() < 20_000 && svg.contains(">n960<"));
  }

  @Test
  void zerosUnknownsAndMarkupDrawCleanly() {
    List<String> label = List.of("<b>");
    for (Panel panel :
        List.of(
            new HeatMap("<b>", label, label, new double[1], 0),
            new Bars("<b>", List.of(new Bars.Bar("<b>", 0), new Bars.Bar("", Double.NaN))),
            new Bars("<b>", List.of()))) {
      String svg = svg(panel);
      assertTrue(svg.contains("&lt;b&gt;"));
      assertFalse(svg.contains("<b>") || svg.contains("NaN"), svg);
    }
  }
}
