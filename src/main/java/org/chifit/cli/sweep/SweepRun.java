package org.chifit.cli.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.chifit.BadInputException;
import org.chifit.Text;
import org.chifit.batch.Listener;
import org.chifit.batch.Runner;
import org.chifit.batch.Shard;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.stored.SweepJournal;
import org.chifit.study.SweepFit;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepTask;
import org.jspecify.annotations.Nullable;

/** Runs the fits of one shard that its journal lacks, showing progress and recording each. */
final class SweepRun implements Listener<SweepFit>, AutoCloseable {
  /** A shorter run is not worth resuming, so it leaves the working folder alone. */
  private static final long NANOS_BEFORE_JOURNAL = 2_000_000_000L;

  private final SweepTask task;
  private final Shard shard;
  private final Terminal terminal;
  private final Progress progress;
  private final Map<Integer, SweepFit> fits = new TreeMap<>();
  private final Set<String> releases = new HashSet<>();
  private final long started = System.nanoTime();
  private final boolean temporary;
  private @Nullable Path file;
  private @Nullable SweepJournal journal;
  private int all;
  private int left;

  /**
   * A run with this journal, or with none. A {@code temporary} one is started late, given up if it
   * cannot be written, and removed by {@link #discardJournal}.
   */
  SweepRun(SweepTask task, Shard shard, @Nullable Path file, boolean temporary, Terminal terminal) {
    this.task = task;
    this.shard = shard;
    this.file = file;
    this.temporary = temporary;
    this.terminal = terminal;
    this.progress = new Progress(terminal, "sweep");
  }

  SweepResult run(Runner runner) {
    if (file != null && (!temporary || Files.exists(file))) {
      openJournal();
    }
    int[] own = shard.select(task, task.plan().indices());
    int[] pending = Arrays.stream(own).filter(index -> !fits.containsKey(index)).toArray();
    all = own.length;
    left = pending.length;
    if (left < all) {
      terminal.inform("resuming from " + file + ", which has " + count());
    }
    terminal.finishOnInterrupt();
    try (progress) {
      runner.run(task, pending, this);
    }
    if (left > 0 && !fits.isEmpty()) {
      openJournal();
    }
    return SweepResult.of(task.plan().fittedBy(releases), fits);
  }

  @Override
  public void finished(int index, SweepFit fit) {
    // Ctrl-C also reaches an outside solver's process, and that is no failure of the fit.
    if (terminal.stopRequested() && !fit.solved()) {
      return;
    }
    fits.put(index, fit);
    releases.add(task.plan().release());
    left--;
    if (journal != null) {
      try {
        journal.append(index, fit);
      } catch (BadInputException failure) {
        giveUpJournal(failure);
      }
    }
  }

  @Override
  public boolean stopRequested() {
    if (!fits.isEmpty() && System.nanoTime() - started > NANOS_BEFORE_JOURNAL) {
      openJournal();
    }
    if (progress.due()) {
      progress.show((double) (all - left) / all, count());
    }
    return terminal.stopRequested();
  }

  private void openJournal() {
    if (file == null || journal != null) {
      return;
    }
    try {
      SweepJournal opened = SweepJournal.open(file, task.plan());
      journal = opened;
      fits.forEach(opened::append);
      fits.putAll(opened.found().fits());
      releases.addAll(opened.found().releases());
      warnOfDamage(opened.found(), terminal);
    } catch (BadInputException failure) {
      giveUpJournal(failure);
    }
  }

  static void warnOfDamage(SweepJournal.Contents contents, Terminal terminal) {
    if (contents.damaged() > 0) {
      terminal.warn("Skipped " + Text.count(contents.damaged(), "damaged journal line") + ".");
    }
  }

  private void giveUpJournal(BadInputException failure) {
    if (!temporary) {
      throw failure;
    }
    terminal.warn("Going on without a journal: " + failure.getMessage());
    close();
    file = null;
  }

  private String count() {
    return (all - left) + " of " + Text.count(all, "fit");
  }

  /** Whether the shard has all its fits. */
  boolean complete() {
    return left == 0;
  }

  /** How far a stopped run came, and how to go on. */
  String stopMessage() {
    return "stopped after "
        + count()
        + (journal == null ? "" : "; the same command resumes from " + file);
  }

  /** Removes a temporary journal, once the whole result has been delivered. */
  void discardJournal() throws IOException {
    boolean written = journal != null;
    close();
    if (temporary && written && file != null) {
      Files.deleteIfExists(file);
    }
  }

  @Override
  public void close() {
    if (journal != null) {
      journal.close();
      journal = null;
    }
  }
}
