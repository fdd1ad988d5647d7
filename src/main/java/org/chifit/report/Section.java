package org.chifit.report;

import java.util.List;
import org.chifit.Text;

/**
 * One titled part of a summary.
 *
 * @param title what the part is about
 * @param table its figures; may have no rows
 * @param remarks sentences to follow the table
 */
public record Section(String title, TextTable table, List<String> remarks) {
  private static final int WIDTH = 96;

  /** Copies the remarks. */
  public Section {
    remarks = List.copyOf(remarks);
  }

  /** A section without remarks. */
  public Section(String title, TextTable table) {
    this(title, table, List.of());
  }

  /** A section without figures. */
  public Section(String title, List<String> remarks) {
    this(title, new TextTable(""), remarks);
  }

  /** The sections as text for a terminal, with a blank line between them. */
  public static String render(List<Section> sections) {
    StringBuilder text = new StringBuilder();
    for (Section section : sections) {
      text.append(text.isEmpty() ? "" : "\n").append(Text.oneLine(section.title)).append('\n');
      for (String line : section.table.lines()) {
        text.append("  ").append(line).append('\n');
      }
      for (String remark : section.remarks) {
        wrap(Text.oneLine(remark), text);
      }
    }
    return text.toString();
  }

  private static void wrap(String remark, StringBuilder text) {
    int start = 0;
    while (start < remark.length()) {
      int end = remark.length();
      int space = remark.lastIndexOf(' ', start + WIDTH);
      space = space > start ? space : remark.indexOf(' ', start + WIDTH);
      if (end - start > WIDTH && space > start) {
        end = space;
      }
      text.append("  ").append(remark, start, end).append('\n');
      start = end + 1;
    }
  }
}
