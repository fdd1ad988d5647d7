package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chifit.design.ErrorMatrix;
import org.chifit.design.MinimalSet;
import org.chifit.io.ReadoutSets;
import org.chifit.io.config.ConfigNode;
import org.chifit.report.DesignSummary;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;

/** The error-matrix analysis of two spins that are read one at a time. Nothing is simulated. */
final class ReadoutStudy implements Study {
  private static final int SPINS = 2;
  private static final double ROUNDING = 1e-9;

  /** Every read-out, in the order in which the published sets number them. */
  private final ReadoutSet numbered;

  private final Map<String, ReadoutSet> designs = new LinkedHashMap<>();
  private final List<double[]> eigenvalues = new ArrayList<>();
  private final List<Set<String>> smallest = new ArrayList<>();
  private final PrintedStates states;

  ReadoutStudy(ConfigNode settings) {
    settings.allowOnly("eigenvalues", "numbering", "smallestSets", "theory", "reconstructions");
    for (Map.Entry<String, ConfigNode> entry : settings.get("eigenvalues").entries().entrySet()) {
      ConfigNode list = entry.getValue();
      designs.put(entry.getKey(), list.check(() -> ReadoutSets.read(entry.getKey(), SPINS)));
      if (list.numbers().length != 16) {
        throw list.refusal("two spins have 16 eigenvalues");
      }
      eigenvalues.add(Arrays.stream(list.numbers()).sorted().toArray());
    }
    ConfigNode numbering = settings.get("numbering");
    numbered = numbering.check(() -> ReadoutSets.read(numbering.text(), SPINS));
    if (numbered.size() != 18 || !numbered.label(0).contains(":")) {
      throw numbering.refusal("name a set of all 18 single-spin read-outs");
    }
    for (ConfigNode set : settings.get("smallestSets").list()) {
      smallest.add(set.list().stream().map(this::label).collect(Collectors.toSet()));
    }
    if (smallest.isEmpty() || smallest.get(0).size() < 2 || smallest.get(0).size() > 6) {
      throw settings.get("smallestSets").refusal("list sets of two to six read-outs");
    }
    states = new PrintedStates(settings.get("theory"), settings.get("reconstructions"));
  }

  private String label(ConfigNode number) {
    if (number.integer() < 1 || number.integer() > numbered.size()) {
      throw number.refusal("read-outs are numbered from 1 to " + numbered.size());
    }
    return numbered.label(number.integer() - 1L);
  }

  @Override
  public boolean simulates() {
    return false;
  }

  @Override
  public void run(Session session, Findings findings) {
    compareEigenvalues(findings);
    compareSets(session, findings);
    states.compare(findings);
  }

  private static ErrorMatrix errorMatrix(ReadoutSet readouts) {
    return ErrorMatrix.of(Design.of(0, readouts).configurations());
  }

  private void compareEigenvalues(Findings findings) {
    FindingsTable table =
        findings.table("eigenvalues", "Eigenvalues of the error matrix, with the trace equation");
    List<String> names = List.copyOf(designs.keySet());
    List<ReadoutSet> sets = List.copyOf(designs.values());
    List<String> wrong = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      double[] published = eigenvalues.get(k);
      double[] found = errorMatrix(sets.get(k)).elementEigenvalues().orElseThrow();
      table
          .row()
          .word("readouts", names.get(k))
          .word("published", DesignSummary.levels(published))
          .word("chifit", DesignSummary.levels(found));
      if (IntStream.range(0, 16).anyMatch(i -> Math.abs(found[i] - published[i]) > ROUNDING)) {
        wrong.add(names.get(k));
      }
    }
    findings.check("Each list of eigenvalues is as published", names.size(), wrong);
  }

  /** By the rank of Φ for every subset, as the paper did, and again as a set cover. */
  private void compareSets(Session session, Findings findings) {
    int size = smallest.get(0).size();
    FindingsTable table = findings.table("sets", "Complete sets of single-spin read-outs");
    List<Set<String>> fewer = complete(size - 1, 0, table, session);
    List<Set<String>> found = complete(size, smallest.size(), table, session);
    findings.check(
        "No set of " + (size - 1) + " read-outs is complete",
        fewer.isEmpty(),
        fewer.size() + " found");
    agree("The complete sets of " + size + " are the published ones", found, findings);
    agree(
        "The set cover of design --minimal lists the same sets",
        MinimalSet.every(SPINS, true).stream().map(set -> Set.copyOf(set.labels())).toList(),
        findings);
  }

  private List<Set<String>> complete(
      int size, int published, FindingsTable table, Session session) {
    int[] masks = IntStream.range(0, 1 << 18).filter(m -> Integer.bitCount(m) == size).toArray();
    List<Set<String>> complete = new ArrayList<>();
    for (int mask : masks) {
      List<String> labels =
          IntStream.range(0, 18)
              .filter(k -> ((mask >> k) & 1) == 1)
              .mapToObj(numbered::label)
              .toList();
      if (errorMatrix(ReadoutSet.ofRotations(labels)).isComplete()) {
        complete.add(Set.copyOf(labels));
      }
    }
    session.watcher().update("sets of " + size, masks.length, masks.length);
    table
        .row()
        .number("size", "size", 0, size)
        .number("tried", "tried", 0, masks.length)
        .number("published", "published", 0, published)
        .number("complete", "of full rank", 0, complete.size());
    return complete;
  }

  private void agree(String claim, List<Set<String>> found, Findings findings) {
    long shared = found.stream().filter(smallest::contains).count();
    findings.check(
        claim,
        shared == found.size() && shared == smallest.size(),
        found.size() + " found, " + shared + " of them published");
  }
}
