package org.chifit.report.plot;

import java.util.ArrayList;
import java.util.List;

/** Makes any text fit to be drawn, or to be put in XML or HTML. */
public final class Captions {
  /** The colour of all text. */
  static final int COLOUR = 0x222222;

  private Captions() {}

  /** The text as the content of an element or of a quoted attribute. */
  public static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** The text on one line, with U+FFFD for each character that XML forbids or no font shows. */
  static String printable(String text) {
    StringBuilder kept = new StringBuilder();
    text.codePoints().map(Captions::printable).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  private static int printable(int c) {
    if (c == '\n' || c == '\r' || c == '\t') {
      return ' ';
    }
    boolean forbidden =
        Character.isISOControl(c)
            || Character.getType(c) == Character.SURROGATE
            || c == 0xFFFE
            || c == 0xFFFF;
    return forbidden ? 0xFFFD : c;
  }

  /** A generous guess at the width in pixels, since the viewer of an SVG picks the font. */
  public static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(Captions::ems).sum();
  }

  private static double ems(int c) {
    if (c >= 0x2E80 || "mwMW%@".indexOf(c) >= 0) {
      return 1;
    }
    if (" .,:;'|()-fijlrtI".indexOf(c) >= 0) {
      return 0.38;
    }
    return Character.isUpperCase(c) ? 0.76 : 0.64;
  }

  /** The text, ended by an ellipsis where it would be wider than this. */
  public static String clip(String text, double size, double width) {
    if (width(text, size) <= width) {
      return text;
    }
    int end = 0;
    for (double used = size * (1 + ems(text.codePointAt(0))); used <= width; ) {
      end = text.offsetByCodePoints(end, 1);
      used += size * ems(text.codePointAt(end));
    }
    return text.substring(0, end) + "…";
  }

  /** The text broken at spaces into lines no wider than this. */
  static List<String> wrap(String text, double size, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.strip().split("\\s+", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (line.isEmpty() || width(longer, size) <= width) {
        line = longer;
      } else {
        lines.add(clip(line, size, width));
        line = word;
      }
    }
    if (!line.isEmpty()) {
      lines.add(clip(line, size, width));
    }
    return lines;
  }
}
