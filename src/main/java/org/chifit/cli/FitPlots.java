package org.chifit.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.chifit.BadInputException;
import org.chifit.analysis.Plan;
import org.chifit.io.file.OutputFiles;
import org.chifit.report.page.FitFigure;
import org.chifit.report.page.FitReport;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.ImageFormat;
import picocli.CommandLine.Option;

/** {@code fit --plot}: single figures of the report. */
final class FitPlots {
  private static final String NAMED = "(?s)[A-Za-z]+=.*";

  @Option(
      names = "--plot",
      paramLabel = "[NAME=]FILE",
      description =
          "Draw a figure into a .svg or .png file: matrix (default), error, transfer, spectrum,"
              + " residuals, budget or decay. May be repeated.")
  List<String> wanted = new ArrayList<>();

  private record Plot(FitFigure figure, Path file, ImageFormat format) {}

  private final List<Plot> plots = new ArrayList<>();

  /** Reads the flags, and returns the files to be drawn. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String text : wanted) {
      boolean named = text.matches(NAMED);
      int split = named ? text.indexOf('=') : -1;
      FitFigure figure = named ? figure(text.substring(0, split)) : FitFigure.MATRIX;
      Path file = path(text.substring(split + 1));
      plots.add(new Plot(figure, file, ImageFormat.of(file)));
      files.add(file);
    }
    return files;
  }

  private static FitFigure figure(String name) {
    for (FitFigure figure : FitFigure.values()) {
      if (figure.label().equalsIgnoreCase(name)) {
        return figure;
      }
    }
    throw new BadInputException(
        "--plot: unknown figure \""
            + name
            + "\"; choose "
            + String.join(", ", Arrays.stream(FitFigure.values()).map(FitFigure::label).toList())
            + ", or put ./ before a file's name");
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException("--plot: \"" + name + "\" cannot name a file; choose another", e);
    }
  }

  /** Refuses, before the fit, a figure that it cannot have. */
  void requirePossible(Plan plan) {
    for (Plot plot : plots) {
      BadInputException.check(
          "--plot", () -> FitReport.requirePossible(plot.figure, plan.data(), plan.target()));
    }
  }

  /** Whether any figure is asked for by its name. */
  boolean namesFigure() {
    return wanted.stream().anyMatch(text -> text.matches(NAMED));
  }

  void deliver(Function<FitFigure, Figure> figures) {
    for (Plot plot : plots) {
      byte[] image = figures.apply(plot.figure).encode(plot.format);
      OutputFiles.writeBytes(plot.file, out -> out.write(image));
    }
  }
}
