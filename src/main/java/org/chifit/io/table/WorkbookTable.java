package org.chifit.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.chifit.BadInputException;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A table in an xlsx workbook: the first visible sheet that holds one. */
final class WorkbookTable implements Table {
  private final InputFile file;
  private final ReadableWorkbook workbook;
  private final List<Row> titles = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();
  private String sheetName = "";
  private long firstLine;

  private WorkbookTable(InputFile file, ReadableWorkbook workbook) {
    this.file = file;
    this.workbook = workbook;
  }

  static Table open(InputFile file, Start start) throws IOException {
    byte[] bytes = file.bytes().readNBytes((int) Limits.WORKBOOK_BYTES + 1);
    try {
      if (bytes.length > Limits.WORKBOOK_BYTES) {
        throw Limits.tooLarge(Limits.WORKBOOK_BYTES);
      }
      requireRoomToUnpack(bytes);
      WorkbookTable table =
          new WorkbookTable(
              file,
              new ReadableWorkbook(
                  new ByteArrayInputStream(bytes), new ReadingOptions(false, true)));
      table.chooseSheet(start);
      return table;
    } catch (BadInputException e) {
      throw e.at(file.name());
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    } catch (OutOfMemoryError e) {
      throw oversized(file);
    }
  }

  /** Sheets are streamed, but all other parts are held in memory. */
  private static void requireRoomToUnpack(byte[] bytes) throws IOException {
    long unpacked = 0;
    long held = bytes.length;
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipEntry entry : Collections.<ZipArchiveEntry>list(zip.getEntries())) {
        unpacked += entry.getSize();
        held += entry.getName().contains("worksheets/") ? 0 : entry.getSize();
      }
    }
    if (unpacked > Limits.FILE_BYTES) {
      throw Limits.tooLarge(Limits.FILE_BYTES).at("unpacked");
    }
    Limits.requireMemory(held);
  }

  private static BadInputException damaged(InputFile file, Exception e) {
    return new BadInputException(
        file.name() + ": a zip archive, but not a readable .xlsx workbook; save it as .xlsx or CSV",
        e);
  }

  /** The library builds a whole row before we see it, and has no limit on its size. */
  private static BadInputException oversized(InputFile file) {
    return file.refusal(
        "a row or the workbook's text does not fit in memory; save the sheet as CSV, or give Java more with -Xmx");
  }

  private void chooseSheet(Start start) throws IOException {
    Sheet chosen = workbook.getFirstSheet();
    int best = 0;
    for (Sheet sheet : workbook.getSheets().toList()) {
      if (sheet.getVisibility() == SheetVisibility.HIDDEN
          || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN) {
        continue;
      }
      rows = sheet.openStream().limit(Limits.HEADER_LINES).iterator();
      for (Row row = read(); row != null; row = read()) {
        int score = Math.min(start.score(row.cells()), Start.CERTAIN);
        if (score > best) {
          best = score;
          chosen = sheet;
          firstLine = row.line();
        } else if (score == Start.CERTAIN) {
          warnings.add(
              file.name()
                  + ": only sheet "
                  + Messages.quote(chosen.getName())
                  + " was read, not "
                  + Messages.quote(sheet.getName())
                  + "; save that as a file of its own to use it.");
        }
        if (score == Start.CERTAIN) {
          break;
        }
      }
    }
    sheetName = chosen.getName();
    rows = chosen.openStream().iterator();
  }

  private @Nullable Row read() {
    if (!rows.hasNext()) {
      return null;
    }
    org.dhatim.fastexcel.reader.Row row = rows.next();
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      cells.add(cell == null ? "" : text(cell));
    }
    return new Row(row.getRowNum(), Cells.trimEnd(cells));
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      // With an exponent, 1.234 cannot be taken for thousands.
      BigDecimal bare = number.stripTrailingZeros();
      boolean whole = bare.scale() <= 0 && bare.scale() > -20;
      String text = whole ? bare.toPlainString() : bare.toString();
      return Numbers.isAmbiguous(text) ? text + "E0" : text;
    }
    if (cell.getType() == CellType.ERROR) {
      return "#VALUE!";
    }
    String text = Cells.clean(cell.getText());
    return text.isEmpty() && cell.getFormula() != null && cell.getRawValue() == null
        ? "=" + cell.getFormula()
        : text;
  }

  @Override
  public @Nullable Row next() {
    try {
      for (Row row = read(); row != null; row = read()) {
        String first = Cells.firstFilled(row.cells());
        if (row.line() < firstLine) {
          titles.add(row);
        } else if (row.line() == firstLine || !(first.isEmpty() || Cells.isComment(first))) {
          return row;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw damaged(file, e);
    } catch (OutOfMemoryError e) {
      throw oversized(file);
    }
  }

  @Override
  public String place(long line) {
    return file.name() + " sheet " + Messages.quote(sheetName) + " row " + line;
  }

  @Override
  public char separator() {
    return 0;
  }

  @Override
  public List<Row> titles() {
    return titles;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
