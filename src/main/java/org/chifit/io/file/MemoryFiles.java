package org.chifit.io.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Opens files, among them those that a host program holds in memory. These are read like any other,
 * so every reader and every flag takes them.
 */
public final class MemoryFiles {
  private static final ThreadLocal<Map<String, byte[]>> HELD = ThreadLocal.withInitial(Map::of);

  private MemoryFiles() {}

  /** Does some work, during which this thread finds these contents under their names. */
  public static int during(Map<String, byte[]> files, IntSupplier work) {
    HELD.set(files);
    try {
      return work.getAsInt();
    } finally {
      HELD.remove();
    }
  }

  static boolean holds(Path path) {
    return HELD.get().containsKey(path.toString());
  }

  /** Whether it can be read twice, as a pipe cannot. */
  public static boolean isRegular(Path path) {
    return holds(path) || Files.isRegularFile(path);
  }

  static InputStream open(Path path) throws IOException {
    byte[] held = HELD.get().get(path.toString());
    return held == null ? Files.newInputStream(path) : new ByteArrayInputStream(held);
  }
}
