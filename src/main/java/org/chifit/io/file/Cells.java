package org.chifit.io.file;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Undoes what editors and spreadsheets do to the text of a cell. */
public final class Cells {
  private static final Pattern DASH = Pattern.compile("[\\u2010-\\u2015\\u2212]");
  // Invisible marks, and the Ctrl-Z that ends a DOS file.
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1A]");
  private static final Pattern SUPERSCRIPT =
      Pattern.compile("[\\u00B2\\u00B3\\u00B9\\u2070-\\u209F]");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(NAME\\?|N/A|NV|[\\p{Lu}/0]{3,}[!?]|#{2,})([,;\\t].*)?");

  private Cells() {}

  /** The cell in plain ASCII forms, without padding or the marks that make it text. */
  public static String clean(String cell) {
    String text = cell;
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~' || cell.charAt(i) == 0x1A) {
        // Normalising would turn 10³ into 103.
        text =
            SUPERSCRIPT.matcher(cell).find()
                ? cell
                : Normalizer.normalize(cell, Normalizer.Form.NFKC);
        text = INVISIBLE.matcher(DASH.matcher(text).replaceAll("-")).replaceAll("");
        text = text.replaceAll("[‘’]", "'").replaceAll("[“”]", "\"");
        break;
      }
    }
    text = text.strip();
    if (text.startsWith("=\"")) {
      text = text.substring(1);
    }
    if (text.startsWith("'") || text.startsWith("\"")) {
      boolean closed = text.length() > 1 && text.charAt(text.length() - 1) == text.charAt(0);
      text = text.substring(1, text.length() - (closed ? 1 : 0)).strip();
    }
    return text;
  }

  /** Whether the text is a comment, and not a spreadsheet's {@code #NAME?} in place of data. */
  public static boolean isComment(String text) {
    return (text.startsWith("#") && !isSpreadsheetError(text))
        || text.startsWith("%")
        || text.startsWith("//")
        || text.startsWith("```");
  }

  public static boolean isSpreadsheetError(String text) {
    return text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches();
  }

  /** The first cell that is not empty, or the empty string. */
  public static String firstFilled(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  /** The row without empty cells at its end. */
  public static List<String> trimEnd(List<String> cells) {
    int size = cells.size();
    while (size > 0 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return size == cells.size() ? cells : cells.subList(0, size);
  }

  /** The row up to a {@code #} comment that starts in or after cell {@code from}. */
  public static List<String> withoutComment(List<String> cells, int from) {
    for (int i = from; i < cells.size(); i++) {
      String cell = cells.get(i);
      int mark = cell.indexOf('#');
      if (mark >= 0 && !isSpreadsheetError(cell)) {
        List<String> kept = new ArrayList<>(cells.subList(0, i));
        kept.add(cell.substring(0, mark).strip());
        return trimEnd(kept);
      }
    }
    return cells;
  }
}
