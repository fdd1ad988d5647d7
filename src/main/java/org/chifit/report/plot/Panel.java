package org.chifit.report.plot;

import java.util.List;

/** One picture in a {@link Figure}. */
public interface Panel {
  /** Draws the picture with its labels inside the box. */
  void draw(Canvas canvas, Box box);

  /** The series for the figure's legend. */
  default List<Series> series() {
    return List.of();
  }
}
