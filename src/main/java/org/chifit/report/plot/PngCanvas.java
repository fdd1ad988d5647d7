package org.chifit.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints into an image in memory. This is the only class that needs Java 2D and a font. */
final class PngCanvas implements Canvas {
  /** Image pixels for each pixel of the layout, so that text stays sharp on slides and paper. */
  static final int ZOOM = 2;

  private final BufferedImage image;
  private final Graphics2D graphics;

  PngCanvas(int width, int height) {
    image = new BufferedImage(ZOOM * width, ZOOM * height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.scale(ZOOM, ZOOM);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  @Override
  public void line(double[] x, double[] y, int colour, double width, boolean dashed) {
    float[] dashes = dashed ? new float[] {Style.DASH, Style.GAP} : null;
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    graphics.setColor(new Color(colour));
    graphics.draw(path(x, y));
  }

  @Override
  public void fill(double[] x, double[] y, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(path(x, y));
  }

  @Override
  public void cells(Box box, int cols, int[] colours) {
    int rows = colours.length / cols;
    BufferedImage small = new BufferedImage(cols, rows, BufferedImage.TYPE_INT_RGB);
    small.setRGB(0, 0, cols, rows, colours, 0, cols);
    AffineTransform place =
        new AffineTransform(box.width() / cols, 0, 0, box.height() / rows, box.left(), box.top());
    graphics.drawImage(small, place, null);
  }

  @Override
  public void text(String text, double x, double y, double size, Anchor anchor, boolean upright) {
    String shown = Captions.printable(text);
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size);
    double width = font.getStringBounds(shown, graphics.getFontRenderContext()).getWidth();
    double before =
        switch (anchor) {
          case START -> 0;
          case MIDDLE -> width / 2;
          case END -> width;
        };
    AffineTransform level = graphics.getTransform();
    graphics.translate(x, y);
    graphics.rotate(upright ? -Math.PI / 2 : 0);
    graphics.setFont(font);
    graphics.setColor(new Color(Captions.COLOUR));
    graphics.drawString(shown, (float) -before, (float) (0.35 * size));
    graphics.setTransform(level);
  }

  byte[] finish() {
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO's own choice of stream would go through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Path2D path(double[] x, double[] y) {
    Path2D path = new Path2D.Double();
    for (int k = 0; k < x.length; k++) {
      if (k == 0) {
        path.moveTo(x[k], y[k]);
      } else {
        path.lineTo(x[k], y[k]);
      }
    }
    return path;
  }
}
