package org.chifit.report;

import java.util.List;
import org.chifit.Text;
import org.chifit.estimate.Fit;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/** The branches of an instrument and the effects of a detector, as a section. */
public final class BranchSummary {
  private BranchSummary() {}

  /** A row for each value. */
  public static Section of(Fit<?> fit, @Nullable Target target) {
    return fit.data().isDetector() ? effects(fit) : branches(fit, target);
  }

  private static Section branches(Fit<?> fit, @Nullable Target target) {
    TextTable table =
        new TextTable("lrrr")
            .header("herald", "probability", "purity", target == null ? "" : "fidelity");
    fit.branches()
        .forEach(
            (value, branch) -> {
              Channel unit =
                  branch.trace() > 1e-9
                      ? Channel.ofCoordinates(
                          branch.inputQubits(),
                          branch.outputQubits(),
                          Vectors.times(1 / branch.trace(), branch.coordinates()))
                      : null;
              table.row(
                  Text.oneLine(value),
                  Text.fixed(branch.trace(), 4),
                  unit == null ? Text.NONE : Text.fixed(unit.purity(), 4),
                  target == null
                      ? ""
                      : unit == null ? Text.NONE : Text.fixed(unit.fidelity(target), 4));
            });
    String herald = fit.data().setup().herald();
    return new Section(
        "Branches",
        table,
        List.of(
            (fit.data().inputQubits() > 0 ? "A probability is the mean over all inputs. " : "")
                + "The other figures are of each branch at trace 1.",
            herald == null
                ? "The estimate above is the sum of the branches. Give --herald to have one of them."
                : "The estimate above is the branch " + Text.oneLine(herald) + "."));
  }

  private static Section effects(Fit<?> fit) {
    TextTable table =
        new TextTable("lrrlr")
            .header("outcome", "least chance", "greatest", "likeliest after", "its chance");
    fit.branches()
        .forEach(
            (value, branch) -> {
              ComplexMatrix effect = branch.survival();
              double[] chances = effect.eigenvalues();
              int best = 0;
              for (int state = 0; state < effect.rows(); state++) {
                best = effect.re(state, state) > effect.re(best, best) ? state : best;
              }
              table.row(
                  Text.oneLine(value),
                  Text.fixed(chances[0], 4),
                  Text.fixed(chances[chances.length - 1], 4),
                  Integer.toBinaryString(effect.rows() + best).substring(1),
                  Text.fixed(effect.re(best, best), 4));
            });
    return new Section(
        "Effects of the detector",
        table,
        List.of(
            "The chances range over all input states, and the likeliest is among the computational ones. The JSON has each effect as a matrix."));
  }
}
