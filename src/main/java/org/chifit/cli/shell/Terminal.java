package org.chifit.cli.shell;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.chifit.Text;
import org.chifit.io.file.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Where one run of a command prints, and how it learns of Ctrl-C. */
public final class Terminal {
  /** How far a task has come, from 0 to 1. */
  public record Step(String task, double fraction, String detail) {}

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean standardStreams;
  private boolean quiet;
  private @Nullable Consumer<Step> gauge;
  private volatile boolean stoppable;
  private volatile boolean stopRequested;

  /** A terminal on these writers; {@code standardStreams} if they are the process's own. */
  public Terminal(PrintWriter out, PrintWriter err, boolean standardStreams) {
    this.out = out;
    this.err = err;
    this.standardStreams = standardStreams;
  }

  /** For results. */
  public PrintWriter out() {
    return out;
  }

  /** Writes a result to the file, whole or not at all, or else to standard output. */
  public void deliver(@Nullable Path file, OutputFiles.Content<Writer> content) throws IOException {
    if (file == null) {
      content.writeTo(out);
      out.flush();
    } else {
      OutputFiles.writeText(file, content);
    }
  }

  /** For everything else. */
  public PrintWriter err() {
    return err;
  }

  /** Hands progress to a host program, which draws its own bar. */
  public void showProgressOn(Consumer<Step> host) {
    gauge = host;
  }

  @Nullable Consumer<Step> gauge() {
    return gauge;
  }

  public void silence() {
    quiet = true;
  }

  boolean quiet() {
    return quiet;
  }

  /** Prints a line of progress, unless {@code --quiet} was given. */
  public void inform(String message) {
    if (!quiet) {
      err.println(Text.oneLine(message));
      err.flush();
    }
  }

  /** Prints a warning, unless {@code --quiet} was given. */
  public void warn(String message) {
    inform("warning: " + message);
  }

  /** Prints why the exit status is not 0. */
  public void fail(String message) {
    err.println("chifit: " + Text.oneLine(message));
    err.flush();
  }

  /** Whether standard error is a screen on which a line can be redrawn. */
  boolean interactive() {
    if (!standardStreams || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      // System.console() looks at standard input and output, which are often redirected alone.
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 22's isTerminal is asked where it exists.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** From now on Ctrl-C waits for the command, which promises to watch {@link #stopRequested}. */
  public void finishOnInterrupt() {
    stoppable = true;
  }

  /** Asks the command to stop, and returns whether it has promised to listen. */
  public boolean requestStop() {
    stopRequested = true;
    return stoppable;
  }

  public boolean stopRequested() {
    return stopRequested;
  }
}
