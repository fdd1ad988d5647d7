package org.chifit.io.data;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;

/** What a reader has to say about one file, each thing once. */
public final class Remarks {
  private final String file;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean leaks;

  public Remarks(String file) {
    this.file = file;
  }

  /** The same remarks, to which others can be added apart. */
  Remarks copy() {
    Remarks copy = new Remarks(file);
    copy.notes.addAll(notes);
    copy.warnings.addAll(warnings);
    copy.leaks = leaks;
    return copy;
  }

  /** Records a convention that was applied. */
  public void note(String text) {
    notes.add(text);
  }

  /** Records something that may make a fit misleading. */
  public void warn(String text) {
    warnings.add(text);
  }

  /** Records that lost trials left the qubits' two levels. */
  void leakage() {
    leaks = true;
    note("the digit 2 from a two-outcome read-out was taken as leakage.");
  }

  /** The file's data set, with these remarks under the file's name. */
  public Dataset on(List<? extends Measurement> measurements) {
    Dataset data =
        BadInputException.within(
            file,
            () -> Dataset.of(measurements).withNotes(named(notes)).withWarnings(named(warnings)));
    return leaks ? data.withLeakage() : data;
  }

  /** The same, of measurements by how often the gate was applied. */
  public Dataset on(Map<Integer, ? extends List<? extends Measurement>> byPasses) {
    Map<Integer, Dataset> runs = new TreeMap<>();
    byPasses.forEach((passes, rows) -> runs.put(passes, on(rows)));
    return BadInputException.within(file, () -> Dataset.ofPasses(runs));
  }

  private List<String> named(Set<String> remarks) {
    return remarks.stream().map(remark -> file + ": " + remark).toList();
  }
}
