package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.chifit.Internal;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.Options;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.ResultFile;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.MemoryFiles;
import org.chifit.io.interop.MatrixExport;
import org.chifit.operator.Convention;
import org.chifit.operator.OperatorBasis;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work for a program that hosts the JVM, as the Python package does. It runs on a
 * thread of its own and never calls back, so the host stays free to poll it, to draw a bar and to
 * notice Ctrl-C. It ends as a command does, with a status, an output and messages.
 */
@Internal
public final class Job {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "chifit-job");
            thread.setDaemon(true);
            return thread;
          });

  private final Map<String, byte[]> files = new HashMap<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();
  private final Terminal terminal =
      new Terminal(new PrintWriter(out, false, UTF_8), new PrintWriter(err), false);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Terminal.@Nullable Step step;
  private volatile int status = ExitStatus.INTERNAL_ERROR;
  private volatile @Nullable Analysis analysis;

  /** A job that has not started. */
  public Job() {}

  /** Lets the work read this content as a file of this name. */
  public void hold(String name, byte[] content) {
    files.put(name, content);
  }

  /** Starts a command line. */
  public void command(String[] words) {
    start(() -> Main.run(words, terminal));
  }

  /** Starts an {@link Analysis} with flags and their values in turn. The output is its JSON. */
  public void fit(String[] data, String[] flags) {
    start(
        () -> {
          Options options = Options.DEFAULT;
          for (int k = 0; k < flags.length; k += 2) {
            options = options.with(flags[k], flags[k + 1]);
          }
          try (Progress progress = new Progress(terminal, "fit")) {
            Analysis found =
                Analysis.of(Stream.of(data).map(Path::of).toList(), options.withListener(progress));
            analysis = found;
            JsonOutput.write(found.object(), terminal.out());
          }
          return ExitStatus.SUCCESS;
        });
  }

  /** Starts on the page of an analysis. */
  public void page(Analysis of) {
    start(
        () -> {
          terminal.out().print(of.page());
          return ExitStatus.SUCCESS;
        });
  }

  /** Starts on a matrix of a stored result or of its herald's branch, in NumPy's format. */
  public void matrix(String result, String form, String convention, @Nullable String herald) {
    start(
        () -> {
          Path file = Path.of(result);
          ResultFile.Stored stored =
              herald == null
                  ? ResultFile.readResultOrTruth(file)
                  : ResultFile.readBranch(file, herald);
          new MatrixExport(
                  stored,
                  Objects.requireNonNullElse(
                      new MatrixFlags().form(form), MatrixExport.Form.usualFor(stored.channel())),
                  Convention.parse(convention),
                  OperatorBasis.pauli())
              .writeNpy(out);
          return ExitStatus.SUCCESS;
        });
  }

  private void start(Callable<Integer> work) {
    terminal.showProgressOn(now -> step = now);
    THREADS.execute(
        () -> {
          try {
            status = MemoryFiles.during(files, () -> attempt(work));
          } finally {
            terminal.out().flush();
            ended.countDown();
          }
        });
  }

  private int attempt(Callable<Integer> work) {
    try {
      return work.call();
    } catch (Exception | Error failure) {
      return Failures.report(failure, terminal);
    }
  }

  /** Waits at most so long, and returns whether the work has ended. */
  public boolean await(long milliseconds) throws InterruptedException {
    return ended.await(milliseconds, TimeUnit.MILLISECONDS);
  }

  /** Asks the work to end early. */
  public void stop() {
    terminal.requestStop();
  }

  /** The latest progress; null until a stage has taken a second. */
  public Terminal.@Nullable Step step() {
    return step;
  }

  /** The exit status. */
  public int status() {
    return status;
  }

  /** What a command would write to standard output. */
  public byte[] output() {
    return out.toByteArray();
  }

  /** What it would write to standard error. */
  public String messages() {
    return err.toString();
  }

  /** What {@link #fit} found. */
  public @Nullable Analysis analysis() {
    return analysis;
  }
}
