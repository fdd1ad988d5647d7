package org.chifit.io.interop;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.table.Table;

/** Reads a tool's records from a table, such as pandas writes, in which the keys head columns. */
final class TableRecords implements Table.Start {
  private static final Set<String> NO_VALUE = Set.of("", "None", "nan", "NaN");

  private final List<String> keys;

  /** For tables that have at least these columns. */
  TableRecords(String... keys) {
    this.keys = List.of(keys);
  }

  @Override
  public int score(List<String> cells) {
    return cells.containsAll(keys) ? CERTAIN : 0;
  }

  @Override
  public boolean isHeader() {
    return true;
  }

  boolean recognises(InputFile file) {
    return !file.isJson()
        && file.head()
            .lines()
            .limit(Limits.HEADER_LINES)
            .anyMatch(line -> score(List.of(line.split("\\W+"))) > 0);
  }

  /** Hands each row to {@code reader}, whose refusals get the row's place. */
  void read(InputFile file, Consumer<ConfigNode> reader) throws IOException {
    try (Table table = Table.open(file, this)) {
      Table.Row header = table.next();
      if (header == null || score(header.cells()) == 0) {
        throw new BadInputException("the table needs the columns " + String.join(", ", keys));
      }
      for (Table.Row row = table.next(); row != null; row = table.next()) {
        int line = (int) row.line();
        Map<String, ConfigNode> cells = new LinkedHashMap<>();
        ConfigNode record = new ConfigNode(file.name(), line, "the row", null, null, cells);
        if (row.cells().size() > header.cells().size()) {
          throw record.refusal("more cells than the header has columns; correct the row");
        }
        for (int i = 0; i < row.cells().size(); i++) {
          String key = header.cell(i);
          if (!NO_VALUE.contains(row.cell(i))) {
            cells.put(key, new ConfigNode(file.name(), line, key, row.cell(i), null, null));
          }
        }
        if (!row.cells().equals(header.cells())) {
          record.check(
              () -> {
                reader.accept(record);
                return record;
              });
        }
      }
    }
  }
}
