package org.chifit.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.experiment.Labels;
import org.chifit.io.data.Headings;
import org.chifit.io.file.Messages;
import org.jspecify.annotations.Nullable;

/**
 * What a table or another tool's file leaves unsaid. Files of other formats ignore it. Immutable.
 */
public final class ReadOptions {
  /** Everything is inferred from the file, and a file that does not tell is refused. */
  public static final ReadOptions DEFAULT = new ReadOptions();

  // Set only on a fresh copy, before it is handed out.
  private int qiskitInputs;
  private String pygstiGate = "";
  private String each = "";
  private Map<String, String> columns = Map.of();
  private String values = "";
  private String experiment = "";
  private @Nullable Path kwiatConf;
  private int outcomeBase;
  private Labels labels = Labels.NONE;
  private boolean detector;
  private boolean bitsAgainstLabels;
  private @Nullable Set<Integer> passes;

  private ReadOptions() {}

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.qiskitInputs = qiskitInputs;
    copy.pygstiGate = pygstiGate;
    copy.each = each;
    copy.experiment = experiment;
    copy.kwiatConf = kwiatConf;
    copy.columns = columns;
    copy.values = values;
    copy.labels = labels;
    copy.detector = detector;
    copy.outcomeBase = outcomeBase;
    copy.bitsAgainstLabels = bitsAgainstLabels;
    copy.passes = passes;
    change.accept(copy);
    return copy;
  }

  /** Gives a table's own names for columns, as in {@code input=prep_a+prep_b,count=N}. */
  public ReadOptions withColumns(String pairs) {
    return with(copy -> copy.columns = Collections.unmodifiableMap(Headings.parse(pairs)));
  }

  /** Says that a table holds {@code counts}, {@code probabilities} or single {@code shots}. */
  public ReadOptions withValues(String kind) {
    String word = kind.toLowerCase(Locale.ROOT);
    if (!List.of("counts", "probabilities", "shots").contains(word)) {
      throw new BadInputException(
          "--values takes counts, probabilities or shots, not " + Messages.quote(kind));
    }
    return with(copy -> copy.values = word);
  }

  /** Says whether a table's outcomes are bits (2) or integers (10). */
  public ReadOptions withOutcomeBase(int base) {
    if (base != 2 && base != 10) {
      throw new BadInputException("--outcome-base takes 2 or 10, not " + base);
    }
    return with(copy -> copy.outcomeBase = base);
  }

  /** Says that outcomes list the qubits in the other order than labels do. They are left so. */
  @Internal
  public ReadOptions withBitsAgainstLabels(boolean against) {
    return with(copy -> copy.bitsAgainstLabels = against);
  }

  @Internal
  public boolean bitsAgainstLabels() {
    return bitsAgainstLabels;
  }

  /** The table's own name for each of chifit's. */
  @Internal
  public Map<String, String> columns() {
    return columns;
  }

  /** Empty if not given. */
  @Internal
  public String values() {
    return values;
  }

  /** 2, 10, or 0 if not given. */
  @Internal
  public int outcomeBase() {
    return outcomeBase;
  }

  /** Says whether Qiskit's {@code p_idx} counts 4 states (0 1 + r) or 6 (0 1 + - r l). */
  public ReadOptions withQiskitInputs(int states) {
    if (states != 4 && states != 6) {
      throw new BadInputException("Qiskit prepares 4 or 6 states per qubit, not " + states);
    }
    return with(copy -> copy.qiskitInputs = states);
  }

  /** Names the gate under test in pyGSTi's notation: one label, or a sequence of them. */
  public ReadOptions withPygstiGate(String circuit) {
    return with(copy -> copy.pygstiGate = circuit.strip());
  }

  /**
   * Reads the circuits of a pyGSTi data set that repeat the gate, too. Give {@code auto} for all,
   * or a list such as {@code 0,1,4}, which keeps only those passes of any file.
   */
  public ReadOptions withPasses(String which) {
    Set<Integer> kept =
        which.strip().equalsIgnoreCase("auto") ? Set.of() : Set.copyOf(Designs.passes(which));
    return with(copy -> copy.passes = kept);
  }

  /** The numbers of passes to keep; empty for all, and null if not given. */
  @Internal
  public @Nullable Set<Integer> passes() {
    return passes;
  }

  /** Picks one of a Qiskit file's experiments by its indices of {@code child_data}, as in 1.0. */
  public ReadOptions withQiskitExperiment(String indices) {
    return with(copy -> copy.experiment = indices.strip());
  }

  /** Empty if not given. */
  @Internal
  public String qiskitExperiment() {
    return experiment;
  }

  ReadOptions withKwiatConf(@Nullable Path file) {
    return with(copy -> copy.kwiatConf = file);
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
    return with(copy -> copy.each = column.strip());
  }

  /** Empty if not given. */
  @Internal
  public String each() {
    return each;
  }

  /** Gives the names of the laboratory's own states and read-outs. */
  public ReadOptions withLabels(Labels names) {
    return with(copy -> copy.labels = names);
  }

  /** The built-in names alone if none were given. */
  @Internal
  public Labels labels() {
    return labels;
  }

  /** Says that the table is of an unknown detector: it has inputs and outcomes, and no basis. */
  public ReadOptions withDetector(boolean unknown) {
    return with(copy -> copy.detector = unknown);
  }

  /** Whether the read-out itself is to be fitted. */
  @Internal
  public boolean detector() {
    return detector;
  }
}
