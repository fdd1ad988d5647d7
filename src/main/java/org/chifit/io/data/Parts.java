package org.chifit.io.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.Messages;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows once more for each further column, apart by that column's value. */
final class Parts {
  /** A column with more values than this numbers the rows, and is no swept parameter. */
  private static final int MOST_VALUES = 200;

  private static final int MOST_COLUMNS = 8;
  private static final long MOST_BYTES = 1L << 25;

  private static final class Split {
    final String title;
    final int position;
    final Map<String, Tally> parts = new LinkedHashMap<>();
    long bytes;

    Split(String title, int position) {
      this.title = title;
      this.position = position;
    }
  }

  private final List<Split> splits = new ArrayList<>();

  /** The column that the user named. Any other is given up when it does not suit. */
  private final @Nullable Split wanted;

  private final Supplier<Tally> fresh;

  Parts(Header header, String each, Supplier<Tally> fresh) {
    this.fresh = fresh;
    if (each.isEmpty()) {
      header.further().entrySet().stream()
          .limit(MOST_COLUMNS)
          .forEach(column -> splits.add(new Split(column.getKey(), column.getValue())));
    } else if (header.swept() >= 0) {
      splits.add(new Split(each, header.swept()));
    } else {
      throw new BadInputException(
          "--each names "
              + Messages.quote(each)
              + ", but "
              + (header.further().isEmpty()
                  ? "the table has no further column"
                  : "the further columns are "
                      + Messages.oneLine(String.join(", ", header.further().keySet()))));
    }
    wanted = each.isEmpty() ? null : splits.get(0);
  }

  /** Adds a row by what it does to a tally. */
  void add(Row row, Consumer<Tally> adding) {
    for (int k = splits.size() - 1; k >= 0; k--) {
      Split split = splits.get(k);
      try {
        String value = row.cell(split.position);
        if (value.isEmpty()) {
          throw new BadInputException(split.title + " is empty; --each needs it on every row");
        }
        Tally part = split.parts.computeIfAbsent(value, unused -> fresh.get());
        long before = part.bytes();
        adding.accept(part);
        split.bytes += part.bytes() - before;
        if (split != wanted && (split.parts.size() > MOST_VALUES || split.bytes > MOST_BYTES)) {
          splits.remove(k);
        }
      } catch (BadInputException e) {
        rethrowIfWanted(split, e);
        splits.remove(k);
      }
    }
  }

  private void rethrowIfWanted(Split split, BadInputException e) {
    if (split == wanted) {
      throw e;
    }
  }

  /** Roughly the bytes held for the column that was named. */
  long bytes() {
    return wanted == null ? 0 : wanted.bytes + 300L * wanted.parts.size();
  }

  private static Dataset finish(Tally part, Table table, Remarks remarks) {
    return remarks.on(part.finish(table, remarks));
  }

  /** The data by column and value. */
  Map<String, Map<String, Dataset>> finish(Table table, Remarks remarks) {
    Map<String, Map<String, Dataset>> all = new LinkedHashMap<>();
    for (Split split : splits) {
      Map<String, Dataset> byValue = new LinkedHashMap<>();
      try {
        split.parts.forEach(
            (value, part) ->
                byValue.put(
                    value, finish(part, table, split == wanted ? remarks : remarks.copy())));
        all.put(split.title, byValue);
      } catch (BadInputException e) {
        rethrowIfWanted(split, e);
      }
    }
    return all;
  }
}
