package org.chifit.experiment;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.Text;
import org.jspecify.annotations.Nullable;

/**
 * Measurements of one kind on one process or state. A state is a process with no input qubits.
 * Immutable.
 */
public final class Dataset implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most qubits, input and output together: a 12-qubit state or a six-qubit process. */
  public static final int MAX_QUBITS = 12;

  /** Ends the note on data whose outcomes are no longer the bits that were read. */
  @Internal
  public static final String INVERTED_NOTE =
      "where a pulse measures -X, -Y or -Z, that qubit's 0 and 1 were exchanged.";

  static final String MINUS_WARNING =
      "The inputs use - but never r or l, so they cannot show what the gate does to Y. Here - is"
          + " |0⟩−|1⟩; if you meant |0⟩+i|1⟩, which some NMR papers write |−⟩, label it r.";

  private final List<Measurement> measurements;
  private final List<String> warnings;
  private final List<String> notes;
  private final @Nullable Device device;
  private final Setup setup;
  private final Map<String, Map<String, Dataset>> parts;

  /** How often the gate was applied in each measurement; null if always once. */
  private final int @Nullable [] passes;

  private Dataset(
      List<Measurement> measurements,
      List<String> warnings,
      List<String> notes,
      @Nullable Device device,
      Map<String, Map<String, Dataset>> parts,
      Setup setup,
      int @Nullable [] passes) {
    this.passes = passes;
    this.setup = setup;
    this.device = device;
    this.parts = parts;
    this.measurements = List.copyOf(measurements);
    this.warnings = List.copyOf(warnings);
    this.notes = List.copyOf(notes);
  }

  /**
   * The data set of these measurements, in their order. {@link Counts} of one setting are added up
   * at the place of the first; settings with no trials are left out, with a warning.
   *
   * @throws BadInputException if there is none, if kinds or widths are mixed, or if only some have
   *     a sigma
   */
  public static Dataset of(List<? extends Measurement> measurements) {
    if (measurements.isEmpty()) {
      throw new BadInputException("there are no measurements");
    }
    Measurement first = measurements.get(0);
    for (Measurement measurement : measurements) {
      try {
        Measurements.requireAlike(first, measurement);
      } catch (BadInputException e) {
        throw e.at(measurement.label());
      }
    }
    List<String> warnings = new ArrayList<>();
    List<Measurement> kept =
        first instanceof Counts
            ? Measurements.addRepeats(measurements, warnings)
            : List.copyOf(measurements);
    if (Measurements.usesMinusWithoutY(kept)) {
      warnings.add(MINUS_WARNING);
    }
    return new Dataset(kept, warnings, List.of(), null, Map.of(), Setup.PLAIN, null);
  }

  /**
   * One experiment from runs in which the gate was applied so many times between preparation and
   * read-out; 0 is a reference. {@code Analysis} fits its gate, inputs and read-outs together.
   *
   * @throws BadInputException if a number is negative, or the runs are not of one gate
   */
  public static Dataset ofPasses(Map<Integer, Dataset> runs) {
    SortedMap<Integer, Dataset> sorted = new TreeMap<>(runs);
    // Merging checks that the runs are alike, and gathers their remarks.
    Dataset pooled = merge(List.copyOf(sorted.values()));
    if (sorted.keySet().equals(Set.of(1))) {
      return pooled;
    }
    List<Measurement> rows = new ArrayList<>();
    IntStream.Builder passes = IntStream.builder();
    sorted.forEach(
        (times, run) -> {
          Measurements.requireRepeatable(run, times);
          rows.addAll(run.measurements);
          run.measurements.forEach(unused -> passes.add(times));
        });
    return new Dataset(
        rows,
        pooled.warnings,
        pooled.notes,
        pooled.device,
        Map.of(),
        pooled.setup,
        passes.build().toArray());
  }

  /**
   * Several runs on one device as one, by the rules of {@link #of}; with their warnings and notes.
   */
  public static Dataset merge(List<Dataset> runs) {
    return Merging.of(runs);
  }

  /** The kind that all the measurements have. */
  public DataKind kind() {
    return DataKind.of(measurements.get(0));
  }

  /** Whether the noise is that of counting. Probabilities without shots have none to go by. */
  @Internal
  public boolean isCounted() {
    return measurements.get(0) instanceof Counts counts ? counts.isCounted() : kind().isCounted();
  }

  /**
   * Whether pulses exchanged some outcomes, so that a 0 may have been read as the excited state.
   */
  @Internal
  public boolean hasInvertedOutcomes() {
    return notes.stream().anyMatch(note -> note.endsWith(INVERTED_NOTE));
  }

  /** The width of the gate's input; 0 in state tomography. */
  public int inputQubits() {
    return setup.gateOn().isEmpty() ? measurements.get(0).input().qubits() : setup.gateOn().size();
  }

  /** The width of the gate's output, or of the state. For a detector it is that of its register. */
  public int outputQubits() {
    Povm register = register();
    return fittedQubits() - (register == null || isDetector() ? 0 : register.registerQubits());
  }

  /** The output width of the map that is fitted, which has a herald's register too. */
  @Internal
  public int fittedQubits() {
    Measurement first = measurements.get(0);
    return first.outputQubits() - (first.input().qubits() - inputQubits());
  }

  /** A read-out with the register of a herald or a detector; null if the data have none. */
  @Internal
  public @Nullable Povm register() {
    return Measurements.registerOf(measurements.get(0));
  }

  /** Whether the read-out itself is unknown, so that a register is the whole output. */
  @Internal
  public boolean isDetector() {
    Povm register = register();
    return register != null && register.qubits() == register.registerQubits();
  }

  /** How the measurements relate to the gate. */
  @Internal
  public Setup setup() {
    return setup;
  }

  Dataset with(Setup other) {
    return new Dataset(measurements, warnings, notes, device, parts, other, passes);
  }

  /**
   * The same data, of a gate that acts on these qubits while the others are ideal bystanders. They
   * are counted from 1 at the left, and the first named becomes the gate's qubit 1.
   */
  public Dataset withGateOn(int... qubits) {
    Measurement first = measurements.get(0);
    Povm register = register();
    int width = first.input().qubits();
    if (width == 0
        || width != first.outputQubits() - (register == null ? 0 : register.registerQubits())) {
      throw new BadInputException(
          "a gate with bystanders needs inputs and read-outs that both cover all qubits");
    }
    Set<Integer> places = new LinkedHashSet<>();
    for (int qubit : qubits) {
      if (qubit < 1 || qubit > width || !places.add(qubit - 1)) {
        throw new BadInputException(
            "name distinct qubits from 1 to " + width + ", not " + Arrays.toString(qubits));
      }
    }
    return with(new Setup(List.copyOf(places), setup.herald(), setup.leaks()));
  }

  /** The same data, whose estimate is to be the branch of this herald, scaled to trace 1. */
  public Dataset withHerald(String value) {
    List<String> values = isDetector() ? List.of() : Measurements.heraldsOf(measurements.get(0));
    if (!values.contains(value)) {
      throw new BadInputException(
          values.isEmpty()
              ? "the data have no herald column"
              : "no row has the herald "
                  + Text.oneLine(value)
                  + "; choose from "
                  + Text.oneLine(String.join(", ", values)));
    }
    return with(new Setup(setup.gateOn(), value, setup.leaks()));
  }

  /** The same data, whose trials with no outcome leaked. The default trace is then at most 1. */
  public Dataset withLeakage() {
    return with(new Setup(setup.gateOn(), setup.herald(), true));
  }

  /** The measurements, in order. */
  public List<Measurement> measurements() {
    return measurements;
  }

  /** The number of measurements; for counts, of settings. */
  public int size() {
    return measurements.size();
  }

  /**
   * The measurements at these indices (from 0), in this order, with the same warnings and notes.
   * Nothing is added up or checked again, so the cost is O(indices).
   */
  public Dataset subset(int[] indices) {
    if (indices.length == 0) {
      throw new BadInputException("a subset needs at least one measurement");
    }
    List<Measurement> chosen = new ArrayList<>(indices.length);
    for (int index : indices) {
      chosen.add(measurements.get(index));
    }
    int[] times = passes == null ? null : Arrays.stream(indices).map(this::passes).toArray();
    boolean once = times == null || Arrays.stream(times).allMatch(each -> each == 1);
    return new Dataset(chosen, warnings, notes, device, Map.of(), setup, once ? null : times);
  }

  /** Whether the gate was applied other than once in some measurement. */
  public boolean hasPasses() {
    return passes != null;
  }

  /** How often the gate was applied in the measurement at this index. */
  public int passes(int index) {
    return passes == null ? 1 : passes[index];
  }

  /** The runs of {@link #ofPasses}, each as data of one pass of the repeated gate. */
  public SortedMap<Integer, Dataset> byPasses() {
    SortedMap<Integer, List<Measurement>> rows = new TreeMap<>();
    for (int k = 0; k < size(); k++) {
      rows.computeIfAbsent(passes(k), unused -> new ArrayList<>()).add(measurements.get(k));
    }
    SortedMap<Integer, Dataset> runs = new TreeMap<>();
    rows.forEach(
        (times, run) ->
            runs.put(times, new Dataset(run, warnings, notes, device, Map.of(), setup, null)));
    return runs;
  }

  /** These data after a change that knows nothing of passes. */
  @Internal
  public Dataset eachPass(UnaryOperator<Dataset> change) {
    if (passes == null) {
      return change.apply(this);
    }
    SortedMap<Integer, Dataset> runs = byPasses();
    runs.replaceAll((times, run) -> change.apply(run));
    return ofPasses(runs);
  }

  /** Refuses data with passes, for a use that takes the gate to be applied once. */
  @Internal
  public void requireOnePass() {
    if (passes != null) {
      throw new BadInputException(
          "data with passes other than 1 are not linear in the gate, so only chifit fit (in Java, Analysis) takes them; for anything else keep the rows of one pass with --passes 1");
    }
  }

  /** The same experiment with other values, in the same configurations and order; not checked. */
  @Internal
  public Dataset remeasured(List<Measurement> again) {
    return new Dataset(again, warnings, notes, device, Map.of(), setup, passes);
  }

  /**
   * The same values as taken on this device, in place of any earlier one. Every Φ of these data and
   * of their subsets then has its errors.
   *
   * @throws BadInputException if it has other widths, or a qubit that is wrong as often as right
   */
  public Dataset withDevice(Device faulty) {
    if (!faulty.misreading().isUnbiased() && hasInvertedOutcomes()) {
      throw new BadInputException(
          "read-out errors that differ between 0 and 1 cannot be applied where a pulse such as Y90 or X180 exchanges the two; mitigate the probabilities first, or give equal misread0 and misread1");
    }
    Dataset data =
        new Dataset(measurements, warnings, notes, faulty.suitedTo(this), parts, setup, passes);
    if (kind() == DataKind.PEAKS && faulty.hasReadoutErrors()) {
      return data.withWarnings(List.of("Read-out errors do not apply to peaks and were left out."));
    }
    if (!isPlain() && (faulty.hasReadoutErrors() || faulty.hasPreparationErrors())) {
      return data.withNotes(
          List.of(
              "The device's errors apply to each qubit that is prepared, or read with two outcomes, by itself. Joint states and other read-outs are taken as they are defined."));
    }
    return kind() != DataKind.COUNTS && faulty.assignment().isPresent()
        ? data.withWarnings(
            List.of("Correlated read-out errors need counts, so each qubit's average was used."))
        : data;
  }

  /** Whether all inputs and projectors are products, and all counts are of Pauli bases. */
  @Internal
  public boolean isPlain() {
    for (Measurement row : measurements) {
      if (!row.input().isProduct()
          || (row instanceof Counts counts && counts.povm() != null)
          || (row instanceof ProjectorCount count && !count.projector().isProduct())) {
        return false;
      }
    }
    return true;
  }

  /** The errors of {@link #withDevice} as far as they apply to these data; empty by default. */
  public Optional<Device> device() {
    return Optional.ofNullable(device);
  }

  /** Whether every measurement has a standard deviation; otherwise none has. */
  public boolean hasSigma() {
    return Measurements.carriesSigma(measurements.get(0));
  }

  /** What the user should know before trusting a fit of these data, in plain words. */
  public List<String> warnings() {
    return warnings;
  }

  /** The conventions that a reader applied, in plain words. */
  public List<String> notes() {
    return notes;
  }

  /** The same data with these notes added; repeats are dropped. */
  @Internal
  public Dataset withNotes(List<String> more) {
    return new Dataset(measurements, warnings, union(notes, more), device, parts, setup, passes);
  }

  /** The same data with these warnings added; repeats are dropped. */
  @Internal
  public Dataset withWarnings(List<String> more) {
    return new Dataset(measurements, union(warnings, more), notes, device, parts, setup, passes);
  }

  /** By each further column of their table and by its value, the data of the rows that have it. */
  @Internal
  public Map<String, Map<String, Dataset>> parts() {
    return parts;
  }

  /** The same data with these {@link #parts}, which the caller no longer changes. */
  @Internal
  public Dataset withParts(Map<String, Map<String, Dataset>> byColumn) {
    return new Dataset(measurements, warnings, notes, device, byColumn, setup, passes);
  }

  private static List<String> union(List<String> first, List<String> second) {
    Set<String> all = new LinkedHashSet<>(first);
    all.addAll(second);
    return List.copyOf(all);
  }

  /** The number of real equations: the length of {@link #values()}. */
  public int equations() {
    return Math.multiplyExact(size(), measurements.get(0).equations());
  }

  /**
   * A new copy of the vector b, in the order of the measurements and not divided by sigma. {@link
   * Counts} give 2ⁿ frequencies count/shots, a {@link Peak} re and im, an {@link Expectation} its
   * value, and a {@link ProjectorCount} count/time.
   */
  public double[] values() {
    double[] values = new double[equations()];
    int next = 0;
    for (Measurement measurement : measurements) {
      for (int k = 0; k < measurement.equations(); k++) {
        values[next++] = measurement.value(k);
      }
    }
    return values;
  }

  /** The rows of each setting. A setting has several only if they are peaks of one rotation. */
  @Internal
  public List<List<Integer>> settings() {
    Map<Object, List<Integer>> rows = new LinkedHashMap<>();
    for (int k = 0; k < size(); k++) {
      Object key =
          measurements.get(k) instanceof Peak peak
              ? List.of(passes(k), peak.input(), peak.rotation())
              : k;
      rows.computeIfAbsent(key, unused -> new ArrayList<>()).add(k);
    }
    return List.copyOf(rows.values());
  }

  @Override
  public String toString() {
    return kind().label()
        + ", "
        + size()
        + " measurements, "
        + inputQubits()
        + " → "
        + outputQubits()
        + " qubits";
  }
}
