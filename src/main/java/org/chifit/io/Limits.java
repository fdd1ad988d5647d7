package org.chifit.io;

import org.chifit.BadInputException;
import org.chifit.Heap;

/** How large an input may be. docs/reference/limits.md states these figures. */
final class Limits {
  static final long MEGABYTE = 1 << 20;
  static final long FILE_BYTES = 1024 * MEGABYTE;
  static final long WORKBOOK_BYTES = 64 * MEGABYTE;
  static final long CONFIG_BYTES = 2 * MEGABYTE;
  static final int LINE_CHARACTERS = 1_000_000;
  static final int COLUMNS = 16_384;
  static final int NESTING = 32;

  /** The header must lie within this many lines, and within {@link InputFile#head()}. */
  static final int HEADER_LINES = 1000;

  private Limits() {}

  static BadInputException tooLarge(long limit) {
    return new BadInputException(
        "larger than the limit of " + limit / MEGABYTE + " MB; check that it is the right file");
  }

  /** Refuses to hold more than a third of the heap: the data are copied once, and then fitted. */
  static void requireMemory(long bytes) {
    if (bytes > Heap.size() / 3) {
      throw Heap.shortage(
          bytes,
          "the data may take a third of the heap; so far they take",
          Heap.ENLARGE + ", or use fewer settings");
    }
  }
}
