package org.chifit.estimate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.Text;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Povm;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;

/** Takes a map onto qubits and a register apart, into one map for each value of the register. */
final class Branches {
  private Branches() {}

  /** The maps by value, which sum to the map without its register; none if there is no register. */
  static Map<String, Channel> of(Channel whole, Dataset data) {
    Povm povm = data.register();
    if (povm == null) {
      return Map.of();
    }
    double[][] effects = povm.blocks().get(povm.blocks().size() - 1).effects();
    int paulis = effects[0].length;
    int inputs = 1 << (2 * whole.inputQubits());
    double[] x = whole.coordinates();
    Map<String, Channel> branches = new LinkedHashMap<>();
    for (int value = 0; value < effects.length; value++) {
      double[] own = new double[x.length / paulis];
      for (int output = 0; output < x.length / inputs; output++) {
        Dense.axpy(
            effects[value][output % paulis],
            x,
            output * inputs,
            own,
            output / paulis * inputs,
            inputs);
      }
      branches.put(
          povm.register().get(value),
          Channel.ofCoordinates(
              whole.inputQubits(), whole.outputQubits() - povm.registerQubits(), own));
    }
    return Collections.unmodifiableMap(branches);
  }

  /**
   * What the user asked for: a herald's branch at trace 1, or the sum of all branches. A detector
   * is the map onto its register, without the coherences there that nothing measures.
   */
  static Channel estimate(Channel whole, Map<String, Channel> branches, Dataset data) {
    Povm povm = data.register();
    if (povm == null) {
      return whole;
    }
    int in = whole.inputQubits();
    if (data.isDetector()) {
      double[] x = whole.coordinates();
      double[] classical = {1};
      for (int q = 0; q < povm.registerQubits(); q++) {
        classical = Vectors.kron(classical, new double[] {1, 0, 0, 1});
      }
      for (int k = 0; k < x.length; k++) {
        x[k] *= classical[k >> (2 * in)];
      }
      return Channel.ofCoordinates(in, whole.outputQubits(), x);
    }
    String herald = data.setup().herald();
    double[] sum = new double[1 << (2 * (in + data.outputQubits()))];
    branches.forEach(
        (value, branch) ->
            Vectors.add(herald == null || herald.equals(value) ? 1 : 0, branch.coordinates(), sum));
    if (herald != null && !(sum[0] > 1e-9)) {
      throw new BadInputException(
          "the herald " + Text.oneLine(herald) + " never occurs, so it has no gate");
    }
    return Channel.ofCoordinates(
        in, data.outputQubits(), Vectors.times(herald == null ? 1 : 1 / sum[0], sum));
  }
}
