package org.chifit.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.jspecify.annotations.Nullable;

/** Writes files whole or not at all: beside their place first, and then by renaming. */
public final class OutputFiles {
  /** Produces a file's content. */
  public interface Content<T> {
    /** Writes everything to {@code out}. */
    void writeTo(T out) throws IOException;
  }

  private OutputFiles() {}

  /**
   * Refuses a place that cannot be written, so that no long computation is lost. Writes nothing.
   */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw refusal(file, "it is a folder; name a file in it");
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(file, "there is no folder " + folder + "; create it first");
    }
    if ((Files.exists(file) && !Files.isWritable(file))
        || (!isDevice(file) && !Files.isWritable(folder))) {
      throw refusal(file, "permission denied; choose another place");
    }
  }

  /** As {@link #requireWritable(Path)}, and refuses to replace one of the job's own inputs. */
  public static void requireWritable(Path file, List<Path> inputs) {
    requireWritable(file);
    for (Path input : inputs) {
      try {
        if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw refusal(file, "it is also an input, which would be lost; choose another name");
        }
      } catch (IOException e) {
        throw refusal(file, Messages.reason(e));
      }
    }
  }

  /** The inputs among NAME-or-FILE values: those that are files. The list may be added to. */
  public static List<Path> namedBy(@Nullable String... values) {
    List<Path> files = new ArrayList<>();
    for (String value : values) {
      try {
        if (value != null && (Files.exists(Path.of(value)) || MemoryFiles.holds(Path.of(value)))) {
          files.add(Path.of(value));
        }
      } catch (InvalidPathException onlyAName) {
        // No file can have this name.
      }
    }
    return files;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    writeText(file, out -> out.write(text));
  }

  /** Streams text as UTF-8. */
  public static void writeText(Path file, Content<Writer> content) {
    writeBytes(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  /** Streams bytes. If that fails, a file that was there stays as it was. */
  public static void writeBytes(Path file, Content<OutputStream> content) {
    requireWritable(file);
    try {
      if (isDevice(file)) {
        stream(file, StandardOpenOption.WRITE, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
    } catch (IOException e) {
      throw refusal(file, Messages.reason(e));
    } catch (UncheckedIOException e) {
      throw refusal(file, Messages.reason(Objects.requireNonNull(e.getCause())));
    }
  }

  /** Fills a folder that is new or empty with plain files; if that fails, none is left. */
  public static void writeFolder(Path folder, Content<Path> content) {
    Path place = folder.toAbsolutePath().normalize();
    Path draft = draftOf(place);
    try {
      boolean there = Files.exists(place, LinkOption.NOFOLLOW_LINKS);
      if (there && !(Files.isDirectory(place) && entries(place).isEmpty())) {
        throw refusal(folder, "it exists already, and may hold results; name a new folder");
      }
      if (there) {
        // Renaming over it would strand a shell that stands in it.
        draft = draftOf(place.resolve("draft"));
      } else {
        requireWritable(folder);
      }
      Files.createDirectory(draft);
      try {
        content.writeTo(draft);
        if (there) {
          for (Path file : entries(draft)) {
            Files.move(file, place.resolve(file.getFileName()));
          }
        } else {
          Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        if (Files.exists(draft)) {
          for (Path file : entries(draft)) {
            Files.delete(file);
          }
          Files.delete(draft);
        }
      }
    } catch (IOException e) {
      throw refusal(folder, Messages.reason(e));
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static Path draftOf(Path file) {
    long process = ProcessHandle.current().pid();
    long thread = Thread.currentThread().getId();
    return file.resolveSibling(
        ".chifit-" + process + "-" + thread + "-" + System.nanoTime() + ".tmp");
  }

  private static void replace(Path file, Content<OutputStream> content) throws IOException {
    // Files.createTempFile would leave the result readable by its owner alone.
    Path draft = draftOf(file);
    try {
      stream(draft, StandardOpenOption.CREATE_NEW, content);
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void stream(Path file, StandardOpenOption mode, Content<OutputStream> content)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode))) {
      content.writeTo(out);
    }
  }

  /** A pipe or a device such as /dev/null, which renaming would replace. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static BadInputException refusal(Path file, String cause) {
    return new BadInputException(file + ": cannot be written: " + cause);
  }
}
