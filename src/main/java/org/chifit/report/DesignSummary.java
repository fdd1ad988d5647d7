package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chifit.Text;
import org.chifit.design.Combination;
import org.chifit.design.ErrorMatrix;
import org.chifit.design.IsometryBound;
import org.chifit.design.MinimalSet;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.simulate.ReadoutSet;

/** What a design sees, and how small it is, in words. */
public final class DesignSummary {
  private static final int NAMED_DIRECTIONS = 24;
  private static final int NAMED_LEVELS = 12;
  private static final int NAMED_TERMS = 4;
  private static final int COMBINATIONS = 3;

  private DesignSummary() {}

  /** The rank, the unseen directions, the eigenvalues and the extreme combinations. */
  public static List<Section> of(Dataset design, ErrorMatrix matrix) {
    boolean incomplete = matrix.rank() < matrix.parameters() || !matrix.unseen().isEmpty();
    List<Section> sections = new ArrayList<>(List.of(verdict(design, matrix, incomplete)));
    if (incomplete) {
      sections.add(unseen(design, matrix));
    }
    matrix.eigenvalues().ifPresent(values -> sections.add(eigenvalues(design, matrix, values)));
    if (matrix.isFactored() && matrix.rank() > 0) {
      sections.add(combinations(matrix));
    }
    return sections;
  }

  private static Section verdict(Dataset design, ErrorMatrix matrix, boolean incomplete) {

    List<String> remarks = new ArrayList<>();
    remarks.add(
        FitSummary.coverage(design, matrix.rank(), matrix.rankIsExact(), matrix.parameters()));
    if (!matrix.isFactored()) {
      remarks.add(
          "The design is too large and irregular to factor, so it has no eigenvalues here.");
    }
    remarks.addAll(design.notes());
    return new Section(
        (incomplete ? "Incomplete design" : matrix.isComplete() ? "Complete design" : "Design")
            + " for "
            + (design.isDetector()
                ? "a detector on " + Text.count(design.inputQubits(), "qubit")
                : Channel.describe(design.inputQubits(), design.outputQubits())),
        remarks);
  }

  private static Section unseen(Dataset design, ErrorMatrix matrix) {
    List<String> names = matrix.unseen();
    List<String> remarks = new ArrayList<>();
    if (!names.isEmpty()) {
      int named = Math.min(names.size(), NAMED_DIRECTIONS);
      remarks.add(
          "No measurement depends on "
              + String.join(", ", names.subList(0, named))
              + (named < names.size() ? " and " + (names.size() - named) + " more." : "."));
    }
    int mixed = matrix.parameters() - matrix.rank() - names.size();
    if (mixed > 0) {
      remarks.add(
          (matrix.rankIsExact() ? "" : "At least ")
              + Text.count(mixed, "combination")
              + " of measured terms cannot be seen"
              + (matrix.isFactored() ? ", such as:" : "."));
      matrix.unseenCombinations(COMBINATIONS).forEach(each -> remarks.add("  " + formula(each)));
    }
    String title =
        design.inputQubits() == 0 ? "Pauli expectations" : "transfer-matrix entries (input→output)";
    return new Section("Unseen " + title, remarks);
  }

  private static Section eigenvalues(Dataset design, ErrorMatrix matrix, double[] values) {
    TextTable table = new TextTable("ll");
    table.row(
        design.inputQubits() == 0 ? "over Pauli expectations" : "over the transfer matrix",
        levels(values));
    matrix
        .elementEigenvalues()
        .ifPresent(elements -> table.row("over the elements of ρ", levels(elements)));
    return new Section("Eigenvalues of the error matrix ΦᵀΦ", table);
  }

  /** Ascending eigenvalues with their multiplicities, as in {@code 2, 3 (×2)}; or their range. */
  public static String levels(double[] values) {
    List<String> levels = new ArrayList<>();
    int start = 0;
    for (int k = 1; k <= values.length && levels.size() <= NAMED_LEVELS; k++) {
      if (k == values.length || values[k] - values[start] > 1e-9 * Math.abs(values[k])) {
        levels.add(
            Text.significant(values[start], 4) + (k - start > 1 ? " (×" + (k - start) + ")" : ""));
        start = k;
      }
    }
    if (levels.size() <= NAMED_LEVELS) {
      return String.join(", ", levels);
    }
    int zeros = 0;
    while (values[zeros] == 0) {
      zeros++;
    }
    return (zeros > 0 ? levels.get(0) + ", and " : "")
        + (values.length - zeros)
        + " from "
        + Text.significant(values[zeros], 4)
        + " to "
        + Text.significant(values[values.length - 1], 4)
        + ", median "
        + Text.significant(
            (values[(zeros + values.length) / 2] + values[(zeros + values.length - 1) / 2]) / 2, 4);
  }

  private static Section combinations(ErrorMatrix matrix) {
    TextTable table = new TextTable("lrrl").header("", "eigenvalue", "noise gain", "combination");
    matrix.best(COMBINATIONS).forEach(each -> row(table, "best", each));
    matrix.worst(COMBINATIONS).forEach(each -> row(table, "worst", each));
    return new Section(
        "Best and worst determined of what is seen",
        table,
        List.of("A combination's standard error is its noise gain times the noise of one value."));
  }

  private static void row(TextTable table, String label, Combination each) {
    table.row(
        label,
        Text.significant(each.eigenvalue(), 4),
        Text.significant(each.noiseGain(), 3),
        formula(each));
  }

  private static String formula(Combination combination) {
    Map<String, Double> terms = combination.terms();
    if (terms.size() == 1) {
      return terms.keySet().iterator().next();
    }
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Double> term : terms.entrySet().stream().limit(NAMED_TERMS).toList()) {
      text.append(text.isEmpty() ? "" : term.getValue() < 0 ? " − " : " + ");
      text.append(Text.significant(Math.abs(term.getValue()), 2)).append(' ').append(term.getKey());
    }
    int more = terms.size() + combination.omitted() - NAMED_TERMS;
    return text + (more > 0 ? " and " + more + " more" : "");
  }

  /** The sampled bound, labelled as one. */
  public static Section of(IsometryBound bound, String basis) {
    return new Section(
        "Restricted-isometry constant: a sampled lower bound",
        List.of(
            "δ ≥ "
                + Text.fixed(Math.floor(bound.lowerBound() * 1000 + 1e-9) / 1000, 3)
                + " at sparsity "
                + bound.sparsity()
                + " in the "
                + basis
                + " basis, from "
                + Text.count(bound.supports(), "random support")
                + ", at any scale of Φ.",
            bound.lowerBound() >= IsometryBound.GUARANTEE
                ? "So the guarantee of recovery for δ < 0.414 does not apply. Compressed sensing may"
                    + " work all the same, since it also uses positivity and the trace."
                : "That is below the 0.414 that guarantees recovery, but proves nothing: the true"
                    + " constant may be far larger."));
  }

  /** One sentence on the size of the set, and on whether it is proven smallest. */
  public static String of(MinimalSet set) {
    String size = size(set.readouts());
    if (!set.isProven()) {
      return size
          + ", the fewest found, but unproven: by counting, no complete set has fewer than "
          + set.lowerBound();
    }
    return size
        + ", proven smallest by "
        + (set.proof() == MinimalSet.Proof.COUNTING ? "counting" : "ojAlgo's integer solver");
  }

  /** Such as {@code 4 rotations}. */
  public static String size(ReadoutSet readouts) {
    String noun =
        readouts.label(0).contains(":") ? "single-spin read-out" : readouts.kind().readoutNoun();
    return Text.count(readouts.size(), noun);
  }
}
