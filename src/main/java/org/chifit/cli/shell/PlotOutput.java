package org.chifit.cli.shell;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where a command's figure goes. */
public final class PlotOutput {
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the result into a .svg or .png file.")
  public @Nullable Path file;

  /** The file, if any; one that cannot be drawn is refused. */
  public @Nullable Path file() {
    if (file != null) {
      ImageFormat.of(file);
    }
    return file;
  }

  /** Draws the figure, if one was asked for. */
  public void deliver(Supplier<Figure> figure) {
    if (file != null) {
      byte[] image = figure.get().encode(ImageFormat.of(file));
      OutputFiles.writeBytes(file, out -> out.write(image));
    }
  }
}
