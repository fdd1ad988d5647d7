package org.chifit.io.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chifit.experiment.Measurement;
import org.chifit.io.table.Table;

/** Gathers the rows of a table, or of one of its {@link Parts}, into measurements. */
final class Tally {
  final CountsTally outcomes;
  final MatrixTally elements = new MatrixTally();

  /** Rows that are a measurement each, by their passes. */
  private final Map<Integer, List<Measurement>> whole = new TreeMap<>();

  private long wholeRows;

  Tally(Values values, Register register) {
    outcomes = new CountsTally(values, register);
  }

  void add(int passes, Measurement row) {
    whole.computeIfAbsent(passes, unused -> new ArrayList<>()).add(row);
    wholeRows++;
  }

  /** Roughly the bytes held. */
  long bytes() {
    return outcomes.bytes() + elements.bytes() + 64 * wholeRows;
  }

  /** The measurements by their passes, in the order of their first rows. Uses the tally up. */
  Map<Integer, List<Measurement>> finish(Table table, Remarks remarks) {
    if (!whole.isEmpty()) {
      return whole;
    }
    return elements.bytes() > 0 ? elements.finish(table, remarks) : outcomes.finish(table, remarks);
  }
}
