package org.chifit.io;

import java.nio.file.Path;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** What other tools' files leave unsaid. Files of other formats ignore it. Immutable. */
public final class ReadOptions {
  /** Everything is inferred from the file, and a file that does not tell is refused. */
  public static final ReadOptions DEFAULT = new ReadOptions(0, "", "", "", null);

  private final int qiskitInputs;
  private final String pygstiGate;
  private final String each;
  private final String experiment;
  private final @Nullable Path kwiatConf;

  private ReadOptions(
      int qiskitInputs,
      String pygstiGate,
      String each,
      String experiment,
      @Nullable Path kwiatConf) {
    this.experiment = experiment;
    this.kwiatConf = kwiatConf;
    this.each = each;
    this.qiskitInputs = qiskitInputs;
    this.pygstiGate = pygstiGate;
  }

  /** Says whether Qiskit's {@code p_idx} counts 4 states (0 1 + r) or 6 (0 1 + - r l). */
  public ReadOptions withQiskitInputs(int states) {
    if (states != 4 && states != 6) {
      throw new BadInputException("Qiskit prepares 4 or 6 states per qubit, not " + states);
    }
    return new ReadOptions(states, pygstiGate, each, experiment, kwiatConf);
  }

  /** Names the gate under test in pyGSTi's notation: one label, or a sequence of them. */
  public ReadOptions withPygstiGate(String circuit) {
    return new ReadOptions(qiskitInputs, circuit.strip(), each, experiment, kwiatConf);
  }

  /** Picks one of a Qiskit file's experiments by its indices of {@code child_data}, as in 1.0. */
  public ReadOptions withQiskitExperiment(String indices) {
    return new ReadOptions(qiskitInputs, pygstiGate, each, indices.strip(), kwiatConf);
  }

  /** Empty if not given. */
  @Internal
  public String qiskitExperiment() {
    return experiment;
  }

  ReadOptions withKwiatConf(@Nullable Path file) {
    return new ReadOptions(qiskitInputs, pygstiGate, each, experiment, file);
  }

  /** The file with the {@code conf} of the Kwiat group's data files that have none, or null. */
  @Internal
  public @Nullable Path kwiatConf() {
    return kwiatConf;
  }

  /** 4, 6, or 0 if not given. */
  @Internal
  public int qiskitInputs() {
    return qiskitInputs;
  }

  /** Empty if not given. */
  @Internal
  public String pygstiGate() {
    return pygstiGate;
  }

  /** Names the column of a table by which the data must have parts. */
  @Internal
  public ReadOptions withEach(String column) {
    return new ReadOptions(qiskitInputs, pygstiGate, column.strip(), experiment, kwiatConf);
  }

  /** Empty if not given. */
  @Internal
  public String each() {
    return each;
  }
}
