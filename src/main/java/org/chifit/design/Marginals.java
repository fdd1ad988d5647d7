package org.chifit.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/**
 * The partial trace of measurements: sums over a basis of the other qubits. Any basis gives the
 * same trace, so it does not matter how they were rotated or read.
 */
final class Marginals {
  /** A measurement of the kept qubits, still to be given their part of the whole input. */
  record Marginal(ProductState input, Function<ProductState, Measurement> maker) {}

  private final Split split;
  private final List<Marginal> all = new ArrayList<>();

  /** By sum, then by the others' basis state: the rows, of which there may be repeats. */
  private final Map<List<Object>, Map<Integer, List<Measurement>>> terms = new LinkedHashMap<>();

  private int unmatched;

  Marginals(Split split, List<Measurement> rows) {
    this.split = split;
    for (Measurement row : rows) {
      if (row instanceof Counts counts) {
        addCounts(counts);
      } else if (row instanceof Expectation value) {
        addExpectation(value);
      } else if (row instanceof Peak peak) {
        filePeak(peak);
      } else {
        fileProjector((ProjectorCount) row);
      }
    }
    terms.values().forEach(this::addSums);
  }

  /** What is done to this kind of data, as a sentence. */
  static String rule(DataKind kind) {
    return switch (kind) {
      case COUNTS -> "the counts are summed over the others' outcomes.";
      case PEAKS -> "a peak is the sum of its lines over the states of the other spins.";
      case EXPECTATIONS -> "only observables with I on the others are used.";
      case PROJECTORS -> "the rates are summed over a basis of the others' projectors.";
    };
  }

  /** Why a row of this kind may be of no use. */
  static String requirement(DataKind kind) {
    return switch (kind) {
      case COUNTS -> "a setting needs counts";
      case PEAKS -> "a kept spin's peak needs its line for every state of the other spins";
      case EXPECTATIONS -> "an observable must have I on every other qubit";
      case PROJECTORS -> "a projector needs partners that make up a basis of the other qubits";
    };
  }

  List<Marginal> all() {
    return all;
  }

  /** How many rows belong to a sum that lacks a term. */
  int unmatched() {
    return unmatched;
  }

  private void addCounts(Counts counts) {
    String basis = split.kept(counts.pauliBasis());
    double[] sums = new double[1 << basis.length()];
    for (int outcome = 0; outcome < 1 << counts.outputQubits(); outcome++) {
      sums[split.kept(outcome)] += counts.count(outcome);
    }
    add(counts, in -> counts.like(in, basis, sums));
  }

  private void addExpectation(Expectation value) {
    if (split.others(value.observable()).chars().allMatch(letter -> letter == 'I')) {
      String observable = split.kept(value.observable());
      add(value, in -> new Expectation(in, observable, value.value(), value.sigma()));
    }
  }

  private void filePeak(Peak given) {
    Peak peak =
        given.row() < given.col()
            ? given
            : new Peak(
                given.input(),
                given.rotation(),
                /* row= */ given.col(),
                /* col= */ given.row(),
                given.re(),
                -given.im(),
                given.sigma());
    int row = peak.row() - 1;
    int col = peak.col() - 1;
    if (split.others(row) == split.others(col)) {
      file(
          List.of(peak.input(), peak.rotation(), split.kept(row), split.kept(col)),
          split.others(row),
          peak);
    }
  }

  /** Orthogonal projectors have opposite Bloch vectors, so an axis names a qubit's basis. */
  private void fileProjector(ProjectorCount count) {
    List<Bloch> axes = new ArrayList<>();
    int state = 0;
    for (Bloch b : split.others(count.projector()).factors()) {
      boolean opposite = (b.z() != 0 ? b.z() : b.x() != 0 ? b.x() : b.y()) < 0;
      axes.add(opposite ? new Bloch(-b.x(), -b.y(), -b.z()) : b);
      state = 2 * state + (opposite ? 1 : 0);
    }
    file(List.of(count.input(), split.kept(count.projector()), axes), state, count);
  }

  private void file(List<Object> sum, int state, Measurement row) {
    terms
        .computeIfAbsent(sum, unused -> new HashMap<>())
        .computeIfAbsent(state, unused -> new ArrayList<>())
        .add(row);
  }

  /** The k-th repeats of the terms make the k-th sum, so that all sums have independent noise. */
  private void addSums(Map<Integer, List<Measurement>> byState) {
    int states = 1 << split.dropped();
    int repeats =
        byState.size() < states
            ? 0
            : byState.values().stream().mapToInt(List::size).min().orElse(0);
    unmatched += byState.values().stream().mapToInt(List::size).sum() - repeats * states;
    for (int k = 0; k < repeats; k++) {
      List<Measurement> parts = new ArrayList<>();
      for (List<Measurement> rows : byState.values()) {
        parts.add(rows.get(k));
      }
      if (parts.get(0) instanceof Peak) {
        addPeak(parts.stream().map(Peak.class::cast).toList());
      } else {
        addProjector(parts.stream().map(ProjectorCount.class::cast).toList());
      }
    }
  }

  /** ρ′ᵢⱼ = Σₖ ρ₍ᵢₖ₎₍ⱼₖ₎, and the variances add. */
  private void addPeak(List<Peak> lines) {
    Peak first = lines.get(0);
    double re = lines.stream().mapToDouble(Peak::re).sum();
    double im = lines.stream().mapToDouble(Peak::im).sum();
    double sigma = lines.stream().mapToDouble(Peak::sigma).reduce(0, Math::hypot);
    int row = split.kept(first.row() - 1) + 1;
    int col = split.kept(first.col() - 1) + 1;
    add(first, in -> new Peak(in, split.kept(first.rotation()), row, col, re, im, sigma));
  }

  /**
   * The rates add. Over the harmonic mean of the times, their sum is a Poisson count if the times
   * are equal, and otherwise has such a count's variance if the rates are.
   */
  private void addProjector(List<ProjectorCount> parts) {
    ProjectorCount first = parts.get(0);
    double time =
        parts.stream().allMatch(part -> part.time() == first.time())
            ? first.time()
            : parts.size() / parts.stream().mapToDouble(part -> 1 / part.time()).sum();
    double count = parts.stream().mapToDouble(part -> part.count() * (time / part.time())).sum();
    double background =
        parts.stream().mapToDouble(part -> part.background() * (time / part.time())).sum();
    add(
        first,
        in -> new ProjectorCount(in, split.kept(first.projector()), count, time, background));
  }

  private void add(Measurement source, Function<ProductState, Measurement> maker) {
    all.add(new Marginal(source.input(), maker));
  }
}
