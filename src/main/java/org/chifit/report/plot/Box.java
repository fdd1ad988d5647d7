package org.chifit.report.plot;

/** A rectangle in pixels; y grows downwards. */
public record Box(double left, double top, double width, double height) {
  /** The x of the right edge. */
  public double right() {
    return left + width;
  }

  /** The y of the lower edge. */
  public double bottom() {
    return top + height;
  }

  /** What remains inside these margins. */
  public Box inset(double west, double north, double east, double south) {
    return new Box(left + west, top + north, width - west - east, height - north - south);
  }
}
