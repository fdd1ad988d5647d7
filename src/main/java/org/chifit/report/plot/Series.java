package org.chifit.report.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Points that are joined in this order. One that an axis cannot show, such as NaN, leaves a gap.
 * With an empty name the series is left out of the legend.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Series(String name, Style style, double[] x, double[] y) {
  public Series {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
    }
    x = x.clone();
    y = y.clone();
  }

  DoubleStream xs() {
    return Arrays.stream(x);
  }

  DoubleStream ys() {
    return Arrays.stream(y);
  }

  void draw(Canvas canvas, Box area, Scale across, Scale up) {
    double[] px = xs().map(v -> area.left() + area.width() * across.fraction(v)).toArray();
    double[] py = ys().map(v -> area.bottom() - area.height() * up.fraction(v)).toArray();
    int start = 0;
    for (int k = 0; k <= px.length; k++) {
      if (k == px.length || Double.isNaN(px[k] + py[k])) {
        style.join(canvas, Arrays.copyOfRange(px, start, k), Arrays.copyOfRange(py, start, k));
        start = k + 1;
      }
    }
    for (int k = 0; k < px.length && style.marker() != Style.Marker.NONE; k++) {
      double atX = px[k];
      double atY = py[k];
      if (!Double.isNaN(atX + atY)) {
        String note = name + " (" + Scale.label(x[k], 5) + ", " + Scale.label(y[k], 5) + ")";
        canvas.noted(note.strip(), () -> style.mark(canvas, atX, atY));
      }
    }
  }
}
