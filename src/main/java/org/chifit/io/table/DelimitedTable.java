package org.chifit.io.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.jspecify.annotations.Nullable;

/** A table in delimited text. Its separator is the one under which the first row makes sense. */
final class DelimitedTable implements Table {
  /** A cell of a space-separated row: quoted, or with spaces only inside parentheses. */
  private static final Pattern WORD =
      Pattern.compile("\"[^\"]*+\"|(?:\\([^()]{0,200}+\\)|[^\\s\\h]){1,400}+");

  private final String name;
  private final char separator;
  private final List<Row> titles = new ArrayList<>();
  private final Iterator<CsvRecord> records;
  private final long linesSkipped;
  private @Nullable Row header;
  private long lastLine;

  private record Guess(int index, char separator, int score, List<String> cells) {}

  DelimitedTable(InputFile file, Start start) throws IOException {
    name = file.name();
    List<String> lines = file.head().lines().limit(Limits.HEADER_LINES).toList();
    String separators = start.separators(file.head());
    Guess guess = guess(lines, separators, start, false);
    if (start.isHeader() && guess.score < Start.CERTAIN) {
      Guess commented = guess(lines, separators, start, true);
      guess = commented.score >= Start.CERTAIN ? commented : guess;
    }
    separator = guess.separator;
    for (int i = 0; i < guess.index; i++) {
      titles.add(new Row(i + 1L, split(lines.get(i), separator)));
    }
    boolean cutOff = guess.index == lines.size() - 1 && !file.headIsAll();
    if (start.isHeader() && guess.score > 0 && !cutOff) {
      header = new Row(guess.index + 1L, guess.cells);
    }
    linesSkipped = guess.index + (header == null ? 0L : 1L);
    lastLine = linesSkipped;
    BufferedReader text = new BufferedReader(file.text());
    for (int i = 0; i < linesSkipped; i++) {
      text.readLine();
    }
    records = records(text, separator);
  }

  private static Guess guess(
      List<String> lines, String separators, Start start, boolean amongComments) {
    Guess best = new Guess(0, separators.charAt(0), 0, List.of());
    for (int i = 0; i < lines.size() && best.score < Start.CERTAIN; i++) {
      String line = lines.get(i);
      if (line.isBlank() || Cells.isComment(Cells.clean(line)) != amongComments) {
        continue;
      }
      String bare = amongComments ? line.replaceFirst("^\\s*[#%/]+", "") : line;
      for (int s = 0; s < separators.length(); s++) {
        List<String> cells = split(bare, separators.charAt(s));
        int score = start.score(cells);
        if (score > best.score) {
          best = new Guess(i, separators.charAt(s), score, cells);
        }
      }
    }
    return best;
  }

  private static List<String> split(String line, char separator) {
    try {
      Iterator<CsvRecord> one = records(new StringReader(line), separator);
      return one.hasNext() ? cells(one.next(), separator) : List.of();
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  private static Iterator<CsvRecord> records(Reader text, char separator) {
    // Runs of spaces and tabs are not CSV: such lines are taken whole, and split afterwards.
    boolean whole = separator == ' ';
    return CsvReader.builder()
        .fieldSeparator(whole ? '\uFFFF' : separator)
        .quoteCharacter(whole ? '\uFFFE' : '"')
        .commentStrategy(CommentStrategy.READ)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(true)
        .maxBufferSize(2 * Limits.LINE_CHARACTERS)
        .build(
            CsvRecordHandler.builder()
                .maxFields(Limits.COLUMNS)
                .maxFieldSize(Limits.LINE_CHARACTERS)
                .maxRecordSize(Limits.LINE_CHARACTERS)
                .build(),
            text)
        .iterator();
  }

  private static List<String> cells(CsvRecord record, char separator) {
    if (record.isComment()) {
      return List.of("#" + record.getField(0));
    }
    List<String> cells = new ArrayList<>(record.getFieldCount());
    if (separator == ' ') {
      Matcher words = WORD.matcher(String.join("?", record.getFields()));
      while (words.find()) {
        cells.add(Cells.clean(words.group()));
      }
    } else {
      for (int i = 0; i < record.getFieldCount(); i++) {
        cells.add(Cells.clean(record.getField(i)));
      }
    }
    return Cells.trimEnd(cells);
  }

  @Override
  public @Nullable Row next() {
    if (header != null) {
      Row row = header;
      header = null;
      return row;
    }
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        lastLine = linesSkipped + record.getStartingLineNumber();
        List<String> cells = cells(record, separator);
        boolean comment = Cells.isComment(Cells.firstFilled(cells));
        requireNoSwallowedRows(cells, comment ? 0 : Math.max(2, cells.size() - 2));
        if (!cells.isEmpty() && !comment) {
          return new Row(lastLine, cells);
        }
      }
      return null;
    } catch (CsvParseException e) {
      Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
      throw new BadInputException(cause(e), e)
          .at(place(line.find() ? linesSkipped + Long.parseLong(line.group(1)) : lastLine + 1));
    }
  }

  /** FastCSV tells its faults apart only in words. */
  private static String cause(CsvParseException e) {
    String words = e.getMessage() + " " + e.getCause();
    if (words.contains("limit of")) {
      return "the line is over the limit of 16,384 cells; put each measurement on its own line";
    }
    return words.contains(" max")
        ? "the line is over the limit of 1,000,000 characters, or a quotation mark is never closed"
        : "a quotation mark is never closed or has text after it; close or remove it";
  }

  /** Two stray quotation marks in a column of remarks would hide every row between them. */
  private void requireNoSwallowedRows(List<String> cells, int separatorsOfARow) {
    for (String cell : cells) {
      int lineEnd = Math.max(cell.lastIndexOf('\n'), cell.lastIndexOf('\r'));
      if (lineEnd >= 0
          && cell.lines()
              .skip(1)
              .anyMatch(
                  line -> line.chars().filter(c -> c == separator).count() >= separatorsOfARow)) {
        throw new BadInputException("a quotation mark hides the rows below it; close or remove it")
            .at(place(lastLine));
      }
    }
  }

  @Override
  public String place(long line) {
    return name + " line " + line;
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public List<Row> titles() {
    return titles;
  }

  @Override
  public void close() {
    // The stream belongs to whoever opened the InputFile.
  }
}
