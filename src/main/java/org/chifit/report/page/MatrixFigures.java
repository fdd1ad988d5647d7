package org.chifit.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.chifit.Text;
import org.chifit.assess.budget.GateFindings.Kind;
import org.chifit.assess.budget.Term;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Paulis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.report.FindingsSummary;
import org.chifit.report.LargestEntries;
import org.chifit.report.plot.Bars;
import org.chifit.report.plot.Bars.Bar;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.HeatMap;
import org.chifit.report.plot.Panel;
import org.jspecify.annotations.Nullable;

/** An estimate's matrices as heat maps, and its largest Pauli terms as bars. */
final class MatrixFigures {
  static final int WIDTH = 880;

  private static final int BARS = 12;

  private MatrixFigures() {}

  /** What the estimate's positive matrix is called. */
  static String name(Channel channel) {
    return channel.inputQubits() == 0 ? "ρ" : isGate(channel) ? "χ" : "J";
  }

  private static boolean isGate(Channel channel) {
    return channel.inputQubits() == channel.outputQubits();
  }

  private static ComplexMatrix matrixOf(Channel channel) {
    return isGate(channel) ? channel.chi().matrix() : channel.choi().matrix();
  }

  static Figure matrix(Channel estimate) {
    String title =
        estimate.inputQubits() == 0
            ? "Density matrix ρ"
            : isGate(estimate) ? "χ in the Pauli basis" : "Choi matrix J (input bits, output bits)";
    return parts(title, "", matrixOf(estimate), estimate, /* scaleByCorner= */ true);
  }

  static Figure error(Channel estimate, Target target) {
    if (!(target instanceof Unitary gate)) {
      return parts(
          "Error matrix: " + name(estimate) + " minus the target's",
          "",
          matrixOf(estimate).minus(matrixOf(target.channel())),
          estimate,
          /* scaleByCorner= */ true);
    }
    ComplexMatrix error = gate.adjoint().channel().andThen(estimate).chi().matrix();
    return parts(
        "Error matrix: χ of the error after the gate, minus the identity's",
        "The corner is minus the infidelity of "
            + Text.fixed(1 - error.re(0, 0))
            + ", and may be off the scale. The rest of the diagonal holds Pauli errors. A small"
            + " rotation by θ about P puts θ/2 in the first row of the imaginary part.",
        error.minus(Channel.identity(gate.qubits()).chi().matrix()),
        estimate,
        /* scaleByCorner= */ false);
  }

  private static Figure parts(
      String title, String caption, ComplexMatrix matrix, Channel shape, boolean scaleByCorner) {
    List<String> labels =
        IntStream.range(0, matrix.rows()).mapToObj(k -> LargestEntries.label(k, shape)).toList();
    double[] re = matrix.realParts();
    double[] im = matrix.imaginaryParts();
    double[] scaling = scaleByCorner ? re : Arrays.copyOfRange(re, 1, re.length);
    double limit = Math.max(HeatMap.largest(scaling), HeatMap.largest(im));
    List<Panel> panels = new ArrayList<>();
    panels.add(new HeatMap("real part", labels, labels, re, limit));
    panels.add(new HeatMap("imaginary part", labels, labels, im, limit));
    if (labels.size() <= HeatMap.MOST_LABELS) {
      return maps(title, caption, labels.size(), panels);
    }
    int[] kept = heaviestRows(matrix);
    List<String> few = Arrays.stream(kept).mapToObj(labels::get).toList();
    panels.add(new HeatMap("real part, enlarged", few, few, cut(re, labels.size(), kept), limit));
    panels.add(
        new HeatMap("imaginary part, enlarged", few, few, cut(im, labels.size(), kept), limit));
    String enlarged =
        " Above, all "
            + labels.size()
            + " rows and columns; below, the "
            + few.size()
            + " of largest norm.";
    return maps(title, caption + enlarged, labels.size(), panels);
  }

  /** As many rows of largest norm as can all be labelled, in their own order. */
  private static int[] heaviestRows(ComplexMatrix matrix) {
    double[] squares = new double[matrix.rows()];
    for (int i = 0; i < squares.length; i++) {
      for (int j = 0; j < squares.length; j++) {
        squares[i] += matrix.re(i, j) * matrix.re(i, j) + matrix.im(i, j) * matrix.im(i, j);
      }
    }
    return IntStream.range(0, squares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -squares[i]))
        .limit(HeatMap.MOST_LABELS)
        .mapToInt(i -> i)
        .sorted()
        .toArray();
  }

  private static double[] cut(double[] square, int side, int[] kept) {
    return Arrays.stream(kept)
        .boxed()
        .flatMapToDouble(i -> Arrays.stream(kept).mapToDouble(j -> square[i * side + j]))
        .toArray();
  }

  private static Figure maps(String title, String caption, int side, List<Panel> panels) {
    int block = HeatMap.block(side);
    String pooling =
        block == 1
            ? ""
            : " A cell of the whole matrix shows the largest in modulus of up to "
                + block * block
                + " entries.";
    return new Figure(title, caption + pooling, 2, panels, WIDTH / 2, side <= 2 ? 230 : 390);
  }

  static Figure transfer(Channel estimate, @Nullable Target target) {
    double[] values = estimate.coordinates();
    double[] errors = target == null ? new double[0] : target.channel().coordinates();
    for (int k = 0; k < errors.length; k++) {
      errors[k] = values[k] - errors[k];
    }
    int qubits = estimate.outputQubits();
    if (estimate.inputQubits() == 0) {
      List<Bars> panels = new ArrayList<>(List.of(largest("estimate", values, qubits)));
      if (target != null) {
        panels.add(largest("estimate minus target", errors, qubits));
      }
      return bars("Largest Pauli expectations", "", 2, panels);
    }
    List<String> rows = paulis(qubits);
    List<String> cols = paulis(estimate.inputQubits());
    List<Panel> panels = new ArrayList<>();
    panels.add(new HeatMap("estimate", rows, cols, values, Math.max(1, HeatMap.largest(values))));
    if (target != null) {
      panels.add(new HeatMap("estimate minus target", rows, cols, errors, HeatMap.largest(errors)));
    }
    return maps(
        "Pauli transfer matrix",
        "Columns are inputs and rows are outputs. Each map has its own scale.",
        Math.max(rows.size(), cols.size()),
        panels);
  }

  private static List<String> paulis(int qubits) {
    return IntStream.range(0, 1 << (2 * qubits)).mapToObj(k -> Paulis.label(k, qubits)).toList();
  }

  private static Bars largest(String title, double[] byPauli, int qubits) {
    PriorityQueue<Integer> kept =
        new PriorityQueue<>(Comparator.comparingDouble(k -> Math.abs(byPauli[k])));
    for (int k = 1; k < byPauli.length; k++) {
      if (Math.abs(byPauli[k]) >= Text.SMALLEST && kept.add(k) && kept.size() > BARS) {
        kept.remove();
      }
    }
    List<Bar> bars = new ArrayList<>();
    while (!kept.isEmpty()) {
      int k = kept.remove();
      bars.add(0, new Bar(Paulis.label(k, qubits), byPauli[k]));
    }
    return new Bars(title, bars);
  }

  static Figure budget(FindingsSummary terms) {
    return bars(
        terms.title(),
        terms
            .undetermined()
            .orElse("A rotation by θ costs about θ²/4 of fidelity, and a Pauli error its rate."),
        3,
        List.of(
            first("rotation, in radians", terms.shown(Kind.ROTATION)),
            first("Pauli rate", terms.shown(Kind.RATE)),
            first("non-unital shift", terms.shown(Kind.SHIFT))));
  }

  private static Bars first(String title, List<Term> descending) {
    return new Bars(title, descending.stream().limit(BARS).map(MatrixFigures::bar).toList());
  }

  private static Bar bar(Term term) {
    if (Double.isNaN(term.sd())) {
      return new Bar(term.pauli(), term.value());
    }
    String text = FindingsSummary.withSd(term.value(), term.sd());
    return new Bar(term.pauli(), term.value(), text.replace('-', '−'));
  }

  /** Panels of bars side by side, across the page. */
  static Figure bars(String title, String caption, int columns, List<Bars> panels) {
    int most = panels.stream().mapToInt(panel -> panel.bars().size()).max().orElse(0);
    return new Figure(title, caption, columns, panels, WIDTH / columns, Bars.height(most));
  }
}
