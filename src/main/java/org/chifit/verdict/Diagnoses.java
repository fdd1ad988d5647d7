package org.chifit.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Dataset;
import org.chifit.noise.Sampling;

/** Tries the common mistakes on a fit's data. */
final class Diagnoses {
  /** The mistakes are gross, so a sample of this many values shows them. */
  private static final int MOST_EQUATIONS = 30_000;

  private Diagnoses() {}

  /** The mistakes that the data show, the best explanation first; none for sound data. */
  static List<Diagnosis> of(Evidence evidence) {
    List<Diagnosis> found = new ArrayList<>();
    Diagnosis counts = Units.ofCounts(evidence);
    if (counts != null && counts.kind() == Diagnosis.Kind.MISSING_OUTCOMES) {
      return List.of(counts);
    }
    if (evidence.fit().data().register() != null) {
      return Stream.of(counts, Pooling.of(evidence)).filter(Objects::nonNull).toList();
    }
    Dataset rows = sample(evidence.fit().data());
    Significance significance = new Significance(rows, evidence);
    Conventions conventions = new Conventions(evidence, rows, significance);
    found.add(counts);
    found.add(Pooling.of(evidence));
    found.addAll(conventions.diagnoses());
    // A misread file also misleads the test of its scale, unless that is made on the mended rows.
    found.add(Units.ofValues(evidence, conventions.mended(), significance));
    found.removeIf(Objects::isNull);
    return List.copyOf(found);
  }

  /** The values decide the sample, so that the same data give the same diagnoses. */
  private static Dataset sample(Dataset data) {
    int size = Math.max(64, MOST_EQUATIONS / (data.equations() / data.size()));
    if (size >= data.size()) {
      return data;
    }
    long[] chosen =
        Sampling.subset(data.size(), size, Seeds.random(Arrays.hashCode(data.values())));
    return data.subset(Arrays.stream(chosen).mapToInt(Math::toIntExact).toArray());
  }
}
