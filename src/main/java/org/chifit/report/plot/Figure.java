package org.chifit.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.report.plot.Canvas.Anchor;

/** Panels in a grid, under a title, a caption and one legend. Any text is safe. Immutable. */
public record Figure(
    String title,
    String caption,
    int columns,
    List<? extends Panel> panels,
    int panelWidth,
    int panelHeight) {
  private static final int MARGIN = 12;
  private static final double FONT = 12;
  private static final int LINE = 18;
  private static final double SWATCH = 26;

  /** Panels of 420 × 280 pixels, row by row. The title and the caption may be empty. */
  public Figure(String title, String caption, int columns, List<? extends Panel> panels) {
    this(title, caption, columns, panels, 420, 280);
  }

  /** Panels of this size in pixels, row by row. */
  public Figure {
    if (columns < 1 || panelWidth < 1 || panelHeight < 1) {
      throw new IllegalArgumentException("a figure needs a column, and its panels a size");
    }
    panels = List.copyOf(panels);
  }

  /** One svg element, which is a whole file and may also stand in an HTML page. */
  public String svg() {
    SvgCanvas canvas = new SvgCanvas(width(), height(), title);
    draw(canvas);
    return canvas.finish();
  }

  /** The content of a file. */
  public byte[] encode(ImageFormat format) {
    if (format == ImageFormat.SVG) {
      return svg().getBytes(UTF_8);
    }
    PngCanvas canvas = new PngCanvas(width(), height());
    draw(canvas);
    return canvas.finish();
  }

  private int innerWidth() {
    return columns * panelWidth;
  }

  private int width() {
    return innerWidth() + 2 * MARGIN;
  }

  private int height() {
    int lines = captionLines().size() + legendLines().size();
    int rows = (panels.size() + columns - 1) / columns;
    return 2 * MARGIN + titleHeight() + lines * LINE + rows * panelHeight;
  }

  private int titleHeight() {
    return title.isEmpty() ? 0 : 26;
  }

  private List<String> captionLines() {
    return Captions.wrap(caption, FONT, innerWidth());
  }

  /** The first series of each name, in lines that fit. */
  private List<List<Series>> legendLines() {
    Map<String, Series> named = new LinkedHashMap<>();
    panels.forEach(panel -> panel.series().forEach(each -> named.putIfAbsent(each.name(), each)));
    named.remove("");
    List<List<Series>> lines = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (Series each : named.values()) {
      used += entryWidth(each);
      if (used > innerWidth()) {
        lines.add(new ArrayList<>());
        used = entryWidth(each);
      }
      lines.get(lines.size() - 1).add(each);
    }
    return lines;
  }

  private static double entryWidth(Series series) {
    return SWATCH + Captions.width(series.name(), FONT) + 22;
  }

  private void draw(Canvas canvas) {
    canvas.fill(new Box(0, 0, width(), height()), 0xFFFFFF);
    if (!title.isEmpty()) {
      canvas.text(Captions.clip(title, 16, innerWidth()), MARGIN, MARGIN + 10, 16, Anchor.START);
    }
    double top = MARGIN + titleHeight();
    for (String line : captionLines()) {
      canvas.text(line, MARGIN, top + LINE / 2.0 - 2, FONT, Anchor.START);
      top += LINE;
    }
    for (List<Series> line : legendLines()) {
      drawLegend(canvas, line, top + LINE / 2.0);
      top += LINE;
    }
    for (int k = 0; k < panels.size(); k++) {
      int row = k / columns;
      int left = MARGIN + (k % columns) * panelWidth;
      panels
          .get(k)
          .draw(canvas, new Box(left, top + 4 + row * panelHeight, panelWidth, panelHeight));
    }
  }

  private void drawLegend(Canvas canvas, List<Series> line, double y) {
    double x = MARGIN;
    for (Series each : line) {
      each.style().join(canvas, new double[] {x, x + SWATCH}, new double[] {y, y});
      each.style().mark(canvas, x + SWATCH / 2, y);
      String name = Captions.clip(each.name(), FONT, innerWidth() - SWATCH - 6);
      canvas.text(name, x + SWATCH + 6, y, FONT, Anchor.START);
      x += entryWidth(each);
    }
  }
}
