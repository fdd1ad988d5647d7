package org.chifit.report.plot;

import java.nio.file.Path;
import java.util.Locale;
import org.chifit.BadInputException;

/** The kinds of file that a figure can be. */
public enum ImageFormat {
  SVG,
  PNG;

  /**
   * The format that the file's name ends in. Ask before a long computation: this also refuses a PNG
   * where Java cannot draw one.
   */
  public static ImageFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".svg")) {
      return SVG;
    }
    if (!name.endsWith(".png")) {
      throw new BadInputException(file + ": a plot is SVG or PNG; end its name in .svg or .png");
    }
    try {
      new PngCanvas(1, 1).text("0", 0, 0, 1, Canvas.Anchor.START);
    } catch (RuntimeException | LinkageError | InternalError e) {
      // A missing native library, module or font each fails in its own way.
      throw new BadInputException(
          file
              + ": this Java cannot draw text, which a PNG needs; end the name in .svg, or install"
              + " fonts (on Debian, fontconfig and fonts-dejavu-core)",
          e);
    }
    return PNG;
  }
}
