package org.chifit.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.chifit.BadInputException;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class FigureTest {
  private static final double[] X = {1, 10, 100};
  private static final double[] Y = {0.2, 0.3, 0.6};

  private static Figure figure(String text, Axis x, double[] xs, double[] ys) {
    Series series = new Series(text, Style.marked(0), xs, ys);
    return new Figure(text, text, 1, List.of(new Chart(text, x, Axis.of(text), List.of(series))));
  }

  private static List<Element> elements(Figure figure, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(figure.encode(ImageFormat.SVG)))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k)).toList();
  }

  private static double[] points(Element shape) {
    return Arrays.stream(shape.getAttribute("points").split("[ ,]"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The pieces of the only series, which has no name and so no line in the legend. */
  private static List<double[]> curves(Figure figure) throws Exception {
    return elements(figure, "polyline").stream()
        .filter(line -> line.getAttribute("stroke").equals("#d55e00"))
        .map(FigureTest::points)
        .toList();
  }

  @Test
  void pointsLieWhereTheirAxesPutThem() throws Exception {
    double[] linear = curves(figure("", Axis.of("x"), X, Y)).get(0);
    assertEquals(9.0 / 99, (linear[2] - linear[0]) / (linear[4] - linear[0]), 1e-3);
    assertEquals(0.25, (linear[3] - linear[1]) / (linear[5] - linear[1]), 1e-3);
    assertTrue(linear[0] < linear[4] && linear[1] > linear[5], "right and upwards");
    double[] log = curves(figure("", Axis.of("x").logarithmic().reversed(), X, Y)).get(0);
    assertEquals((log[0] + log[4]) / 2, log[2], 0.1);
    assertTrue(log[0] > log[4]);
  }

  @Test
  void aTickStandsLevelWithItsValue() throws Exception {
    Figure figure = figure("", Axis.of("x"), X, Y);
    Element tick =
        elements(figure, "text").stream()
            .filter(text -> text.getTextContent().equals("0.3"))
            .findFirst()
            .orElseThrow();
    assertEquals(curves(figure).get(0)[3], Double.parseDouble(tick.getAttribute("y")), 0.1);
  }

  @Test
  void aMissingValueLeavesAGap() throws Exception {
    double[] ys = {1, 2, Double.NaN, 4, 3};
    List<double[]> pieces = curves(figure("", Axis.of("x"), new double[] {1, 2, 3, 4, 5}, ys));
    assertEquals(List.of(4, 4), pieces.stream().map(piece -> piece.length).toList());
  }

  @Test
  void thePngShowsEachPointWhereTheSvgDoes() throws Exception {
    Figure figure = figure("", Axis.of("x"), X, Y);
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.encode(ImageFormat.PNG)));
    double[] points = curves(figure).get(0);
    for (int k = 0; k < points.length; k += 2) {
      int rgb =
          image.getRGB((int) (points[k] * PngCanvas.ZOOM), (int) (points[k + 1] * PngCanvas.ZOOM));
      assertEquals(0xD55E00, rgb & 0xFFFFFF);
    }
    assertEquals(0xFFFFFF, image.getRGB(2, 2) & 0xFFFFFF);
  }

  @Test
  void markupInALabelComesBackAsTheSameText() throws Exception {
    String label = "</text><b>χ & \"q\"]]>";
    Figure figure = figure(label, Axis.of(label), X, Y);
    assertEquals(
        6, elements(figure, "text").stream().filter(t -> t.getTextContent().equals(label)).count());
    assertEquals(label, elements(figure, "svg").get(0).getAttribute("aria-label"));
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings()
        .withChars("<>&\"' a\0\n\u0085\ufffe\ud83d\ude00漢".toCharArray())
        .ofMaxLength(120);
  }

  @Property(tries = 60, seed = "1")
  void anyTextGivesWellFormedXmlWithOnlyOurElements(@ForAll("texts") String text) throws Exception {
    Set<String> ours = Set.of("svg", "polygon", "polyline", "text", "g", "title");
    for (Element element : elements(figure(text, Axis.of(text), X, Y), "*")) {
      assertTrue(ours.contains(element.getTagName()));
    }
  }

  @Provide
  Arbitrary<double[]> values() {
    Arbitrary<Double> odd =
        Arbitraries.of(
            0.0,
            1.0,
            1 + 1e-15,
            1 + 1e-8,
            -1e300,
            1e300,
            1e-300,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            Double.NaN,
            Double.NEGATIVE_INFINITY);
    return Arbitraries.oneOf(odd, Arbitraries.doubles()).array(double[].class).ofMaxSize(4);
  }

  @Property(tries = 200, seed = "2")
  void anyNumbersStayInsideTheFigure(@ForAll("values") double[] values, @ForAll boolean log)
      throws Exception {
    Figure figure = figure("", log ? Axis.of("").logarithmic() : Axis.of(""), values, values);
    for (Element line : elements(figure, "polyline")) {
      assertTrue(DoubleStream.of(points(line)).allMatch(at -> at > 0 && at < 444));
    }
  }

  @Test
  void ticksAreRoundNumbers() {
    assertArrayEquals(
        new double[] {0.6, 0.8, 1},
        new Scale(DoubleStream.of(0.45, 1), false, false).ticks(4),
        1e-15);
    assertArrayEquals(
        new double[] {10, 20, 50, 100, 200},
        new Scale(DoubleStream.of(8, 256), true, false).ticks(8));
    assertEquals("0.3", Scale.label(3 * 0.1, 12));
    assertEquals("−2.5e−7", Scale.label(-2.5e-7, 12));
  }

  @Test
  void theLocaleChangesNothing() {
    String expected = figure("a", Axis.of("x"), X, Y).svg();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertEquals(expected, figure("a", Axis.of("x"), X, Y).svg());
    } finally {
      Locale.setDefault(before);
    }
    assertFalse(expected.contains("NaN"));
  }

  @Test
  void theFormatFollowsTheFileName() {
    assertEquals(ImageFormat.PNG, ImageFormat.of(Path.of("a.PNG")));
    assertEquals(ImageFormat.SVG, ImageFormat.of(Path.of("a.png.svg")));
    assertEquals(
        "a.pdf: a plot is SVG or PNG; end its name in .svg or .png",
        assertThrows(BadInputException.class, () -> ImageFormat.of(Path.of("a.pdf"))).getMessage());
  }
}
