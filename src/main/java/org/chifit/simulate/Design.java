package org.chifit.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chifit.BadInputException;
import org.chifit.Heap;
import org.chifit.Internal;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Measurements;
import org.chifit.experiment.Povm;
import org.chifit.noise.Sampling;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.ProductState;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/**
 * What is to be measured. A <i>setting</i> is one input with one read-out. A <i>row</i> is one
 * {@link Measurement}: an NMR setting has a row for each peak, and any other setting is one row.
 *
 * <p>Rows are made on demand, so a design of billions costs nothing and a sample of m costs O(m log
 * m). Immutable.
 */
public final class Design {
  /** The states 0, 1, + and r, whose products are the standard inputs. */
  public static final List<Bloch> STANDARD_INPUTS = ProductState.parse("01+r").factors();

  /** An upper estimate of a row's memory besides its equations. */
  private static final int BYTES_PER_ROW = 400;

  /** A placeholder and a value, and as much again for the collector to work in. */
  private static final int BYTES_PER_EQUATION = 32;

  private final Measurement first;
  private final long rows;
  private final LongFunction<Measurement> row;
  private final long settings;

  /** The rows of a setting, counted from 0. */
  private final LongFunction<LongStream> rowsOfSetting;

  /** The qubits of the gate, counted from 1; none if it acts on all. */
  private final int[] gateOn;

  /** How often the gate is applied in a row; null if always once. */
  private final @Nullable LongToIntFunction passes;

  private Design(
      long rows,
      LongFunction<Measurement> row,
      long settings,
      LongFunction<LongStream> rowsOfSetting,
      @Nullable LongToIntFunction passes,
      int... gateOn) {
    this.passes = passes;
    this.gateOn = gateOn.clone();
    this.first = row.apply(0);
    this.rows = rows;
    this.row = row;
    this.settings = settings;
    this.rowsOfSetting = rowsOfSetting;
  }

  /** Each of the 4ⁿ standard inputs with each read-out. A state has 0 input qubits. */
  public static Design of(int inputQubits, ReadoutSet readouts) {
    return of(inputQubits, STANDARD_INPUTS, readouts);
  }

  /** Each product of these one-qubit states with each read-out. A state has 0 input qubits. */
  public static Design of(int inputQubits, List<Bloch> inputs, ReadoutSet readouts) {
    requireWidth(inputQubits, readouts);
    List<Bloch> letters = List.copyOf(inputs);
    if (letters.isEmpty() || Set.copyOf(letters).size() < letters.size()) {
      throw new BadInputException("the inputs must be distinct one-qubit states, such as 01+r");
    }
    return ofWords(letters, inputQubits, ProductState::of, readouts);
  }

  /**
   * These states of one width with each read-out; they may be named or entangled. If they are
   * narrower than the input, all their products are prepared.
   */
  public static Design ofStates(int inputQubits, List<ProductState> inputs, ReadoutSet readouts) {
    requireWidth(inputQubits, readouts);
    return ofWords(
        List.copyOf(inputs),
        Words.length(inputs, ProductState::qubits, ProductState::label, inputQubits),
        word -> word.stream().reduce(ProductState::tensor).orElseThrow(),
        readouts);
  }

  private static void requireWidth(int inputQubits, ReadoutSet readouts) {
    if (inputQubits < 0 || inputQubits > Dataset.MAX_QUBITS - readouts.qubits()) {
      throw new BadInputException(
          "inputs and read-outs together may have at most " + Dataset.MAX_QUBITS + " qubits");
    }
  }

  private static <T> Design ofWords(
      List<T> letters, int length, Function<List<T>, ProductState> input, ReadoutSet readouts) {
    long each = readouts.rowsEach();
    if (Math.pow(letters.size(), length) * (double) (readouts.size() * each) > 1e18) {
      throw new BadInputException("the design has over 1e18 rows; use fewer input states");
    }
    long settings = Words.count(letters, length) * readouts.size();
    return new Design(
        settings * each,
        index -> {
          long setting = index / each;
          return readouts.configuration(
              input.apply(Words.at(letters, length, setting / readouts.size())),
              setting % readouts.size(),
              (int) (index % each));
        },
        settings,
        setting -> LongStream.range(setting * each, (setting + 1) * each),
        null);
  }

  /** The configurations of a data set, whose values do not matter. */
  public static Design of(Dataset data) {
    List<Measurement> all = data.measurements();
    List<List<Integer>> members = data.settings();
    return new Design(
        all.size(),
        index -> all.get((int) index),
        members.size(),
        setting -> members.get((int) setting).stream().mapToLong(Integer::longValue),
        data.hasPasses() ? index -> data.passes((int) index) : null,
        gateOn(data));
  }

  /** The qubits of these data's gate, counted from 1. */
  static int[] gateOn(Dataset data) {
    return data.setup().gateOn().stream().mapToInt(qubit -> qubit + 1).toArray();
  }

  /** The same rows with ideal bystanders beside the gate, as in {@link Dataset#withGateOn}. */
  public Design withGateOn(int... qubits) {
    Dataset checked = Dataset.of(List.of(first)).withGateOn(qubits);
    return new Design(rows, row, settings, rowsOfSetting, passes, gateOn(checked));
  }

  /**
   * Every row with the gate applied each of these numbers of times; 0 is a reference.
   *
   * @throws BadInputException unless the design is of a gate and has no passes yet, and the numbers
   *     are distinct and not negative
   */
  public Design withPasses(int... numbers) {
    if (passes != null) {
      throw new BadInputException("the design has passes of its own");
    }
    if (inputQubits() != outputQubits()) {
      throw new BadInputException(
          "only a gate with as many input as output qubits can be repeated, not "
              + Channel.describe(inputQubits(), outputQubits()));
    }
    int[] times = IntStream.of(numbers).distinct().sorted().toArray();
    if (times.length == 0 || times.length < numbers.length || times[0] < 0) {
      throw new BadInputException("passes must be distinct and not negative, such as 0,1,2,4");
    }
    if ((double) rows * times.length > 1e18) {
      throw new BadInputException("the design has over 1e18 rows; use fewer passes");
    }
    return times.length == 1 && times[0] == 1
        ? this
        : new Design(
            rows * times.length,
            index -> row.apply(index % rows),
            settings * times.length,
            setting ->
                rowsOfSetting.apply(setting % settings).map(k -> k + setting / settings * rows),
            index -> times[(int) (index / rows)],
            gateOn);
  }

  /** Whether the gate is applied other than once in some row. */
  public boolean hasPasses() {
    return passes != null;
  }

  /** The width of the read-outs, with any bystanders. */
  @Internal
  public int readQubits() {
    Povm register = Measurements.registerOf(first);
    return first.outputQubits() - (register == null ? 0 : register.registerQubits());
  }

  /** The kind of data. */
  public DataKind kind() {
    return DataKind.of(first);
  }

  /** The width of the gate's input; 0 for a state. */
  public int inputQubits() {
    return gateOn.length > 0 ? gateOn.length : first.input().qubits();
  }

  /** The width of the gate's output, or of the state. */
  public int outputQubits() {
    return gateOn.length > 0 ? gateOn.length : readQubits();
  }

  /** The number of rows. */
  public long rows() {
    return rows;
  }

  /** The number of settings. */
  public long settings() {
    return settings;
  }

  /** One row, counted from 0, with placeholders for values. */
  @Internal
  public Measurement row(long index) {
    return row.apply(Objects.checkIndex(index, rows));
  }

  /** This many distinct rows in their present order; every such choice is equally likely. */
  public Design sampleRows(int size, long seed) {
    requireSample(size, rows, "rows");
    requireMemory(size);
    long[] chosen = Sampling.subset(rows, size, Streams.DESIGN.of(seed));
    return of(collect(Arrays.stream(chosen)));
  }

  /** All the rows of this many distinct settings; every such choice is equally likely. */
  public Design sampleSettings(int size, long seed) {
    requireSample(size, settings, "settings");
    requireMemory((double) rows / (double) settings * size);
    long[] chosen = Sampling.subset(settings, size, Streams.DESIGN.of(seed));
    return of(collect(Arrays.stream(chosen).flatMap(rowsOfSetting).sorted()));
  }

  /**
   * All the rows, with placeholders for values.
   *
   * @throws BadInputException if they would not fit in memory
   */
  public Dataset configurations() {
    requireMemory((double) rows);
    return collect(LongStream.range(0, rows));
  }

  /** Refuses a target of other widths than this design's. */
  @Internal
  public void requireWidths(Target target) {
    if (target.inputQubits() != inputQubits() || target.outputQubits() != outputQubits()) {
      throw new BadInputException(
          "the target is "
              + target
              + ", but the design has inputs of width "
              + inputQubits()
              + " and read-outs of width "
              + outputQubits());
    }
  }

  private Dataset collect(LongStream positions) {
    Map<Integer, List<Measurement>> byPasses = new TreeMap<>();
    positions.forEach(
        k ->
            byPasses
                .computeIfAbsent(
                    passes == null ? 1 : passes.applyAsInt(k), unused -> new ArrayList<>())
                .add(row.apply(k)));
    Map<Integer, Dataset> runs = new TreeMap<>();
    byPasses.forEach((times, run) -> runs.put(times, Dataset.of(run)));
    Dataset all = Dataset.ofPasses(runs);
    return gateOn.length > 0 ? all.withGateOn(gateOn) : all;
  }

  private static void requireSample(int size, long available, String unit) {
    if (size < 1 || size > available) {
      throw new BadInputException(
          "a sample of this design has 1 to " + available + " " + unit + ", not " + size);
    }
  }

  private void requireMemory(double count) {
    int equations = first.equations();
    double bytes = count * (BYTES_PER_ROW + BYTES_PER_EQUATION * equations);
    boolean indexable = count * equations <= 1 << 30;
    if (bytes > Heap.size() || !indexable) {
      throw Heap.shortage(
          (long) bytes,
          (long) count + (kind().listsAllOutcomes() ? " settings" : " rows") + " would take",
          "take a smaller sample of the design" + (indexable ? ", or " + Heap.ENLARGE : ""));
    }
  }
}
