package org.chifit.report.plot;

import java.util.Base64;
import java.util.Locale;

/**
 * Writes SVG with no ids, style sheets, scripts or outside links, so that several can stand in one
 * HTML page.
 */
final class SvgCanvas implements Canvas {
  private final StringBuilder out = new StringBuilder();

  SvgCanvas(int width, int height, String title) {
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
    attribute("aria-label", title);
    attribute("width", number(width));
    attribute("height", number(height));
    attribute("viewBox", "0 0 " + width + " " + height);
    attribute("font-family", "DejaVu Sans, Helvetica, Arial, sans-serif");
    attribute("fill", colour(Captions.COLOUR));
    out.append(" stroke-linejoin=\"round\">\n");
  }

  @Override
  public void line(double[] x, double[] y, int colour, double width, boolean dashed) {
    out.append("<polyline fill=\"none\"");
    attribute("stroke", colour(colour));
    attribute("stroke-width", number(width));
    if (dashed) {
      attribute("stroke-dasharray", number(Style.DASH) + " " + number(Style.GAP));
    }
    points(x, y);
  }

  @Override
  public void fill(double[] x, double[] y, int colour) {
    out.append("<polygon");
    attribute("fill", colour(colour));
    points(x, y);
  }

  /** As an embedded image: a polygon for each cell would take a hundred times the space. */
  @Override
  public void cells(Box box, int cols, int[] colours) {
    out.append("<image xmlns:xlink=\"http://www.w3.org/1999/xlink\" preserveAspectRatio=\"none\"");
    // Editors know the first value and browsers the second.
    attribute("image-rendering", "optimizeSpeed");
    attribute("style", "image-rendering:pixelated");
    attribute("x", number(box.left()));
    attribute("y", number(box.top()));
    attribute("width", number(box.width()));
    attribute("height", number(box.height()));
    String image = Base64.getEncoder().encodeToString(IndexedPng.encode(cols, colours));
    attribute("xlink:href", "data:image/png;base64," + image);
    out.append("/>\n");
  }

  @Override
  public void text(String text, double x, double y, double size, Anchor anchor, boolean upright) {
    out.append("<text dy=\".35em\"");
    attribute("x", number(x));
    attribute("y", number(y));
    attribute("font-size", number(size));
    attribute("text-anchor", anchor.name().toLowerCase(Locale.ROOT));
    if (upright) {
      attribute("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
    }
    out.append('>').append(Captions.escape(text)).append("</text>\n");
  }

  @Override
  public void noted(String note, Runnable marks) {
    out.append("<g><title>").append(Captions.escape(note)).append("</title>");
    marks.run();
    out.append("</g>\n");
  }

  String finish() {
    return out + "</svg>\n";
  }

  private void points(double[] x, double[] y) {
    out.append(" points=\"");
    for (int k = 0; k < x.length; k++) {
      out.append(k == 0 ? "" : " ").append(number(x[k])).append(',').append(number(y[k]));
    }
    out.append("\"/>\n");
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(Captions.escape(value)).append('"');
  }

  private static String colour(int rgb) {
    return "#" + Integer.toHexString(0x1000000 | (rgb & 0xFFFFFF)).substring(1);
  }

  /** To a tenth of a pixel. */
  private static String number(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
