package org.chifit.report.plot;

/**
 * How a series is drawn.
 *
 * @param colour 0xRRGGBB
 */
public record Style(int colour, Line line, Marker marker) {
  static final float DASH = 5;
  static final float GAP = 4;

  /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
  private static final int[] PALETTE = {
    0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  private static final Marker[] MARKERS = {
    Marker.CIRCLE, Marker.SQUARE, Marker.TRIANGLE, Marker.DIAMOND
  };

  /** What joins the points. */
  public enum Line {
    NONE,
    SOLID,
    DASHED
  }

  /** What stands on each point: a regular polygon. */
  public enum Marker {
    NONE(0, 0, 0),
    CIRCLE(12, 3.2, 0),
    SQUARE(4, 4, 0.5),
    TRIANGLE(3, 4.8, 0),
    DIAMOND(4, 3.4, 0),
    /** A large open diamond, for a figure from elsewhere. */
    OUTLINE(4, 6.5, 0);

    private final int corners;
    private final double radius;
    private final double turn;

    Marker(int corners, double radius, double turn) {
      this.corners = corners;
      this.radius = radius;
      this.turn = turn;
    }
  }

  /** The style of a chart's k-th series. Every fourth is dashed, to show a line that it covers. */
  public static Style marked(int k) {
    return new Style(
        PALETTE[k % PALETTE.length],
        k % 4 == 3 ? Line.DASHED : Line.SOLID,
        MARKERS[k % MARKERS.length]);
  }

  /** The k-th colour as a plain line, for a curve of many points. */
  public static Style curve(int k) {
    return new Style(marked(k).colour, Line.SOLID, Marker.NONE);
  }

  /** A dashed grey line, for a threshold. */
  public static Style guide() {
    return new Style(0x777777, Line.DASHED, Marker.NONE);
  }

  void join(Canvas canvas, double[] x, double[] y) {
    if (line != Line.NONE && x.length > 1) {
      canvas.line(x, y, colour, marker == Marker.NONE ? 1 : 1.5, line == Line.DASHED);
    }
  }

  void mark(Canvas canvas, double x, double y) {
    if (marker == Marker.NONE) {
      return;
    }
    double[] xs = new double[marker.corners + 1];
    double[] ys = new double[marker.corners + 1];
    for (int k = 0; k < xs.length; k++) {
      double angle = 2 * Math.PI * (k + marker.turn) / marker.corners;
      xs[k] = x + marker.radius * Math.sin(angle);
      ys[k] = y - marker.radius * Math.cos(angle);
    }
    if (marker == Marker.OUTLINE) {
      canvas.line(xs, ys, colour, 1.5, false);
    } else {
      canvas.fill(xs, ys, colour);
    }
  }
}
