package org.chifit.io.data;

import java.util.ArrayList;
import java.util.List;
import org.chifit.experiment.Measurement;
import org.chifit.io.table.Table;

/** Gathers the rows of a table, or of one of its {@link Parts}, into measurements. */
final class Tally {
  final CountsTally outcomes;
  final MatrixTally elements = new MatrixTally();

  /** Rows that are a measurement each. */
  final List<Measurement> whole = new ArrayList<>();

  Tally(Values values, Register register) {
    outcomes = new CountsTally(values, register);
  }

  /** Roughly the bytes held. */
  long bytes() {
    return outcomes.bytes() + elements.bytes() + 64L * whole.size();
  }

  /** The measurements, in the order of their first rows. Uses the tally up. */
  List<? extends Measurement> finish(Table table, Remarks remarks) {
    if (!whole.isEmpty()) {
      return whole;
    }
    return elements.bytes() > 0 ? elements.finish(table, remarks) : outcomes.finish(table, remarks);
  }
}
