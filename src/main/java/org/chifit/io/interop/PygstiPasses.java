package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.Limits;
import org.chifit.io.interop.PygstiCircuit.Germ;
import org.chifit.io.interop.PygstiRows.Row;
import org.chifit.operator.Bloch;
import org.jspecify.annotations.Nullable;

/**
 * Cuts pyGSTi circuits into a preparation, passes of the gate under test, and a read-out.
 *
 * <p>A joint fit has one unknown state for each input label and one effect for each axis. So a
 * label must stand for the same pulses at every number of passes, and a circuit may count only
 * once, though its fiducials may be made of the gate itself.
 */
final class PygstiPasses {
  /** pyGSTi writes six significant digits. */
  private static final double ROUNDING = 1e-5;

  private record Cut(Row row, List<String> before, int passes, List<String> after) {
    List<String> side(int sense) {
      return sense > 0 ? before : after;
    }
  }

  private final String file;
  private final PygstiRows table;
  private final PygstiFiducials fiducials;
  private final List<String> tested;

  /** The cuts that show which fiducials there are. */
  private final List<Cut> evident = new ArrayList<>();

  private final List<Row> others = new ArrayList<>();
  private int used;

  PygstiPasses(String file, PygstiRows table, PygstiFiducials fiducials, List<String> tested) {
    this.file = file;
    this.table = table;
    this.fiducials = fiducials;
    this.tested = tested;
  }

  /** Whether some circuit has the gate more than once. It never refuses a circuit. */
  boolean repeats() {
    return rows().map(this::byNotation).anyMatch(cut -> cut != null && cut.passes > 1);
  }

  /** Only a germ tells a pulse under test from the fiducials. Any other gate stands out anyway. */
  private @Nullable Cut byNotation(Row row) {
    PygstiGate gate = tested.size() == 1 ? fiducials.gate(tested.get(0)) : null;
    return row.germ() != null || (gate != null && gate.isPulse()) ? byGerm(row) : byLongestRun(row);
  }

  /** The number of circuits in the {@link #settings}. */
  int used() {
    return used;
  }

  /** The counts by their passes; none if no circuit has the gate. */
  Map<Integer, List<Counts>> settings(Remarks remarks) {
    sort(this::byNotation);
    if (evident.stream().noneMatch(cut -> cut.passes > 0 && !isLong(cut.row))) {
      sort(
          row -> {
            Cut longest = byLongestRun(row);
            return longest != null ? longest : byGerm(row);
          });
    }
    Set<List<String>> preparations = oneForEachLabel(1);
    List<Cut> cuts = cuts(preparations, oneForEachLabel(-1));
    List<Cut> pooled = table.width == 1 ? pooled(preparations) : List.of();
    // Pooling is worth no setting: the short runs, which have the fewest, count the turns.
    if (pooled.size() > cuts.size() && kinds(pooled).containsAll(kinds(cuts))) {
      cuts = pooled;
      remarks.note(
          "pulse sequences that read the same axis were pooled, in equal shares in every setting.");
    } else {
      remarks.note("one pulse sequence was kept for each input and each axis that is read.");
    }
    Map<Integer, List<Counts>> runs = new TreeMap<>();
    for (Cut cut : cuts) {
      runs.computeIfAbsent(cut.passes, unused -> new ArrayList<>()).add(setting(cut));
      if (Stream.of(fiducials.axes(cut.after, -1))
          .anyMatch(axis -> axis[0] + axis[1] + axis[2] < 0)) {
        remarks.note(Dataset.INVERTED_NOTE);
      }
    }
    used = runs.keySet().stream().anyMatch(passes -> passes > 0) ? cuts.size() : 0;
    return runs;
  }

  private Object kind(Cut cut) {
    return List.of(cut.before, cut.passes, label(cut.after, -1));
  }

  private Set<Object> kinds(List<Cut> cuts) {
    return cuts.stream().map(this::kind).collect(Collectors.toSet());
  }

  /** Whether only the circuit's germ was kept. */
  private static boolean isLong(Row row) {
    Germ germ = row.germ();
    return row.gates().isEmpty() && germ != null && germ.power() * germ.body().size() > 0;
  }

  private Stream<Row> rows() {
    return Stream.concat(table.rows.stream(), table.longRows.stream());
  }

  /** Divides the circuits into those with an evident cut and the others. */
  private void sort(Function<Row, @Nullable Cut> cutting) {
    evident.clear();
    others.clear();
    rows()
        .forEach(
            row ->
                BadInputException.check(
                    file + " line " + row.line(),
                    () -> {
                      Cut cut = cutting.apply(row);
                      if (cut != null
                          && fiducials.isFiducial(cut.before, row)
                          && fiducials.isFiducial(cut.after, row)) {
                        fiducials.requireSameQubits(row);
                        evident.add(cut);
                      } else if (!isLong(row)) {
                        others.add(row);
                      }
                    }));
  }

  private @Nullable Cut byGerm(Row row) {
    Germ germ = row.germ();
    if (germ == null) {
      return null;
    }
    int each = run(germ.body(), 0);
    return each * tested.size() == germ.body().size() && each * germ.power() <= Limits.PASSES
        ? new Cut(row, germ.before(), (int) (each * germ.power()), germ.after())
        : null;
  }

  private @Nullable Cut byLongestRun(Row row) {
    Cut best = null;
    for (int start = 0; start < row.gates().size(); start++) {
      int passes = run(row.gates(), start);
      best = passes > (best == null ? 0 : best.passes) ? cut(row, start, passes) : best;
    }
    return best;
  }

  /** How often the gate under test follows itself from this place on. */
  private int run(List<String> gates, int start) {
    int end = start;
    while (!tested.isEmpty()
        && end < gates.size()
        && gates.get(end).equals(tested.get((end - start) % tested.size()))) {
      end++;
    }
    return (end - start) / Math.max(1, tested.size());
  }

  private Cut cut(Row row, int start, int passes) {
    List<String> gates = row.gates();
    return new Cut(
        row,
        gates.subList(0, start),
        passes,
        gates.subList(start + passes * tested.size(), gates.size()));
  }

  /**
   * The preparations (sense 1) or read-outs (−1) to keep: the most used for each label of a qubit,
   * and then for each label of all.
   */
  private Set<List<String>> oneForEachLabel(int sense) {
    List<List<String>> uses = evident.stream().map(cut -> cut.side(sense)).toList();
    for (int qubit = 0; qubit < table.width; qubit++) {
      int own = qubit;
      uses =
          mostUsed(
              uses, pulses -> label(pulses, sense).get(own), pulses -> fiducials.on(own, pulses));
    }
    return Set.copyOf(mostUsed(uses, pulses -> label(pulses, sense), pulses -> pulses));
  }

  /** For each qubit, its state, or the axis that is read whatever its sign. */
  private List<Bloch> label(List<String> pulses, int sense) {
    return Stream.of(fiducials.axes(pulses, sense))
        .map(
            v ->
                sense > 0
                    ? new Bloch(v[0], v[1], v[2])
                    : new Bloch(Math.abs(v[0]), Math.abs(v[1]), Math.abs(v[2])))
        .toList();
  }

  /** The uses whose part is the most frequent for their label; of equals, the shortest. */
  private static List<List<String>> mostUsed(
      List<List<String>> uses,
      Function<List<String>, Object> label,
      UnaryOperator<List<String>> part) {
    Map<Object, Map<List<String>, Integer>> tally = new HashMap<>();
    for (List<String> use : uses) {
      tally
          .computeIfAbsent(label.apply(use), unused -> new LinkedHashMap<>())
          .merge(part.apply(use), 1, Integer::sum);
    }
    Set<List<Object>> kept = new HashSet<>();
    tally.forEach(
        (name, counts) ->
            kept.add(
                List.of(
                    name,
                    Collections.max(
                        counts.keySet(),
                        Comparator.<List<String>, Integer>comparing(counts::get)
                            .thenComparing(pulses -> -pulses.size())))));
    return uses.stream()
        .filter(use -> kept.contains(List.of(label.apply(use), part.apply(use))))
        .toList();
  }

  /** One cut of each circuit that has one with these fiducials. */
  private List<Cut> cuts(Set<List<String>> preparations, Set<List<String>> readOuts) {
    Predicate<Cut> suits = cut -> preparations.contains(cut.before) && readOuts.contains(cut.after);
    List<Cut> cuts = new ArrayList<>(evident.stream().filter(suits).toList());
    for (Row row : others) {
      // pyGSTi lists a circuit once, under the first way in which it arises: that with the fewest
      // passes.
      IntStream.rangeClosed(0, row.gates().size())
          .filter(start -> preparations.contains(row.gates().subList(0, start)))
          .boxed()
          .flatMap(
              start ->
                  IntStream.rangeClosed(0, run(row.gates(), start))
                      .mapToObj(passes -> cut(row, start, passes)))
          .filter(suits)
          .min(Comparator.comparingInt(Cut::passes))
          .ifPresent(cuts::add);
    }
    return cuts;
  }

  /**
   * One qubit's settings that have every read-out of their axis with equal shots. The mean of those
   * effects is then the same in all.
   */
  private List<Cut> pooled(Set<List<String>> preparations) {
    Set<List<String>> readOuts = evident.stream().map(Cut::after).collect(Collectors.toSet());
    Map<List<Bloch>, Long> ways =
        readOuts.stream()
            .collect(Collectors.groupingBy(pulses -> label(pulses, -1), Collectors.counting()));

    List<Cut> cuts = cuts(preparations, readOuts);
    Map<Object, Map<List<String>, Double>> shots =
        cuts.stream()
            .collect(
                Collectors.groupingBy(
                    this::kind,
                    Collectors.groupingBy(
                        Cut::after,
                        Collectors.summingDouble(cut -> Arrays.stream(cut.row.counts()).sum()))));
    return cuts.stream()
        .filter(
            cut -> {
              DoubleSummaryStatistics each =
                  shots.getOrDefault(kind(cut), Map.of()).values().stream()
                      .mapToDouble(Double::doubleValue)
                      .summaryStatistics();
              return each.getCount() == ways.getOrDefault(label(cut.after, -1), 0L)
                  && each.getMin() > (1 - ROUNDING) * each.getMax();
            })
        .toList();
  }

  private Counts setting(Cut cut) {
    return BadInputException.within(
        file + " line " + cut.row.line(),
        () -> {
          fiducials.requireSameQubits(cut.row);
          return fiducials.setting(cut.before, cut.after, cut.row.counts());
        });
  }
}
