package org.chifit.report.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import org.chifit.report.plot.Canvas.Anchor;

/** Series of points between two axes. Later series are drawn over earlier ones. */
public record Chart(String title, Axis x, Axis y, List<Series> series) implements Panel {
  private static final double FONT = 12;
  private static final int GRID = 0xE6E6E6;
  private static final int FRAME = 0x555555;

  /** Enough to tell any two ticks apart, and too few to show their rounding. */
  private static final int DIGITS = 12;

  public Chart {
    series = List.copyOf(series);
  }

  @Override
  public void draw(Canvas canvas, Box box) {
    Scale across = x.scale(series.stream().flatMapToDouble(Series::xs));
    Scale up = y.scale(series.stream().flatMapToDouble(Series::ys));
    double[] heights = up.ticks(Math.max(3, (int) (box.height() / 40)));
    // The least margin is wide enough for usual labels, so that stacked charts line up.
    double west = Math.max(70, widest(heights) + 30);
    Box area = box.inset(west, title.isEmpty() ? 8 : 26, 14, 44);
    for (double tick : heights) {
      double at = area.bottom() - area.height() * up.fraction(tick);
      canvas.segment(area.left(), at, area.right(), at, GRID);
      canvas.text(Scale.label(tick, DIGITS), area.left() - 6, at, FONT, Anchor.END);
    }
    int room = (int) (area.width() / Math.max(36, widest(across.ticks(8)) + 12));
    for (double tick : across.ticks(Math.max(3, Math.min(room, 12)))) {
      double at = area.left() + area.width() * across.fraction(tick);
      canvas.segment(at, area.top(), at, area.bottom(), GRID);
      canvas.text(Scale.label(tick, DIGITS), at, area.bottom() + 13, FONT, Anchor.MIDDLE);
    }
    canvas.segment(area.left(), area.top(), area.left(), area.bottom(), FRAME);
    canvas.segment(area.left(), area.bottom(), area.right(), area.bottom(), FRAME);
    for (Series each : series) {
      each.draw(canvas, area, across, up);
    }
    label(canvas, box, area);
  }

  private void label(Canvas canvas, Box box, Box area) {
    double middle = area.left() + area.width() / 2;
    if (!title.isEmpty()) {
      canvas.text(
          Captions.clip(title, 14, area.width()), middle, box.top() + 12, 14, Anchor.MIDDLE);
    }
    String below = Captions.clip(x.label(), FONT, area.width());
    canvas.text(below, middle, area.bottom() + 32, FONT, Anchor.MIDDLE);
    String beside = Captions.clip(y.label(), FONT, area.height() + 16);
    canvas.text(beside, box.left() + 12, area.top() + area.height() / 2, FONT, Anchor.MIDDLE, true);
  }

  private static double widest(double[] ticks) {
    return DoubleStream.of(ticks)
        .map(t -> Captions.width(Scale.label(t, DIGITS), FONT))
        .max()
        .orElse(0);
  }
}
