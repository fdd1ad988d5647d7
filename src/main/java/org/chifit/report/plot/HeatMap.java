package org.chifit.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Text;
import org.chifit.report.plot.Canvas.Anchor;

/**
 * A real matrix as labelled cells, blue below zero and red above, beside its colour scale. A side
 * longer than {@link #MOST_CELLS} is cut into blocks, and each shows its entry of largest modulus,
 * so that no large entry can vanish in an average.
 */
public final class HeatMap implements Panel {
  /** The most cells along a side. */
  public static final int MOST_CELLS = 128;

  /** The longest side on which every cell has a label. */
  public static final int MOST_LABELS = 16;

  /** Light enough for dark text, and apart under every common colour blindness. */
  private static final int NEGATIVE = 0x3288C8;

  private static final int POSITIVE = 0xE0523C;
  private static final int SHADES = 40;
  private static final int FRAME = 0x555555;
  private static final int GRID = 0xDDDDDD;
  private static final double FONT = 10;

  /** Values below this print as 0, and no scale is finer. */
  private static final double SMALLEST = 1e-4;

  private final String title;
  private final List<String> rowLabels;
  private final List<String> colLabels;
  private final double[] cells;
  private final double limit;

  /** The values run row by row. The scale ends at ±limit, so that several maps can share it. */
  public HeatMap(
      String title, List<String> rowLabels, List<String> colLabels, double[] values, double limit) {
    if (values.length == 0 || values.length != rowLabels.size() * colLabels.size()) {
      throw new IllegalArgumentException(values.length + " values do not match the labels");
    }
    int down = block(rowLabels.size());
    int across = block(colLabels.size());
    this.title = title;
    this.rowLabels = every(down, rowLabels);
    this.colLabels = every(across, colLabels);
    this.limit = Math.max(limit, SMALLEST);
    cells = new double[this.rowLabels.size() * this.colLabels.size()];
    for (int k = 0; k < values.length; k++) {
      int row = k / colLabels.size() / down;
      int cell = row * this.colLabels.size() + k % colLabels.size() / across;
      cells[cell] = Math.abs(values[k]) > Math.abs(cells[cell]) ? values[k] : cells[cell];
    }
  }

  /** The largest modulus among the values. */
  public static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** How many entries of a side of this length share a cell. */
  public static int block(int length) {
    return (length + MOST_CELLS - 1) / MOST_CELLS;
  }

  private static List<String> every(int step, List<String> labels) {
    return IntStream.iterate(0, k -> k < labels.size(), k -> k + step)
        .mapToObj(labels::get)
        .toList();
  }

  @Override
  public void draw(Canvas canvas, Box box) {
    int rows = rowLabels.size();
    int cols = colLabels.size();
    boolean upright = widest(colLabels) * Math.min(cols, MOST_LABELS) > box.width() / 2;
    Box room = box.inset(widest(rowLabels) + 12, 28, 76, (upright ? widest(colLabels) : FONT) + 14);
    double side = Math.min(room.width() / cols, room.height() / rows);
    Box area = new Box(room.left(), room.top(), side * cols, side * rows);
    String heading = Captions.clip(title, 14, room.width());
    canvas.text(heading, area.left() + area.width() / 2, box.top() + 12, 14, Anchor.MIDDLE);
    canvas.cells(area, cols, Arrays.stream(cells).mapToInt(v -> colour(v / limit)).toArray());
    for (int row = 0; row < rows; row += (rows + MOST_LABELS - 1) / MOST_LABELS) {
      double y = area.top() + row * side;
      if (rows <= MOST_LABELS) {
        canvas.segment(area.left(), y, area.right(), y, GRID);
      }
      canvas.segment(area.left() - 3, y + side / 2, area.left(), y + side / 2, FRAME);
      canvas.text(rowLabels.get(row), area.left() - 5, y + side / 2, FONT, Anchor.END);
    }
    for (int col = 0; col < cols; col += (cols + MOST_LABELS - 1) / MOST_LABELS) {
      double x = area.left() + col * side;
      if (cols <= MOST_LABELS) {
        canvas.segment(x, area.top(), x, area.bottom(), GRID);
      }
      canvas.segment(x + side / 2, area.bottom(), x + side / 2, area.bottom() + 3, FRAME);
      Anchor anchor = upright ? Anchor.END : Anchor.MIDDLE;
      double y = area.bottom() + (upright ? 5 : FONT);
      canvas.text(colLabels.get(col), x + side / 2, y, FONT, anchor, upright);
    }
    for (int k = 0; k < cells.length && Math.max(rows, cols) <= MOST_LABELS; k++) {
      int row = k / cols;
      Box cell = new Box(area.left() + k % cols * side, area.top() + row * side, side, side);
      annotate(canvas, cell, rowLabels.get(row) + ", " + colLabels.get(k % cols), cells[k]);
    }
    frame(canvas, area.inset(-0.5, -0.5, -0.5, -0.5));
    drawScale(canvas, new Box(area.right() + 10, area.top(), 10, area.height()));
  }

  /** Writes the value in a cell that has room, and otherwise notes it unless it is faint. */
  private void annotate(Canvas canvas, Box cell, String name, double value) {
    String text = Text.fixed(value).replace('-', '−');
    if (cell.width() > Captions.width("−0.0000", 12) + 6) {
      double middle = cell.width() / 2;
      canvas.text(text, cell.left() + middle, cell.top() + middle, 12, Anchor.MIDDLE);
    } else if (Math.abs(value) >= limit / 10) {
      canvas.noted(name + ": " + text, () -> canvas.fill(cell, colour(value / limit)));
    }
  }

  private void drawScale(Canvas canvas, Box bar) {
    canvas.cells(
        bar,
        1,
        IntStream.rangeClosed(-SHADES, SHADES).map(k -> colour(-k / (double) SHADES)).toArray());
    frame(canvas, bar);
    for (int sign = -1; sign <= 1; sign++) {
      double y = bar.top() + (1 - sign) * bar.height() / 2;
      canvas.text(Scale.label(sign * limit, 2), bar.right() + 4, y, FONT, Anchor.START);
    }
  }

  private static void frame(Canvas canvas, Box box) {
    double[] x = {box.left(), box.right(), box.right(), box.left(), box.left()};
    double[] y = {box.top(), box.top(), box.bottom(), box.bottom(), box.top()};
    canvas.line(x, y, FRAME, 1, false);
  }

  /** From white at 0 to full colour at ±1. */
  static int colour(double share) {
    int full = share < 0 ? NEGATIVE : POSITIVE;
    long shade = Math.round(SHADES * Math.min(1, Math.abs(share)));
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |= (int) (255 - (255 - ((full >> shift) & 255)) * shade / SHADES) << shift;
    }
    return colour;
  }

  private static double widest(List<String> labels) {
    return labels.stream().mapToDouble(label -> Captions.width(label, FONT)).max().orElse(0);
  }
}
