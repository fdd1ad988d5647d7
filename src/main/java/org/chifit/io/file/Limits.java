package org.chifit.io.file;

import org.chifit.BadInputException;
import org.chifit.Heap;

/** How large an input may be. docs/reference/limits.md states these figures. */
public final class Limits {
  public static final long MEGABYTE = 1 << 20;
  public static final long FILE_BYTES = 1024 * MEGABYTE;
  public static final long WORKBOOK_BYTES = 64 * MEGABYTE;
  public static final long CONFIG_BYTES = 2 * MEGABYTE;
  public static final int LINE_CHARACTERS = 1_000_000;
  public static final int COLUMNS = 16_384;
  public static final int NESTING = 32;

  /** The header must lie within this many lines, and within {@link InputFile#head()}. */
  public static final int HEADER_LINES = 1000;

  /** The most times that a gate may be applied in one measurement. */
  public static final int PASSES = 1_000_000;

  private Limits() {}

  public static BadInputException tooLarge(long limit) {
    return new BadInputException(
        "larger than the limit of " + limit / MEGABYTE + " MB; check that it is the right file");
  }

  /** Refuses to hold more than a third of the heap: the data are copied once, and then fitted. */
  public static void requireMemory(long bytes) {
    if (bytes > Heap.size() / 3) {
      throw Heap.shortage(
          bytes,
          "the data may take a third of the heap; so far they take",
          Heap.ENLARGE + ", or use fewer settings");
    }
  }
}
