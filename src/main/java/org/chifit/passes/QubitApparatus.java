package org.chifit.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chifit.experiment.Spelling;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;

/**
 * What a joint fit found of one qubit's inputs and read-outs, by their names. Where those are
 * joint, these are the qubit's own parts, averaged over the settings of the others.
 */
public record QubitApparatus(Map<String, Element> inputs, Map<String, Element> readouts) {
  /** An input (I + r·σ)/2 or an observable a·I + r·σ, as (1 or a, r) and as it was meant. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Element(double[] actual, double[] intended) {
    public double[] vector() {
      return Arrays.copyOfRange(actual, 1, 4);
    }

    private double[] meant() {
      return Arrays.copyOfRange(intended, 1, 4);
    }

    /** |r|. */
    public double length() {
      return Vectors.norm(vector());
    }

    /** The chance of the opposite state, or the mean chance of the opposite outcome. */
    public double error() {
      return (Vectors.norm(meant()) - length()) / 2;
    }

    /** For an observable, the chance that this outcome is read as the other. */
    public double misread(int outcome) {
      return error() + (outcome - 0.5) * actual[0];
    }

    /** The angle between r and the intended one, in radians. */
    public double tilt() {
      double lengths = length() * Vectors.norm(meant());
      return lengths > 0
          ? Math.acos(Math.max(-1, Math.min(1, Vectors.dot(vector(), meant()) / lengths)))
          : 0;
    }

    /** How far it is from the intended one. */
    public double distance() {
      return Vectors.norm(Vectors.plus(actual, -1, intended));
    }
  }

  static QubitApparatus of(Unknowns unknowns, double[] z, int qubit) {
    return new QubitApparatus(
        elements(unknowns, z, qubit, true), elements(unknowns, z, qubit, false));
  }

  private static Map<String, Element> elements(
      Unknowns unknowns, double[] z, int qubit, boolean inputs) {
    double[] meant = unknowns.intended(Channel.identity(unknowns.qubits));
    Map<String, List<Element>> found = new LinkedHashMap<>();
    for (Unknowns.Part part : unknowns.offsets.keySet()) {
      int place = qubit - part.qubit();
      List<String> names = part.names();
      boolean alone = inputs || Collections.frequency(names, Spelling.UNREAD) == names.size() - 1;
      if (part.input() == inputs
          && alone
          && place >= 0
          && place < names.size()
          && !names.get(place).equals(Spelling.UNREAD)) {
        int stride = part.paulis() >> (2 * (place + 1));
        found
            .computeIfAbsent(names.get(place), unused -> new ArrayList<>())
            .add(
                new Element(
                    own(unknowns.value(part, z), stride),
                    own(unknowns.value(part, meant), stride)));
      }
    }
    Map<String, Element> means = new LinkedHashMap<>();
    found.forEach(
        (name, all) -> {
          double[] mean = new double[4];
          all.forEach(each -> Vectors.add(1.0 / all.size(), each.actual, mean));
          means.put(name, new Element(mean, all.get(0).intended));
        });
    return means;
  }

  private static double[] own(double[] whole, int stride) {
    return IntStream.range(0, 4).mapToDouble(pauli -> whole[pauli * stride]).toArray();
  }

  /** All inputs and read-outs. */
  public Stream<Element> elements() {
    return Stream.concat(inputs.values().stream(), readouts.values().stream());
  }
}
