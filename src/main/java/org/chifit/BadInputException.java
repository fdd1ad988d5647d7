package org.chifit;

import java.util.function.Supplier;

/**
 * Data, a name or a setting that chifit cannot use. The message is one line for the user: the
 * place, the cause and, where there is one, the remedy.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A refusal with this message. */
  public BadInputException(String message) {
    super(message);
  }

  /** A refusal that another failure led to. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same refusal with its place in front, such as {@code cnot.csv line 12}. */
  @Internal
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage(), this);
  }

  /** The work's result. A refusal from it gets this place in front. */
  @Internal
  public static <T> T within(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }

  /** The same for work without a result. */
  @Internal
  public static void check(String place, Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      throw e.at(place);
    }
  }
}
