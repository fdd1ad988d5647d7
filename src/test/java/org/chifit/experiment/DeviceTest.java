package org.chifit.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.experiment.phi.GramFactors;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.Kraus;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.junit.jupiter.api.Test;

class DeviceTest {
  private static final double[] ZERO = {0.02, 0.07};
  private static final double[] ONE = {0.11, 0.03};
  private static final Device FAULTY =
      Device.ideal(2, 2)
          .withMisread(0, ZERO[0], ONE[0])
          .withMisread(1, ZERO[1], ONE[1])
          .withPreparation(0, 0.1)
          .withInput(1, new Bloch(0, 1, 0), new Bloch(0.3, 0.8, -0.4));
  private static final double[][] JOINT = {
    {0.9, 0.05, 0.01, 0.04}, {0.1, 0.8, 0.1, 0}, {0.2, 0, 0.7, 0.1}, {0.15, 0.02, 0.03, 0.8}
  };

  private static Dataset design(int in, int out, DataKind kind) {
    return Design.of(in, ReadoutSet.all(kind, out)).configurations();
  }

  /** Tr(M Λ(ρ)) from the matrices themselves. */
  private static double mean(Kraus kraus, String input, ComplexMatrix observable) {
    ComplexMatrix rho = ProductState.parse(input).density();
    return kraus.operators().stream()
        .mapToDouble(k -> trace(observable.times(k).times(rho).times(k.adjoint())))
        .sum();
  }

  private static double trace(ComplexMatrix matrix) {
    return matrix.re(0, 0) + matrix.re(1, 1) + matrix.re(2, 2) + matrix.re(3, 3);
  }

  /** The chance of passing, for a detector of the first state that lets the second through too. */
  private static ComplexMatrix effect(int qubit, String right, String wrong) {
    return ProductState.parse(right)
        .density()
        .scale(1 - ZERO[qubit])
        .plus(ProductState.parse(wrong).density().scale(ONE[qubit]));
  }

  @Property(tries = 10, seed = "1")
  void everyKindOfRowIsTheTraceWithTheFaultyStateAndEffect(@ForAll long seed) {
    Kraus kraus = RandomOperators.kraus(2, 2, 3, Seeds.random(seed));
    ProductState intended = ProductState.parse("+r");
    String actual = "(0.8 0 0)(0.3 0.8 -0.4)";
    ComplexMatrix one = Paulis.matrix("I");
    ComplexMatrix[] y = {effect(0, "r", "l"), one.minus(effect(0, "r", "l"))};
    ComplexMatrix[] z = {effect(1, "0", "1"), one.minus(effect(1, "0", "1"))};
    List<Measurement> rows =
        List.of(
            new Counts(intended, "YZ", new double[4]),
            new Expectation(intended, "YZ", 0),
            new Expectation(intended, "IZ", 0),
            new ProjectorCount(intended, ProductState.parse("l0"), 0));
    double[] expected =
        List.of(
                y[0].kron(z[0]),
                y[0].kron(z[1]),
                y[1].kron(z[0]),
                y[1].kron(z[1]),
                y[0].minus(y[1]).kron(z[0].minus(z[1])),
                one.kron(z[0].minus(z[1])),
                effect(0, "l", "r").kron(z[0]))
            .stream()
            .mapToDouble(observable -> mean(kraus, actual, observable))
            .toArray();
    assertArrayEquals(expected, CoefficientMatrix.of(rows, FAULTY).predict(kraus.channel()), 1e-12);
  }

  @Test
  void anAssignmentRowIsATrueOutcome() {
    Dataset data =
        Dataset.of(List.of(new Counts(ProductState.parse("10"), "ZZ", new double[] {1, 0, 0, 0})))
            .withDevice(Device.ideal(2, 2).withAssignment(JOINT));
    assertArrayEquals(JOINT[2], CoefficientMatrix.of(data).predict(Channel.identity(2)), 1e-14);
    Device device = data.device().orElseThrow();
    assertEquals((0.01 + 0.04 + 0.1 + 0) / 2, device.misread0(0), 1e-15);
    assertEquals((0.1 + 0.1 + 0.15 + 0.03) / 2, device.misread1(1), 1e-15);
    int[] swapped = {1, 0};
    assertArrayEquals(
        new double[] {0.2, 0.7, 0, 0.1},
        device.keep(swapped, swapped).assignment().orElseThrow()[1],
        1e-15);
  }

  @Property(tries = 12, seed = "2")
  void rowsProductsAndFactorsDescribeOneMatrix(@ForAll long seed) {
    UniformRandomProvider random = Seeds.random(seed);
    Device unbiased = Device.ideal(2, 2).withMisread(0, 0.1, 0.1).withMisread(1, 0.03, 0.03);
    Device device = List.of(FAULTY, FAULTY.withAssignment(JOINT), unbiased).get(random.nextInt(3));
    Dataset all = design(2, 2, DataKind.COUNTS).withDevice(device);
    CoefficientMatrix phi = CoefficientMatrix.of(all.subset(random.ints(30, 0, 144).toArray()));
    double[] x = random.doubles(phi.coordinates()).toArray();
    double[] image = phi.apply(x);
    double[] back = new double[x.length];
    for (int k = 0; k < image.length; k++) {
      assertEquals(image[k], Dense.dot(phi.row(k), 0, x, 0, x.length), 1e-12);
      Dense.axpy(image[k], phi.row(k), 0, back, 0, x.length);
    }
    assertArrayEquals(back, phi.adjoint(image), 1e-11);
    assertArrayEquals(image, phi.apply(phi.leastSquares(image, TraceCondition.FREE)), 1e-8);
  }

  @Test
  void aDesignTooLargeToFactorKeepsItsRankAndHasABound() {
    Device device = Device.ideal(0, 6);
    for (int qubit = 0; qubit < 6; qubit++) {
      device = device.withMisread(qubit, 0.01 * qubit, 0.12);
    }
    UniformRandomProvider random = Seeds.random(3);
    Dataset data = design(0, 6, DataKind.COUNTS).subset(random.ints(100, 0, 729).toArray());
    CoefficientMatrix phi = CoefficientMatrix.of(data.withDevice(device));
    GramFactors bound = phi.factors(TraceCondition.FREE);
    assertFalse(bound.exact());
    assertTrue(phi.rankIsExact(TraceCondition.FIXED));
    assertEquals(
        CoefficientMatrix.of(data).rank(TraceCondition.FIXED), phi.rank(TraceCondition.FIXED));
    // Power iteration on B⁻¹ΦᵀΦ, whose eigenvalues a bound keeps at or below 1.
    double[] x = random.doubles(phi.coordinates()).toArray();
    double[] t = new double[bound.squares().length];
    for (int step = 0; step < 20; step++) {
      bound.transform().analyse(phi.adjoint(phi.apply(x)), t);
      Arrays.setAll(t, k -> t[k] / bound.squares()[k]);
      Arrays.fill(x, 0);
      bound.transform().addSynthesis(t, x);
    }
    double above = 0;
    for (int k = 0; k < t.length; k++) {
      above += bound.squares()[k] * t[k] * t[k];
    }
    double[] image = phi.apply(x);
    double ratio = Dense.dot(image, 0, image, 0, image.length) / above;
    assertTrue(ratio <= 1 + 1e-12 && ratio > 0.9, "ratio " + ratio);
  }

  @Test
  void theDeviceStaysWithTheData() {
    Dataset plain = design(2, 2, DataKind.COUNTS);
    Dataset data = plain.withDevice(FAULTY);
    for (Dataset derived :
        List.of(
            data.subset(new int[] {3}),
            data.remeasured(new ArrayList<>(data.measurements())),
            data.withNotes(List.of("a")).withWarnings(List.of("b")),
            Dataset.merge(List.of(data, data)))) {
      assertEquals(FAULTY, derived.device().orElseThrow());
    }
    assertThrows(BadInputException.class, () -> Dataset.merge(List.of(data, plain)));
  }

  @Test
  void onlyTheErrorsThatApplyAreKept() {
    Dataset peaks = design(2, 2, DataKind.PEAKS).withDevice(FAULTY);
    assertTrue(peaks.device().orElseThrow().hasPreparationErrors());
    assertFalse(peaks.device().orElseThrow().hasReadoutErrors());
    assertTrue(peaks.warnings().get(0).contains("do not apply to peaks"));
    Device ofState = design(0, 2, DataKind.COUNTS).withDevice(FAULTY).device().orElseThrow();
    assertEquals(0, ofState.inputQubits());
    assertEquals(ONE[1], ofState.misread1(1));
  }
}
