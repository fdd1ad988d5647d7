package org.chifit.io.spectra;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.ArrayUtils;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Numbers;
import org.chifit.io.table.Table;
import org.chifit.io.table.Table.Row;
import org.chifit.nmr.Fid;
import org.chifit.nmr.NmrSpectrum;

/** Three columns: ppm, re and im; or, under a header that says so, Hz or a FID's time. */
public final class SpectrumTable {
  private static final List<String> NAMES = List.of("the first column", "re", "im");

  private SpectrumTable() {}

  public static NmrSpectrum read(InputFile file, double mhz) throws IOException {
    List<DoubleStream.Builder> columns =
        List.of(DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder());
    String unit;
    try (Table table = Table.open(file, SpectrumTable::score)) {
      unit = unit(table);
      int count = 0;
      for (Row row = table.next(); row != null; row = table.next()) {
        try {
          if (row.cells().size() != 3) {
            throw new BadInputException(
                "a spectrum has the three columns ppm, re and im, but here are "
                    + row.cells().size());
          }
          if (++count > NmrSpectrum.MAX_POINTS) {
            throw new BadInputException("over the limit of " + NmrSpectrum.MAX_POINTS + " points");
          }
          for (int k = 0; k < 3; k++) {
            columns.get(k).add(Numbers.real(NAMES.get(k), row.cell(k)));
          }
        } catch (BadInputException e) {
          throw e.at(table.place(row.line()));
        }
      }
    }
    return BadInputException.within(
        file.name(),
        () -> of(unit, mhz, columns.stream().map(each -> each.build().toArray()).toList()));
  }

  private static String unit(Table table) {
    String unit = "ppm";
    for (Row title : table.titles()) {
      String first = title.cell(0).toLowerCase(Locale.ROOT);
      if (title.cells().size() == 3 && first.length() < 40) {
        boolean time = first.matches("[# ]*(t|time|s|seconds)( ?[(\\[_/]s[)\\]]?)?");
        if (!time && first.matches("[# ]*time.*")) {
          throw new BadInputException("give a FID's time in seconds, under the title time")
              .at(table.place(title.line()));
        }
        unit = time ? "time" : first.matches(".*(?<![a-z])hz.*") ? "hz" : "ppm";
      }
    }
    return unit;
  }

  private static NmrSpectrum of(String unit, double mhz, List<double[]> columns) {
    double[] axis = columns.get(0);
    int n = axis.length;
    if (n < NmrSpectrum.MIN_POINTS) {
      throw new BadInputException("a spectrum needs at least " + NmrSpectrum.MIN_POINTS + " rows");
    }
    if (Double.isNaN(mhz)) {
      throw new BadInputException(
          "a table does not say the nucleus's frequency; give --mhz, or in a list the column mhz");
    }
    // From the ends, since rounding spoils the difference of neighbours.
    double step = (axis[n - 1] - axis[0]) / (n - 1);
    for (int k = 0; k < n; k++) {
      if (!(Math.abs(axis[k] - axis[0] - k * step) < 0.4 * Math.abs(step))) {
        throw new BadInputException(
            "the first column is not evenly spaced at "
                + axis[k]
                + "; restore any missing rows, or export more digits");
      }
    }
    if (step < 0) {
      columns.subList(1, 3).forEach(ArrayUtils::reverse);
    }
    double[] re = columns.get(1);
    double[] im = columns.get(2);
    if (unit.equals("time")) {
      return new Fid(mhz, 0, 1 / Math.abs(step), 0, re, im).spectrum();
    }
    double hz = unit.equals("hz") ? 1 : mhz;
    return NmrSpectrum.of(mhz, Math.min(axis[0], axis[n - 1]) * hz, Math.abs(step) * hz, re, im);
  }

  private static int score(List<String> cells) {
    long numbers = cells.stream().filter(Numbers::isComplex).count();
    return numbers < 2 ? 0 : Table.Start.CERTAIN + (numbers == 3 && cells.size() == 3 ? 1 : 0);
  }
}
