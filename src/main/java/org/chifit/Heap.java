package org.chifit;

/** Java's heap, against which large work is checked before it starts. */
@Internal
public final class Heap {
  /** The remedy for a message. */
  public static final String ENLARGE = "give Java more with -Xmx (for the launcher, in JAVA_OPTS)";

  private Heap() {}

  /** The most bytes that it may grow to. */
  public static long size() {
    return Runtime.getRuntime().maxMemory();
  }

  /**
   * The refusal of work that needs this many bytes.
   *
   * @param subject how the message begins, such as "this fit needs"
   * @param remedy how it ends
   */
  public static BadInputException shortage(long bytes, String subject, String remedy) {
    return new BadInputException(
        subject
            + " about "
            + inMegabytes(bytes)
            + ", and Java has "
            + inMegabytes(size())
            + "; "
            + remedy);
  }

  /** Such as "12 MB". */
  public static String inMegabytes(long bytes) {
    return (bytes >> 20) + " MB";
  }
}
