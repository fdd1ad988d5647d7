package org.chifit.validation;

/**
 * One kind of study. Its constructor takes a file's {@code settings} and refuses any fault in them,
 * so that no run is lost to a typing error. Published figures belong in the file, not in the class.
 */
public interface Study {
  /** Computes, and adds tables and checks. A quick session should take a few seconds. */
  void run(Session session, Findings findings);

  /** Whether it makes up data, in which case its file must say so. */
  default boolean simulates() {
    return true;
  }
}
