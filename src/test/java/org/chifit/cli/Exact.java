package org.chifit.cli;

import java.util.List;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;

/** Counts files of 1,000 trials a setting, from the Born rule on dense matrices. */
final class Exact {
  private Exact() {}

  /** The process with these Kraus operators; one of a single column is a state. */
  static String counts(ComplexMatrix... kraus) {
    int in = Integer.numberOfTrailingZeros(kraus[0].cols());
    int out = Integer.numberOfTrailingZeros(kraus[0].rows());
    StringBuilder file =
        new StringBuilder((in > 0 ? "input," : "") + "basis,outcome,count,shots\n");
    List<String> inputs = words("01+r", in);
    ComplexMatrix[] after = new ComplexMatrix[inputs.size()];
    for (int k = 0; k < after.length; k++) {
      ComplexMatrix rho =
          in == 0 ? ComplexMatrix.identity(1) : ProductState.parse(inputs.get(k)).density();
      after[k] = ComplexMatrix.zero(1 << out, 1 << out);
      for (ComplexMatrix operator : kraus) {
        after[k] = after[k].plus(operator.times(rho).times(operator.adjoint()));
      }
    }
    for (String basis : words("XYZ", out)) {
      for (String outcome : words("01", out)) {
        ComplexMatrix projector = ComplexMatrix.identity(1);
        for (int q = 0; q < out; q++) {
          ComplexMatrix signed =
              Paulis.matrix("" + basis.charAt(q)).scale(outcome.charAt(q) == '0' ? 1 : -1);
          projector = projector.kron(ComplexMatrix.identity(2).plus(signed).scale(0.5));
        }
        for (int k = 0; k < after.length; k++) {
          double count = Math.rint(1e9 * projector.dot(after[k])) / 1e6 + 0.0;
          file.append(
              (in > 0 ? inputs.get(k) + "," : "")
                  + basis
                  + ","
                  + outcome
                  + ","
                  + count
                  + ",1000\n");
        }
      }
    }
    return file.toString();
  }

  /** The channel with these chances of I, X, Y and Z. */
  static String pauliChannel(double... chances) {
    ComplexMatrix[] kraus = new ComplexMatrix[4];
    for (int k = 0; k < 4; k++) {
      kraus[k] = Paulis.matrix(Paulis.label(k, 1)).scale(Math.sqrt(chances[k]));
    }
    return counts(kraus);
  }

  /** One qubit's counts, given like {@code X 50/50, Z 90/10}. */
  static String qubit(String settings) {
    return "basis,outcome,count\n"
        + settings.replaceAll("(\\w) (\\d+)/(\\d+)(, )?", "$1,0,$2\n$1,1,$3\n");
  }

  private static List<String> words(String letters, int length) {
    return length == 0
        ? List.of("")
        : words(letters, length - 1).stream()
            .flatMap(start -> letters.chars().mapToObj(last -> start + (char) last))
            .toList();
  }
}
