package org.chifit.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.stream.Stream;

/** What one release promised, as src/test/releases/README.md describes it. */
record Release(Path folder) {
  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/releases"))) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** The lines of one of its lists, without blank lines and comments. */
  List<String> lines(String list) throws IOException {
    return Files.readAllLines(folder.resolve(list)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  /** The folder of the files that it wrote or shipped. */
  Path stored() {
    return folder.resolve("files");
  }

  /** Its stored files that are in a version of this format, such as {@code chifit-result}. */
  List<Path> filesOf(String format) throws IOException {
    try (Stream<Path> files = Files.walk(stored())) {
      return files
          .filter(file -> Files.isRegularFile(file) && format(file).startsWith(format + "/"))
          .sorted()
          .toList();
    }
  }

  /** The format that a file names first, or the empty string. */
  static String format(Path file) {
    try (Scanner text = new Scanner(file, "ISO-8859-1")) {
      return Objects.requireNonNullElse(text.findWithinHorizon("chifit-[a-z-]+/\\d+", 2000), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
