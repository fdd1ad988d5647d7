package org.chifit.report.plot;

/** The few marks from which every picture is made. Places are in pixels and colours 0xRRGGBB. */
public interface Canvas {
  /** Which part of a text lies at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** Joins the points by straight lines. */
  void line(double[] x, double[] y, int colour, double width, boolean dashed);

  /** Fills the polygon with these corners. */
  void fill(double[] x, double[] y, int colour);

  /** Fills the box with equal cells, whose colours run row by row. */
  void cells(Box box, int cols, int[] colours);

  /** Writes one line of any text, centred on y. An upright one is turned to read upwards. */
  void text(String text, double x, double y, double size, Anchor anchor, boolean upright);

  /** Draws marks that share a note, which an SVG viewer shows under the pointer. */
  default void noted(String note, Runnable marks) {
    marks.run();
  }

  /** Writes one level line of text. */
  default void text(String text, double x, double y, double size, Anchor anchor) {
    text(text, x, y, size, anchor, false);
  }

  /** Draws one thin solid segment. */
  default void segment(double x1, double y1, double x2, double y2, int colour) {
    line(new double[] {x1, x2}, new double[] {y1, y2}, colour, 1, false);
  }

  /** Fills a rectangle. */
  default void fill(Box box, int colour) {
    fill(
        new double[] {box.left(), box.right(), box.right(), box.left()},
        new double[] {box.top(), box.top(), box.bottom(), box.bottom()},
        colour);
  }
}
