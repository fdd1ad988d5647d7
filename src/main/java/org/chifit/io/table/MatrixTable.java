package org.chifit.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table.Row;
import org.chifit.linalg.ComplexMatrix;

/** Reads a complex matrix from a table that has no header. */
public record MatrixTable(boolean mayBeKet) implements Table.Start {
  /** A comma that cannot separate two entries of a density matrix, which are at most 1. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,(\\d\\d|[2-9])");

  private static final Pattern BRACKETS = Pattern.compile("^\\[{1,2} ?| ?\\]{1,2}[,;]?$");

  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)(\\(?[+-]?(nan|inf)[ij]?){1,2}\\)?");

  /**
   * Reads a matrix of a known size.
   *
   * @param mayBeKet whether one column will do as well as {@code cols}
   * @param needed what is needed and why, to end a refusal of another size
   */
  public static ComplexMatrix read(
      InputFile file, int rows, int cols, boolean mayBeKet, String needed) throws IOException {
    try (Table table = Table.open(file, new MatrixTable(mayBeKet))) {
      Row first = table.next();
      if (first == null) {
        throw file.refusal("the file is empty, apart from comments and blank rows");
      }
      int indent = first.cells().indexOf(Cells.firstFilled(first.cells()));
      int width = entries(first.cells(), indent).size();
      boolean fits = width == cols || (mayBeKet && width == 1);
      int size = fits ? rows * width : 0;
      BadInputException.check(file.name(), () -> Limits.requireMemory(16L * size));
      double[] re = new double[size];
      double[] im = new double[size];
      int height = 0;
      // One row too many, or a few if the width is wrong anyway, is enough to refuse.
      Row row = first;
      for (; row != null && height <= Math.max(rows, 64); row = table.next(), height++) {
        try {
          List<String> entries = entries(row.cells(), indent);
          if (entries.size() != width) {
            throw new BadInputException(
                "the row has "
                    + entries.size()
                    + " entries, but the first has "
                    + width
                    + "; give every entry, zeros too");
          }
          for (int col = 0; col < width; col++) {
            double[] entry = Numbers.complex(entries.get(col));
            if (fits && height < rows) {
              re[height * width + col] = entry[0];
              im[height * width + col] = entry[1];
            }
          }
        } catch (BadInputException e) {
          throw e.at(table.place(row.line()));
        }
      }
      if (!fits || height != rows) {
        String shape = (row == null ? "" : "at least ") + height + " × " + width;
        throw new BadInputException(
                "the matrix that starts here is "
                    + shape
                    + ", but "
                    + needed
                    + (height < rows ? lastTitle(table) : ""))
            .at(table.place(first.line()));
      }
      return ComplexMatrix.of(rows, width, re, im);
    }
  }

  /** The rows and the first row's entries, counted without reading a number. */
  public static int[] shape(InputFile file) throws IOException {
    try (Table table = Table.open(file, new MatrixTable(true))) {
      int[] shape = new int[2];
      for (Row row = table.next(); row != null; row = table.next()) {
        if (shape[0]++ == 0) {
          int indent = row.cells().indexOf(Cells.firstFilled(row.cells()));
          shape[1] = entries(row.cells(), indent).size();
        }
      }
      return shape;
    }
  }

  private static String lastTitle(Table table) {
    String remark = "";
    for (Row title : table.titles()) {
      if (!title.cells().isEmpty() && !Cells.isComment(Cells.firstFilled(title.cells()))) {
        remark = "; line " + title.line() + " is not all numbers and was taken as a title";
      }
    }
    return remark;
  }

  /** The cells, without brackets, and with {@code 0.5 + 0.5i} whole again if spaces split it. */
  private static List<String> entries(List<String> row, int indent) {
    List<String> cells = Cells.withoutComment(row, 0);
    List<String> entries = new ArrayList<>(cells.size());
    boolean join = false;
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (cell.startsWith("[") || cell.indexOf(']') >= 0) {
        cell = BRACKETS.matcher(cell).replaceAll("");
        if (cell.isEmpty()) {
          continue;
        }
      }
      boolean sign =
          (cell.equals("+") || cell.equals("-"))
              && !entries.isEmpty()
              && i + 1 < cells.size()
              && cells.get(i + 1).matches(".*[ijIJ]m?\\]*");
      if (sign || join) {
        entries.set(entries.size() - 1, entries.get(entries.size() - 1) + cell);
      } else if (i >= indent || !cell.isEmpty()) {
        entries.add(cell);
      }
      join = sign;
    }
    return entries;
  }

  @Override
  public int score(List<String> cells) {
    int numbers = 0;
    int others = 0;
    for (String entry : entries(cells, cells.size())) {
      boolean number = Numbers.isComplex(entry) || NOT_FINITE.matcher(entry).matches();
      numbers += number ? 1 : 0;
      others += number ? 0 : 1;
    }
    // A row with one typing error is still the first row, so that the error gets reported.
    return numbers <= others ? 0 : CERTAIN + numbers + (others == 0 ? Limits.COLUMNS : 0);
  }

  @Override
  public String separators(String head) {
    if (mayBeKet) {
      List<String> lines =
          head.lines()
              .limit(Limits.HEADER_LINES)
              .map(Cells::clean)
              .filter(line -> !line.isEmpty() && "0123456789+-".indexOf(line.charAt(0)) >= 0)
              .toList();
      if (lines.stream().allMatch(Numbers::isComplex)
          && lines.stream().anyMatch(line -> DECIMAL_COMMA.matcher(line).find())) {
        return "\t";
      }
    }
    return Table.Start.super.separators(head);
  }
}
