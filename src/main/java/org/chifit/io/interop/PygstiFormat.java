package org.chifit.io.interop;

import java.io.IOException;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;

/** A pyGSTi data set in text: one circuit and its counts on each line. */
public final class PygstiFormat implements DataFormat {
  /** A row of the oldest files, which have no header: a count, a total and perhaps two zeros. */
  static final String BARE_ROW = "(?:\\{}|G[a-z]\\S*+)(?:\\s++[\\d.]++){2}(?:\\s++0\\s++0)?";

  @Override
  public boolean recognises(InputFile file) {
    boolean announced = false;
    for (String line :
        (Iterable<String>) file.head().lines().limit(Limits.HEADER_LINES)::iterator) {
      String text = line.strip();
      if (Cells.isComment(text)) {
        announced |= text.startsWith("##") && text.matches("## ?(Columns|Outcomes) ?=.*");
      } else if (!text.isEmpty()) {
        boolean circuit = "G{([".indexOf(text.charAt(0)) >= 0 || text.startsWith("rho");
        return circuit
            && (announced
                || text.matches(BARE_ROW)
                || text.matches("\\S++\\s++[01]++:[\\d.]++(\\s.*)?"));
      }
    }
    return announced;
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    PygstiSettings settings = new PygstiSettings(file, new PygstiRows(file), options.pygstiGate());
    return options.passes() == null ? settings.dataset() : settings.withPasses();
  }
}
