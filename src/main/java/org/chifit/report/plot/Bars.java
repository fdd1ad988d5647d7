package org.chifit.report.plot;

import java.util.List;
import org.chifit.Text;
import org.chifit.report.plot.Canvas.Anchor;

/** Named values as level bars from zero, in the colours of a {@link HeatMap}. */
public record Bars(String title, List<Bar> bars) implements Panel {
  private static final double FONT = 12;
  private static final int LINE = 20;
  private static final int TOP = 30;

  /** A value and how it is written. If it is not finite, it has no bar. */
  public record Bar(String name, double value, String text) {
    /** A value written to four decimals. */
    public Bar(String name, double value) {
      this(name, value, Text.fixed(value).replace('-', '−'));
    }
  }

  public Bars {
    bars = List.copyOf(bars);
  }

  /** The height of a panel for this many bars. */
  public static int height(int bars) {
    return TOP + LINE * Math.max(1, bars) + 8;
  }

  @Override
  public void draw(Canvas canvas, Box box) {
    double middle = box.left() + box.width() / 2;
    canvas.text(Captions.clip(title, 14, box.width()), middle, box.top() + 12, 14, Anchor.MIDDLE);
    if (bars.isEmpty()) {
      canvas.text("none", middle, box.top() + TOP + LINE / 2.0, FONT, Anchor.MIDDLE);
      return;
    }
    double least = 0;
    double most = 0;
    double names = 0;
    double texts = 60;
    for (Bar bar : bars) {
      least = Double.isFinite(bar.value) ? Math.min(least, bar.value) : least;
      most = Double.isFinite(bar.value) ? Math.max(most, bar.value) : most;
      names = Math.max(names, Math.min(box.width() / 3, Captions.width(bar.name, FONT)));
      texts = Math.max(texts, Captions.width(bar.text, FONT));
    }
    Box area = box.inset(names + 20, TOP, texts + 24, 0);
    double unit = most > least ? area.width() / (most - least) : 0;
    double zero = area.left() - least * unit;
    double y = area.top();
    for (Bar bar : bars) {
      double centre = y + LINE / 2.0;
      canvas.text(Captions.clip(bar.name, FONT, names), area.left() - 8, centre, FONT, Anchor.END);
      canvas.text(bar.text, box.right() - 16, centre, FONT, Anchor.END);
      if (Double.isFinite(bar.value)) {
        Box mark = new Box(zero, y + 3, bar.value * unit, LINE - 6);
        canvas.fill(mark, HeatMap.colour(Math.signum(bar.value)));
      }
      y += LINE;
    }
    canvas.segment(zero, area.top(), zero, y, 0x555555);
  }
}
