package org.chifit.io;

import java.io.IOException;
import org.chifit.experiment.Dataset;

/** A pyGSTi data set in text: one circuit and its counts on each line. */
final class PygstiFormat implements DataFormat {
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
        return circuit && (announced || text.matches("\\S++\\s++[01]++:[\\d.]++(\\s.*)?"));
      }
    }
    return announced;
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    return new PygstiSettings(file, new PygstiRows(file), options.pygstiGate()).dataset();
  }
}
