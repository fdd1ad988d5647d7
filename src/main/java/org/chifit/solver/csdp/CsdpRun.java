package org.chifit.solver.csdp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.chifit.solver.DensePhases;
import org.chifit.solver.Status;

/** The CSDP program at work on one problem, in a temporary folder that closing removes. */
final class CsdpRun implements Closeable {
  private static final String PROBLEM = "problem.dat-s";
  private static final String SOLUTION = "solution.txt";
  private static final int POLL_MILLISECONDS = 20;

  /** The exit status of a process that Ctrl-C ended; the terminal sends it to CSDP too. */
  private static final int CTRL_C = 130;

  private final Path program;
  private final Path folder;
  private final Path log;
  private int variables;
  private int iterations;
  private boolean answered;

  CsdpRun(Path program, Path scratch) throws IOException {
    this.program = program;
    folder = Files.createTempDirectory(scratch, "chifit-csdp-");
    log = folder.resolve("log.txt");
  }

  /** The program in the first of these folders that has it. */
  static Optional<Path> find(String searchPath) {
    return Stream.of(searchPath.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> Stream.of(new File(entry, "csdp"), new File(entry, "csdp.exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }

  void pose(SdpaProblem form) throws IOException {
    variables = form.variables();
    try (Writer out = Files.newBufferedWriter(folder.resolve(PROBLEM))) {
      form.write(out);
    }
  }

  /**
   * Runs the program until it ends or the monitor stops it.
   *
   * @return {@code OPTIMAL} if CSDP reached this accuracy, the limit that ended it, or else {@code
   *     STALLED}
   */
  Status solve(double accuracy, DensePhases.Monitor monitor) throws IOException {
    answered = false;
    iterations = 0;
    Files.deleteIfExists(folder.resolve(SOLUTION));
    Files.writeString(folder.resolve("param.csdp"), parameters(accuracy, monitor.iterationsLeft()));
    ProcessBuilder builder =
        new ProcessBuilder(program.toString(), PROBLEM, SOLUTION)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // Threaded BLAS is slower on blocks this small, and far slower beside other fits.
    builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    Process process = builder.start();
    try {
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        countIterations(monitor);
        Status verdict = monitor.verdict();
        // At the iteration limit CSDP stops by itself, and only then does it leave an answer.
        if (verdict == Status.INTERRUPTED || verdict == Status.TIME_LIMIT) {
          return verdict;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Status.INTERRUPTED;
    } finally {
      process.destroyForcibly().onExit().join();
    }
    List<String> lines = countIterations(monitor);
    if (process.exitValue() == CTRL_C) {
      return Status.INTERRUPTED;
    }
    answered = Files.exists(folder.resolve(SOLUTION));
    if (!answered) {
      throw new IOException(
          "it ended with status "
              + process.exitValue()
              + " and no solution"
              + (lines.isEmpty() ? "" : " (" + lines.get(lines.size() - 1).strip() + ")"));
    }
    if (monitor.verdict() == Status.INTERRUPTED) {
      return Status.INTERRUPTED;
    }
    return process.exitValue() == 0 ? Status.OPTIMAL : Status.STALLED;
  }

  /** Tells the monitor of the iterations that are new in the log, and returns the log. */
  private List<String> countIterations(DensePhases.Monitor monitor) throws IOException {
    List<String> lines = Files.readAllLines(log, ISO_8859_1);
    long logged =
        lines.stream()
            .filter(line -> line.startsWith("Iter:") && !line.startsWith("Iter:  0"))
            .count();
    for (; iterations < logged && monitor.iterationsLeft() > 0; iterations++) {
      monitor.step();
    }
    return lines;
  }

  /** Older versions of CSDP read the parameters by position, so the list is whole and in order. */
  private static String parameters(double accuracy, int maxIterations) {
    double feasibility = Math.min(1e-8, Math.max(accuracy, 1e-10));
    return String.join(
        "\n",
        "axtol=" + feasibility,
        "atytol=" + feasibility,
        "objtol=" + accuracy,
        "pinftol=1e8",
        "dinftol=1e8",
        "maxiter=" + Math.min(maxIterations, 100),
        "minstepfrac=0.90",
        "maxstepfrac=0.97",
        "minstepp=1e-8",
        "minstepd=1e-8",
        "usexzgap=1",
        "tweakgap=0",
        "affine=0",
        "printlevel=1",
        "perturbobj=0",
        "fastmode=0\n");
  }

  /** What the last run found; empty if it was cut short. */
  Optional<Answer> answer() throws IOException {
    if (!answered) {
      return Optional.empty();
    }
    try (BufferedReader in = Files.newBufferedReader(folder.resolve(SOLUTION), ISO_8859_1)) {
      return Optional.of(new Answer(in, variables));
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
