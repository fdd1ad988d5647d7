package org.chifit.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.noise.Sampling;

/** Data cut into the units that a sweep draws. */
final class Pool implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Dataset data;
  private final int[][] units;

  Pool(Dataset data, SweepUnit unit) {
    if (unit == SweepUnit.GROUPS && data.kind() != DataKind.PEAKS) {
      throw new BadInputException(
          "only NMR peaks come in groups, and these data are "
              + data.kind().label()
              + "; sweep by rows, settings or paulis");
    }
    this.data = data;
    Map<Object, List<Integer>> members = new LinkedHashMap<>();
    for (int row = 0; row < data.size(); row++) {
      members.computeIfAbsent(key(row, unit), unused -> new ArrayList<>()).add(row);
    }
    units =
        members.values().stream()
            .map(rows -> rows.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  private Object key(int row, SweepUnit unit) {
    Measurement measurement = data.measurements().get(row);
    if (unit != SweepUnit.ROWS && measurement instanceof Peak peak) {
      int spin = unit == SweepUnit.GROUPS ? (peak.row() - 1) ^ (peak.col() - 1) : 0;
      return List.of(peak.input(), peak.rotation(), spin);
    }
    if (unit != SweepUnit.ROWS && measurement instanceof Expectation value) {
      return List.of(value.input(), value.observable());
    }
    return row;
  }

  /** The number of units. */
  int size() {
    return units.length;
  }

  /** This many distinct units, in the data's order; every such choice is equally likely. */
  Dataset draw(int size, int trial, long seed) {
    return data.subset(
        Arrays.stream(Sampling.subset(units.length, size, Seeds.random(seed, size, trial)))
            .mapToObj(unit -> units[(int) unit])
            .flatMapToInt(Arrays::stream)
            .sorted()
            .toArray());
  }
}
