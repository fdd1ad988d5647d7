package org.chifit.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Pieces of one-line messages about files. */
public final class Messages {
  private static final int QUOTED_CHARACTERS = 60;

  private Messages() {}

  /** A user's text in quotation marks, cut short and on one line. */
  public static String quote(String text) {
    return '"'
        + oneLine(
            text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "…" : text)
        + '"';
  }

  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file; check the name and the folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? "input or output failed" : oneLine(reason);
  }

  /** Whether {@code typed} is one slip from {@code known}, or two from a long word. */
  public static boolean resembles(String typed, String known) {
    String word = typed.toLowerCase(Locale.ROOT);
    String goal = known.toLowerCase(Locale.ROOT);
    int slips = goal.length() > 6 ? 2 : 1;
    if (Math.abs(word.length() - goal.length()) > slips) {
      return false;
    }
    // Edit distance, with a swap of neighbours as one edit.
    int[][] edits = new int[word.length() + 1][goal.length() + 1];
    for (int i = 0; i <= word.length(); i++) {
      for (int j = 0; j <= goal.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (word.charAt(i - 1) == goal.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && word.charAt(i - 1) == goal.charAt(j - 2)
            && word.charAt(i - 2) == goal.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[word.length()][goal.length()] <= slips;
  }
}
