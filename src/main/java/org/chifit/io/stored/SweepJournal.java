package org.chifit.io.stored;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.chifit.BadInputException;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.file.Messages;
import org.chifit.io.file.OutputFiles;
import org.chifit.study.SweepFit;
import org.chifit.study.SweepPlan;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's fits so far, in the format {@code chifit-journal/1} of docs/how-to/sweeps.md. Each is
 * appended as one line when it ends, and a line counts only once it has its line end. A release
 * that continues another's journal first adds a header of its own, so every fit is by the release
 * of the header above it.
 */
public final class SweepJournal implements AutoCloseable {
  /** A write outlives a killed process at once; only a power cut needs the disk, which is slow. */
  private static final long FORCE_NANOS = 5_000_000_000L;

  private static final int LONGEST_LINE = 1 << 24;

  /**
   * What journals hold.
   *
   * @param fits by their numbers in the plan
   * @param damaged the number of whole lines that could not be read
   * @param releases those of chifit that made the fits
   */
  public record Contents(
      SweepPlan plan, Map<Integer, SweepFit> fits, int damaged, Set<String> releases) {}

  private final Path file;
  private final FileChannel channel;
  private final Contents found;
  private long forced = System.nanoTime();

  private SweepJournal(Path file, FileChannel channel, Contents found) {
    this.file = file;
    this.channel = channel;
    this.found = found;
  }

  /** Eight hexadecimal digits that tell one sweep's journal from another's in a file name. */
  public static String tag(SweepPlan plan) {
    Map<String, Object> identity = JournalLines.settings(plan);
    // The first release hashed its own version, and every later one must find the same files.
    identity.put("version", "0.1.0");
    byte[] settings = JsonOutput.line(identity).getBytes(UTF_8);
    return HexFormat.of().toHexDigits(UUID.nameUUIDFromBytes(settings).hashCode());
  }

  /**
   * The plan that a file starts with; empty if it has none, for a reason that {@link #open} gives.
   */
  public static Optional<SweepPlan> plan(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LONGEST_LINE), UTF_8)
          .lines()
          .findFirst()
          .map(JournalLines::plan);
    } catch (IOException | BadInputException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * Starts a journal, or continues this sweep's own after its last whole line.
   *
   * @throws BadInputException if the file is anything else or is in use; it is then left as it is
   */
  public static SweepJournal open(Path file, SweepPlan plan) {
    OutputFiles.requireWritable(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException("a journal must be an ordinary file").at(file.toString());
    }
    try {
      FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
      try {
        lock(channel);
        Scan scan = new Scan(plan, "repeat that command, or name a new journal");
        long whole = scan.read(Channels.newInputStream(channel));
        channel.truncate(whole).position(whole);
        if (!plan.release().equals(scan.release)) {
          write(channel, JournalLines.header(plan));
        }
        return new SweepJournal(
            file, channel, new Contents(plan, scan.fits, scan.damaged, scan.releases));
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(file, e);
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
  }

  private static void lock(FileChannel channel) {
    boolean free;
    try {
      free = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      free = false;
    } catch (IOException noLocksOnThisFileSystem) {
      // Common on clusters, where the journal matters most.
      free = true;
    }
    if (!free) {
      throw new BadInputException(
          "another run is writing this journal; wait for it, or give each shard its own");
    }
  }

  /**
   * The fits of these journals together. A fit that several hold counts once.
   *
   * @throws BadInputException unless all are journals of one sweep
   */
  public static Contents merge(List<Path> files) {
    Scan scan = new Scan(null, "merge only the shards of one command");
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        scan.read(in);
      } catch (IOException e) {
        throw failure(file, e);
      } catch (BadInputException e) {
        throw e.at(file.toString());
      }
    }
    if (scan.plan == null) {
      throw new BadInputException("the journals are empty; run the shards first");
    }
    return new Contents(scan.plan, scan.fits, scan.damaged, scan.releases);
  }

  /** What the file held when it was opened. */
  public Contents found() {
    return found;
  }

  /** Adds a finished fit. */
  public void append(int index, SweepFit fit) {
    try {
      write(channel, JournalLines.entry(found.plan(), index, fit));
      if (System.nanoTime() - forced > FORCE_NANOS) {
        channel.force(false);
        forced = System.nanoTime();
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void write(FileChannel channel, String line) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(line.getBytes(UTF_8));
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private static BadInputException failure(Path file, IOException cause) {
    return new BadInputException(Messages.reason(cause), cause).at(file.toString());
  }

  /** Gathers the fits of one plan, which is that of the first header unless it is given. */
  private static final class Scan {
    final Map<Integer, SweepFit> fits = new HashMap<>();
    final Set<String> releases = new HashSet<>();
    final String remedy;
    @Nullable String release;
    @Nullable SweepPlan plan;
    int damaged;

    Scan(@Nullable SweepPlan plan, String remedy) {
      this.plan = plan;
      this.remedy = remedy;
    }

    /** Returns the number of bytes in whole lines. The stream stays open. */
    long read(InputStream stream) throws IOException {
      InputStream in = new BufferedInputStream(stream);
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      long position = 0;
      long whole = 0;
      for (int next; (next = in.read()) >= 0; position++) {
        if (position < JournalLines.START.length()
            && next != JournalLines.START.charAt((int) position)) {
          throw new BadInputException(
              "is not a chifit journal; name a file that --journal or --shard wrote, or for a new"
                  + " journal a new file");
        }
        if (next == '\n') {
          take(line.toString(UTF_8));
          line.reset();
          whole = position + 1;
        } else if (line.size() < LONGEST_LINE) {
          line.write(next);
        }
      }
      return whole;
    }

    private void take(String line) {
      int known = fits.size();
      // Journals that were joined end to end have further headers, perhaps after a torn line.
      int header = line.indexOf(JournalLines.START);
      if (header >= 0) {
        SweepPlan stated = JournalLines.plan(line.substring(header));
        plan = plan == null ? stated : plan;
        JournalLines.requireSame(stated, plan, remedy);
        release = stated.release();
      } else if (!line.isBlank() && (plan == null || !JournalLines.readEntry(line, plan, fits))) {
        damaged++;
      } else if (fits.size() > known && release != null) {
        releases.add(release);
      }
    }
  }
}
