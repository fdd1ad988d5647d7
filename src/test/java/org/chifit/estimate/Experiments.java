package org.chifit.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Chi;
import org.chifit.operator.Choi;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.chifit.solver.Status;
import org.junit.jupiter.api.function.Executable;

/** Simulated data, and the checks that the estimators' tests share. */
final class Experiments {
  private Experiments() {}

  static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /** A data file whose lines are separated by spaces. */
  static Dataset csv(String lines) {
    byte[] bytes = lines.replace(' ', '\n').getBytes(StandardCharsets.UTF_8);
    return Datasets.read(new ByteArrayInputStream(bytes), "test.csv");
  }

  /** One qubit's counts of outcomes 0 and 1 in X, Y and Z. */
  static Dataset qubit(double... counts) {
    List<Counts> settings = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      double[] pair = Arrays.copyOfRange(counts, 2 * k, 2 * k + 2);
      settings.add(new Counts(ProductState.NONE, "XYZ".substring(k, k + 1), pair));
    }
    return Dataset.of(settings);
  }

  static List<String> words(String letters, int length) {
    List<String> words = List.of("");
    for (int k = 0; k < length; k++) {
      words = words.stream().flatMap(w -> letters.chars().mapToObj(c -> w + (char) c)).toList();
    }
    return words;
  }

  static List<ProductState> inputs(int qubits) {
    return qubits == 0
        ? List.of(ProductState.NONE)
        : words("01+r", qubits).stream().map(ProductState::parse).toList();
  }

  /** Complete counts in exact proportion to the probabilities. */
  static Dataset exactCounts(Channel channel, double shots) {
    int outcomes = 1 << channel.outputQubits();
    List<Counts> design = new ArrayList<>();
    for (ProductState input : inputs(channel.inputQubits())) {
      for (String basis : words("XYZ", channel.outputQubits())) {
        design.add(new Counts(input, basis, new double[outcomes], shots));
      }
    }
    double[] p = CoefficientMatrix.of(design).predict(channel);
    List<Counts> settings = new ArrayList<>();
    for (Counts setting : design) {
      int start = settings.size() * outcomes;
      double[] counts = new double[outcomes];
      Arrays.setAll(counts, k -> p[start + k] < 1e-14 ? 0 : shots * p[start + k]);
      settings.add(new Counts(setting.input(), setting.basis(), counts, shots));
    }
    return Dataset.of(settings);
  }

  /** One multinomial draw of this many shots from a setting's frequencies. */
  static Counts draw(Measurement exact, int shots, UniformRandomProvider random) {
    Counts setting = (Counts) exact;
    double[] counts = new double[1 << setting.outputQubits()];
    for (int shot = 0; shot < shots; shot++) {
      double left = random.nextDouble() * setting.shots();
      for (int k = 0; k < counts.length && left >= 0; k++) {
        left -= setting.count(k);
        counts[k] += left < 0 ? 1 : 0;
      }
    }
    return new Counts(setting.input(), setting.basis(), counts, shots);
  }

  static Dataset sampledCounts(Channel channel, int shots, UniformRandomProvider random) {
    return Dataset.of(
        exactCounts(channel, 1).measurements().stream().map(m -> draw(m, shots, random)).toList());
  }

  /** Every Pauli expectation but the identity's, with Gaussian noise. */
  static Dataset expectations(Channel channel, double noise, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    List<String> paulis = words("IXYZ", channel.outputQubits());
    List<Expectation> rows = new ArrayList<>();
    for (ProductState input : inputs(channel.inputQubits())) {
      State output = input.qubits() == 0 ? channel.state() : channel.apply(State.of(input));
      for (String pauli : paulis.subList(1, paulis.size())) {
        rows.add(
            new Expectation(input, pauli, output.expectation(pauli) + noise * gaussian.sample()));
      }
    }
    return Dataset.of(rows);
  }

  /** Mean counts behind the projectors of these letters, with times of 1, 2 and 3 in turn. */
  static Dataset exactProjectors(Channel channel, String letters, double flux) {
    List<ProjectorCount> rows = new ArrayList<>();
    for (ProductState input : inputs(channel.inputQubits())) {
      State output = input.qubits() == 0 ? channel.state() : channel.apply(State.of(input));
      for (String label : words(letters, channel.outputQubits())) {
        ProductState projector = ProductState.parse(label);
        double time = 1 + rows.size() % 3;
        double p = Math.max(0, projector.density().dot(output.matrix()));
        rows.add(new ProjectorCount(input, projector, flux * time * p, time));
      }
    }
    return Dataset.of(rows);
  }

  /** Optimal, positive and within its trace condition to 1e-12, from the returned matrix alone. */
  static void assertSolved(Fit<?> fit) {
    assertEquals(Status.OPTIMAL, fit.status());
    ComplexMatrix matrix = fit.matrix();
    assertTrue(matrix.eigenvalues()[0] >= -1e-12, () -> "eigenvalue " + matrix.eigenvalues()[0]);
    int in = fit.channel().inputQubits();
    int out = fit.channel().outputQubits();
    Channel rebuilt =
        in == out ? Chi.of(fit.basis(), matrix).channel() : Choi.of(in, out, matrix).channel();
    if (fit.trace() == TraceCondition.FREE) {
      assertEquals(1, rebuilt.trace(), 1e-12);
    } else if (fit.trace() == TraceCondition.AT_MOST) {
      assertTrue(rebuilt.survival().eigenvalues()[(1 << in) - 1] <= 1 + 1e-12);
    } else {
      assertEquals(0, rebuilt.traceDefect(), 1e-12);
    }
  }

  static void assertWarns(Fit<?> fit, String words) {
    assertTrue(String.join("\n", fit.warnings()).contains(words), fit.warnings()::toString);
  }

  static void assertSilentOn(Fit<?> fit, String words) {
    assertFalse(String.join("\n", fit.warnings()).contains(words), fit.warnings()::toString);
  }

  static void assertRefused(String words, Executable action) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }
}
