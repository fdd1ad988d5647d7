package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chifit.Text;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;

/** Published two-spin density matrices, and their relative errors ‖ρ − ρ_theory‖₂/‖ρ‖₂. */
final class PrintedStates {
  private static final int SIDE = 4;

  private record Printed(String name, ComplexMatrix matrix, double percent) {}

  private final ComplexMatrix theory;
  private final List<Printed> states = new ArrayList<>();

  PrintedStates(ConfigNode predicted, ConfigNode reconstructions) {
    theory = matrix(predicted.allowOnly("re", "im"));
    for (Map.Entry<String, ConfigNode> entry : reconstructions.entries().entrySet()) {
      ConfigNode state = entry.getValue().allowOnly("percent", "re", "im");
      states.add(new Printed(entry.getKey(), matrix(state), state.get("percent").number()));
    }
  }

  private static ComplexMatrix matrix(ConfigNode node) {
    return ComplexMatrix.of(SIDE, SIDE, entries(node.get("re")), entries(node.get("im")));
  }

  private static double[] entries(ConfigNode rows) {
    List<double[]> all = rows.list().stream().map(ConfigNode::numbers).toList();
    if (all.size() != SIDE || all.stream().anyMatch(row -> row.length != SIDE)) {
      throw rows.refusal("give four rows of four numbers");
    }
    return all.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  void compare(Findings findings) {
    FindingsTable table =
        findings
            .table("errors", "Relative errors of the printed matrices in the spectral norm, in %")
            .remark("As printed: ‖ρ − ρ_theory‖/‖ρ‖, with every entry as it stands.")
            .remark(
                "Mended: divided by ‖ρ_theory‖ instead, and with the lower triangle taken from the"
                    + " upper. The trace and the eigenvalue are of that Hermitian matrix.");
    List<String> wrong = new ArrayList<>();
    for (Printed state : states) {
      ComplexMatrix hermitian = fromUpperTriangle(state.matrix);
      double printed = 100 * norm(state.matrix.minus(theory)) / norm(state.matrix);
      double mended = 100 * norm(hermitian.minus(theory)) / norm(theory);
      table
          .row()
          .word("matrix", state.name)
          .number("published", "published", 0, state.percent)
          .number("asPrinted", "as printed", 2, printed)
          .number("mended", "mended", 2, mended)
          .number("trace", "trace", 2, hermitian.trace())
          .number("leastEigenvalue", "least eigenvalue", 3, hermitian.eigenvalues()[0]);
      if (!(Math.abs(mended - state.percent) <= 0.5)) {
        wrong.add(state.name + " (" + Text.fixed(mended, 1) + ")");
      }
    }
    findings.check("Each mended error rounds to the published one", states.size(), wrong);
  }

  private static double norm(ComplexMatrix matrix) {
    return Math.sqrt(matrix.adjoint().times(matrix).eigenvalues()[SIDE - 1]);
  }

  private static ComplexMatrix fromUpperTriangle(ComplexMatrix matrix) {
    double[] re = matrix.realParts();
    double[] im = matrix.imaginaryParts();
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < i; j++) {
        re[i * SIDE + j] = re[j * SIDE + i];
        im[i * SIDE + j] = -im[j * SIDE + i];
      }
    }
    return ComplexMatrix.of(SIDE, SIDE, re, im);
  }
}
