package org.chifit.io.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Text;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Povm;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.table.Table;
import org.chifit.operator.ProductState;

/** Adds up rows of single outcomes, in any order, into one {@link Counts} per setting. */
final class CountsTally {
  /** Probabilities that were rounded to two decimals add up to 1 within this. */
  private static final double ROUNDING = 0.021;

  private static final double SUM_ROUNDING = 1e-9;

  private static final String LONE =
      "only one outcome is listed, so the other shots are taken to have given ";

  /** No noise takes a sum of probabilities above this. */
  private static final double LARGEST_SUM = 1.2;

  private final Map<Key, Setting> byKey = new HashMap<>();
  private final List<Setting> settings = new ArrayList<>();
  private final BitSet listed = new BitSet();
  private final Values values;
  private final Register register;
  private boolean leaks;
  private long bytes;
  private boolean negative;

  /** What tells one setting from another. */
  record Key(int passes, ProductState input, ReadOut readOut) {
    // Written out: the generated pair costs tens of milliseconds at start-up.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && passes == key.passes
          && input.equals(key.input)
          && readOut.equals(key.readOut);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * passes + input.hashCode()) + readOut.hashCode();
    }
  }

  private static final class Setting {
    final int passes;
    final ProductState input;
    final ReadOut readOut;
    final long line;

    /**
     * By the register's place and then by outcome. Probabilities are held as multiples of their
     * shots, or of 1 if those are not given.
     */
    double[] counts;

    double leaked;

    double shots = Double.NaN;

    /** For each value of shots, how many rows named each outcome. */
    Map<Double, int[]> rows = Map.of();

    Setting(Key key, long line) {
      passes = key.passes;
      input = key.input;
      readOut = key.readOut;
      this.line = line;
      counts = new double[readOut.outcomes()];
    }
  }

  CountsTally(Values values, Register register) {
    this.register = register;
    this.values = values;
  }

  /**
   * Adds a row whose basis and outcome were checked.
   *
   * @param outcome may be {@link ReadOut#LEAKED}
   * @param place that of the row's value in the register; 0 if there is none
   * @param shots the trials of the row's run; NaN for the same as before in this setting, if any
   */
  void add(Key key, int outcome, int place, double count, double shots, long line) {
    ReadOut readOut = key.readOut;
    Setting setting = byKey.get(key);
    if (setting == null) {
      setting = new Setting(key, line);
      byKey.put(key, setting);
      settings.add(setting);
      bytes += 200 + 8L * setting.counts.length;
    } else if (!Double.isNaN(shots) && Double.isNaN(setting.shots)) {
      throw new BadInputException(
          "shots is given here but not in line "
              + setting.line
              + ", where this setting starts; give it on every row");
    }
    int size = readOut.outcomes() * (place + 1);
    if (setting.counts.length < size) {
      bytes += 12L * (size - setting.counts.length);
      setting.counts = Arrays.copyOf(setting.counts, size);
      if (!setting.rows.isEmpty()) {
        setting.rows.replaceAll((unused, rows) -> Arrays.copyOf(rows, size));
      }
    }
    int at = readOut.outcomes() * place + outcome;
    negative |= count < 0;
    setting.shots = Double.isNaN(shots) ? setting.shots : shots;
    boolean shares = values == Values.PROBABILITIES;
    double trials = shares && Double.isNaN(setting.shots) ? 1 : setting.shots;
    if (outcome == ReadOut.LEAKED) {
      leaks = true;
      setting.leaked += shares ? count * trials : count;
    } else {
      listed.set(at);
      setting.counts[at] += shares ? count * trials : count;
    }
    if (!Double.isNaN(trials)) {
      if (setting.rows.isEmpty()) {
        setting.rows = new HashMap<>(2);
      }
      int[] rows = setting.rows.get(trials);
      if (rows == null) {
        rows = new int[setting.counts.length];
        setting.rows.put(trials, rows);
        bytes += 150 + 4L * rows.length;
      }
      if (outcome != ReadOut.LEAKED) {
        rows[at]++;
      }
    }
  }

  /** Roughly the bytes held. */
  long bytes() {
    return bytes;
  }

  /**
   * The settings by their passes, in the order of their first rows. How the numbers are read is
   * decided for all passes at once. Uses the tally up.
   */
  Map<Integer, List<Measurement>> finish(Table table, Remarks remarks) {
    BadInputException.check(table.place(settings.get(0).line), this::requireOneReading);
    boolean shares = values == Values.PROBABILITIES;
    boolean counted =
        !shares || (!negative && settings.stream().anyMatch(s -> !Double.isNaN(s.shots)));
    if (!counted) {
      remarks.note(
          (negative ? "some probabilities are negative" : "the probabilities have no shots")
              + ", so their noise is not that of counts.");
    }
    if (leaks) {
      remarks.leakage();
    }
    List<String> sorted = register.sorted();
    Map<ReadOut, Povm> povms = new HashMap<>();
    List<Counts> all = new ArrayList<>();
    for (Setting setting : settings) {
      all.add(
          BadInputException.within(
              table.place(setting.line),
              () -> {
                Povm povm = povms.computeIfAbsent(setting.readOut, one -> povm(one, sorted));
                sort(setting, sorted);
                return shares ? shares(setting, povm, counted) : counts(setting, povm, remarks);
              }));
      setting.counts = new double[0];
    }
    boolean lone =
        isLone()
            && (all.size() > 1 || values != Values.COUNTS)
            && all.stream().anyMatch(c -> c.lost() > 0 || !counted);
    if (lone && all.stream().anyMatch(c -> c.outcomes() > 2)) {
      return BadInputException.within(
          table.place(settings.get(0).line),
          () -> byPasses(all, (run, of) -> projectors(run, of, remarks)));
    }
    if (lone) {
      remarks.note(LONE + "the other one.");
    } else if (shares && !leaks && all.stream().anyMatch(c -> c.lost() > 0)) {
      remarks.warn(
          "the probabilities of some settings add up to less than 1; the rest is taken as lost.");
    }
    for (int k = 0; k < all.size(); k++) {
      all.set(k, upright(all.get(k), lone, settings.get(k).readOut.inverted()));
    }
    if (settings.stream().noneMatch(setting -> setting.readOut.hasUnread())) {
      return byPasses(all, (run, of) -> List.copyOf(run));
    }
    if (leaks || all.stream().anyMatch(c -> c.povm() != null)) {
      throw new BadInputException(
              "a basis with an unread qubit, I, does not go with named read-outs, a herald or leakage; leave those rows out")
          .at(
              table.place(
                  settings.stream()
                      .filter(s -> s.readOut.hasUnread())
                      .mapToLong(s -> s.line)
                      .min()
                      .orElse(0)));
    }
    return byPasses(
        all,
        (run, of) ->
            List.copyOf(
                Parities.of(run, of.stream().map(s -> s.readOut.basis()).toList(), remarks)));
  }

  /** Makes measurements of the counts of each number of passes, given with their settings. */
  private Map<Integer, List<Measurement>> byPasses(
      List<Counts> all, BiFunction<List<Counts>, List<Setting>, List<Measurement>> making) {
    Map<Integer, List<Measurement>> runs = new TreeMap<>();
    IntStream.range(0, all.size())
        .boxed()
        .collect(Collectors.groupingBy(k -> settings.get(k).passes))
        .forEach(
            (passes, run) ->
                runs.put(
                    passes,
                    making.apply(
                        run.stream().map(all::get).toList(),
                        run.stream().map(settings::get).toList())));
    return runs;
  }

  /** Whether the table lists just one outcome, and so leaves the others to be inferred. */
  private boolean isLone() {
    return listed.cardinality() == 1 && !leaks && register.asMet().isEmpty();
  }

  /** Z stands in for an unread qubit until {@link Parities} has summed over its bit. */
  private static Povm povm(ReadOut readOut, List<String> sorted) {
    Povm named = readOut.povm();
    Povm own = named != null ? named : Povm.pauli(readOut.basis().replace('I', 'Z'));
    return sorted.isEmpty() ? own : own.withRegister(sorted);
  }

  /** Makes the register's value the last digit, as a {@link Povm} has it. */
  private void sort(Setting setting, List<String> sorted) {
    if (sorted.isEmpty()) {
      return;
    }
    int size = setting.readOut.outcomes();
    double[] moved = new double[size * sorted.size()];
    for (int place = 0; place < setting.counts.length / size; place++) {
      int digit = sorted.indexOf(register.asMet().get(place));
      for (int outcome = 0; outcome < size; outcome++) {
        moved[outcome * sorted.size() + digit] = setting.counts[place * size + outcome];
      }
    }
    setting.counts = moved;
  }

  /** Refuses numbers that may well be something else, unless {@code --values} has decided. */
  private void requireOneReading() {
    if (values == Values.PERHAPS_COUNTS && (negative || lookLikeProbabilities())) {
      throw new BadInputException(
          "the numbers look like probabilities, but the table does not say so; give --values probabilities, or --values counts");
    }
    if (values == Values.PERHAPS_SHOTS
        && settings.stream().allMatch(s -> Arrays.stream(s.counts).allMatch(count -> count == 1))) {
      throw new BadInputException(
          "no column count, and every outcome is listed once; add the counts, or give --values shots if each row is one shot");
    }
  }

  private boolean lookLikeProbabilities() {
    boolean fractions = false;
    for (Setting setting : settings) {
      for (double count : setting.counts) {
        fractions |= count != Math.rint(count);
      }
    }
    return fractions || settings.stream().allMatch(s -> Arrays.stream(s.counts).sum() == 1);
  }

  private Counts counts(Setting setting, Povm povm, Remarks remarks) {
    double seen = Arrays.stream(setting.counts).sum() + setting.leaked;
    if (setting.rows.isEmpty()) {
      return Counts.of(setting.input, povm, setting.counts, setting.leaked > 0 ? seen : Double.NaN);
    }
    double trials = trials(setting);
    if (setting.leaked > 0 && seen > trials * (1 + SUM_ROUNDING)) {
      throw new BadInputException(
          "with the leaked trials, the counts of this setting add up to more than its shots; shots is the number of all its trials");
    }
    if (leaks && seen < trials * (1 - SUM_ROUNDING)) {
      remarks.warn("some shots have no outcome at all; they count as leakage too.");
    }
    return Counts.of(setting.input, povm, setting.counts, trials);
  }

  private Counts shares(Setting setting, Povm povm, boolean counted) {
    if (counted && Double.isNaN(setting.shots)) {
      throw new BadInputException("shots is empty; give it for every setting or for none");
    }
    double trials = trials(setting);
    double sum = Arrays.stream(setting.counts).sum() + setting.leaked;
    if (sum > (counted ? 1 + ROUNDING : LARGEST_SUM) * trials) {
      throw new BadInputException(
          "the probabilities of this setting add up to "
              + Text.significant(sum / trials, 4)
              + ", not 1; for per cent put (%) in their heading, and for counts give --values counts");
    }
    if (!counted) {
      return Counts.ofProbabilities(
          setting.input, povm, Arrays.stream(setting.counts).map(c -> c / trials).toArray());
    }
    // Probabilities that were rounded get their whole counts back.
    boolean complete = sum > trials || (!isLone() && sum >= (1 - ROUNDING) * trials && sum > 0);
    double[] whole = Arrays.stream(setting.counts).map(Math::rint).toArray();
    if (!complete || Arrays.stream(whole).sum() + Math.rint(setting.leaked) == trials) {
      return Counts.of(setting.input, povm, whole, Math.max(trials, Arrays.stream(whole).sum()));
    }
    return Counts.of(
        setting.input,
        povm,
        Arrays.stream(setting.counts).map(c -> c * trials / sum).toArray(),
        setting.leaked > 0 ? trials : Double.NaN);
  }

  /**
   * The setting with 0 for the eigenvalue +1, and with the other outcome if one alone is listed.
   */
  private Counts upright(Counts setting, boolean lone, int inverted) {
    if (!lone && inverted == 0) {
      return setting;
    }
    int each = Math.max(1, register.asMet().size());
    double[] moved = new double[setting.equations()];
    for (int outcome = 0; outcome < moved.length; outcome++) {
      moved[((outcome / each) ^ inverted) * each + outcome % each] =
          lone && !listed.get(outcome) ? setting.shots() - setting.total() : setting.count(outcome);
    }
    return lone && setting.isCounted()
        ? setting.with(moved, 0)
        : setting.povm() != null
            ? setting.with(moved, setting.shots())
            : setting.like(setting.input(), setting.basis(), moved);
  }

  /** With only one outcome listed, the other trials gave the other outcomes; they were not lost. */
  private List<Measurement> projectors(List<Counts> all, List<Setting> of, Remarks remarks) {
    remarks.note(LONE + "unlisted ones, and the counts are fitted as a projector's.");
    int outcome = listed.nextSetBit(0);
    List<Measurement> rows = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      Counts setting = all.get(k);
      if (setting.povm() != null) {
        throw new BadInputException(
            "only one outcome of a named read-out is listed; list the others too, or give that outcome as a projector");
      }
      if (!setting.isCounted() || of.get(k).readOut.hasUnread()) {
        throw new BadInputException(
            "only one outcome of several qubits is listed; that needs a shots column, no negative value, and every qubit read");
      }
      int qubits = setting.outputQubits();
      int signs = outcome ^ of.get(k).readOut.inverted();
      StringBuilder projector = new StringBuilder();
      for (int q = 0; q < qubits; q++) {
        projector
            .append(setting.basis().charAt(q))
            .append(((signs >> (qubits - 1 - q)) & 1) == 0 ? '+' : '-');
      }
      if (setting.shots() > 0) {
        rows.add(
            new ProjectorCount(
                setting.input(),
                ProductState.parse(projector.toString()),
                setting.count(outcome),
                setting.shots()));
      }
    }
    return rows;
  }

  /**
   * Each run lists an outcome at most once, so the most-listed outcome tells the number of runs.
   */
  private static double trials(Setting setting) {
    double trials = 0;
    int[] times = new int[setting.counts.length];
    boolean repeated = false;
    for (Map.Entry<Double, int[]> entry : setting.rows.entrySet()) {
      // A run may have leaked altogether.
      int runs = 1;
      for (int outcome = 0; outcome < entry.getValue().length; outcome++) {
        runs = Math.max(runs, entry.getValue()[outcome]);
        times[outcome] += entry.getValue()[outcome];
        repeated |= times[outcome] > 1;
      }
      trials += runs * entry.getKey();
    }
    if (setting.rows.size() > 1 && !repeated) {
      throw new BadInputException(
          "shots differs between the outcomes of this setting; it is the number of trials of the"
              + " whole setting, the same on each of its rows");
    }
    return trials;
  }
}
