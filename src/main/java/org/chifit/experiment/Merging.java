package org.chifit.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.chifit.BadInputException;

/** Joins several runs into one data set, for {@link Dataset#merge}. */
final class Merging {
  private Merging() {}

  static Dataset of(List<Dataset> runs) {
    if (runs.size() == 1) {
      return runs.get(0);
    }
    Dataset merged =
        runs.stream().anyMatch(Dataset::hasPasses)
            ? Dataset.ofPasses(byKey(runs, Dataset::byPasses))
            : pooled(runs);
    return merged.withParts(parts(runs));
  }

  private static Dataset pooled(List<Dataset> runs) {
    List<Measurement> all = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Optional<Device> device = runs.isEmpty() ? Optional.empty() : runs.get(0).device();
    for (Dataset part : runs) {
      if (!part.device().equals(device)) {
        throw new BadInputException(
            "runs on different devices cannot be merged; merge them first, and give one device");
      }
      all.addAll(part.measurements());
      warnings.addAll(part.warnings());
      notes.addAll(part.notes());
    }
    // Another part may bring the missing inputs, so that warning is decided anew.
    warnings.removeAll(List.of(Dataset.MINUS_WARNING));
    Dataset merged = Dataset.of(all).withWarnings(warnings).withNotes(notes);
    Setup first = runs.get(0).setup();
    boolean leaks = false;
    for (Dataset run : runs) {
      if (!run.setup().gateOn().equals(first.gateOn())
          || !Objects.equals(run.setup().herald(), first.herald())) {
        throw new BadInputException(
            "runs with different gates' qubits or heralds cannot be merged; merge them first");
      }
      leaks |= run.setup().leaks();
    }
    return device
        .map(merged::withDevice)
        .orElse(merged)
        .with(new Setup(first.gateOn(), first.herald(), leaks));
  }

  /** The parts by each column that all the runs have. */
  private static Map<String, Map<String, Dataset>> parts(List<Dataset> runs) {
    Map<String, Map<String, Dataset>> merged = new LinkedHashMap<>();
    for (String column : runs.get(0).parts().keySet()) {
      if (runs.stream().allMatch(run -> run.parts().containsKey(column))) {
        merged.put(column, byKey(runs, run -> run.parts().getOrDefault(column, Map.of())));
      }
    }
    return merged;
  }

  /** Splits each run, and merges the pieces that have the same key. */
  private static <K> Map<K, Dataset> byKey(
      List<Dataset> runs, Function<Dataset, Map<K, Dataset>> split) {
    Map<K, Dataset> merged = new LinkedHashMap<>();
    for (Dataset run : runs) {
      split
          .apply(run)
          .forEach((key, piece) -> merged.merge(key, piece, (a, b) -> of(List.of(a, b))));
    }
    return merged;
  }
}
