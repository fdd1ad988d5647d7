package org.chifit.operator;

import static org.chifit.operator.Definitions.assertClose;
import static org.chifit.operator.Definitions.assertRefused;
import static org.chifit.operator.Definitions.diagonal;
import static org.chifit.operator.Definitions.random;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.linalg.ComplexMatrix;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final Channel DAMPING =
      Kraus.of(List.of(diagonal(1, 0.8), ComplexMatrix.ofReal(2, 2, 0, 0.6, 0, 0))).channel();

  private static Channel pauliChannel(double... probabilities) {
    return Chi.of(OperatorBasis.pauli(), diagonal(probabilities)).channel();
  }

  @Property(tries = 40, seed = "1")
  void everyFormRoundTrips(
      @ForAll @IntRange(max = 2) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll long seed) {
    int rank = 2 + random(seed).nextInt((1 << (in + out)) - 1);
    Channel channel = RandomOperators.channel(in, out, rank, random(seed));
    assertEquals(0, channel.traceDefect(), 1e-13);
    assertEquals(0, channel.distance(Choi.of(in, out, channel.choi().matrix()).channel()), 1e-13);
    assertEquals(channel, TransferMatrix.of(channel.transferMatrix().matrix()).channel());
    assertEquals(channel, Channel.ofCoordinates(in, out, channel.coordinates()));
    assertEquals(0, channel.distance(channel.kraus().channel()), 1e-13);
    assertEquals(rank, channel.kraus().operators().size());
  }

  @Property(tries = 20, seed = "2")
  void chiRebuildsTheMapFromItsBasis(@ForAll @IntRange(min = 1, max = 2) int n, @ForAll long seed) {
    UniformRandomProvider random = random(seed);
    Channel channel = RandomOperators.channel(n, 3, random);
    OperatorBasis basis = OperatorBasis.pauliError(RandomOperators.unitary(n, random));
    State input = RandomOperators.state(n, 2, random);
    ComplexMatrix chi = channel.chi(basis).matrix();
    ComplexMatrix sum = ComplexMatrix.zero(1 << n, 1 << n);
    for (int a = 0; a < chi.rows(); a++) {
      for (int b = 0; b < chi.rows(); b++) {
        ComplexMatrix term =
            basis.element(a, n).times(input.matrix()).times(basis.element(b, n).adjoint());
        sum = sum.plus(term.scale(chi.re(a, b), chi.im(a, b)));
      }
    }
    assertClose(sum, channel.apply(input).matrix());
    assertEquals(0, channel.distance(Chi.of(basis, chi).channel()), 1e-13);
    assertEquals(chi.re(0, 0), channel.fidelity(basis.gate().orElseThrow()), 1e-13);
    assertEquals(chi.dot(chi), channel.purity(), 1e-13);
    assertEquals(chi.eigenvalues()[0], channel.leastEigenvalue(), 1e-13);
    assertEquals(
        chi.minus(Channel.identity(n).chi(basis).matrix()).frobeniusNorm(),
        channel.distance(Gates.identity(n)),
        1e-13);
  }

  @Property(tries = 10, seed = "3")
  void compositionAndTensorProductFollowTheKrausOperators(@ForAll long seed) {
    Kraus first = RandomOperators.kraus(1, 2, 2, random(seed));
    Kraus second = RandomOperators.kraus(2, 1, 3, random(~seed));
    List<ComplexMatrix> products = new ArrayList<>();
    List<ComplexMatrix> tensors = new ArrayList<>();
    for (ComplexMatrix a : first.operators()) {
      for (ComplexMatrix b : second.operators()) {
        products.add(b.times(a));
        tensors.add(a.kron(b));
      }
    }
    assertEquals(
        0, first.channel().andThen(second.channel()).distance(Kraus.of(products).channel()), 1e-13);
    assertEquals(
        0, first.channel().tensor(second.channel()).distance(Kraus.of(tensors).channel()), 1e-13);
  }

  @Property(tries = 10, seed = "4")
  void averageGateFidelityIsTheMeanOverTheSixAxisStatesEvenWithLoss(@ForAll long seed) {
    Channel lossy =
        RandomOperators.channel(1, 2, random(seed))
            .andThen(Kraus.of(List.of(diagonal(1, 0.8))).channel());
    Unitary gate = RandomOperators.unitary(1, random(~seed));
    double sum = 0;
    for (String label : List.of("0", "1", "+", "-", "r", "l")) {
      State input = State.of(ProductState.parse(label));
      sum += lossy.apply(input).fidelity(gate.channel().apply(input));
    }
    assertEquals(sum / 6, lossy.averageGateFidelity(gate), 1e-13);
  }

  @Test
  void cnotIsControlledByTheFirstQubit() {
    Chi chi = Gates.CNOT.channel().chi();
    for (String label : List.of("II", "IX", "ZI", "ZX")) {
      assertEquals(0.25, chi.re(label, label), 1e-15);
    }
    assertEquals(
        0.0625,
        Gates.CNOT.channel().fidelity(Gates.SWAP.andThen(Gates.CNOT).andThen(Gates.SWAP)),
        1e-15);
    assertEquals(0, Gates.CNOT.channel().leastEigenvalue(), 1e-12);
  }

  @Test
  void aQuarterTurnAboutYHasPositiveImaginaryChi() {
    Chi chi = Gates.ry(Math.PI / 2).channel().chi();
    assertEquals(0.5, chi.re("I", "I"), 1e-15);
    assertEquals(0.5, chi.re("Y", "Y"), 1e-15);
    assertEquals(0.5, chi.im("I", "Y"), 1e-15);
  }

  @Test
  void amplitudeDampingHasItsKnownForms() {
    assertClose(
        ComplexMatrix.ofReal(4, 4, 1, 0, 0, 0.8, 0, 0, 0, 0, 0, 0, 0.36, 0, 0.8, 0, 0, 0.64),
        DAMPING.choi().matrix());
    assertClose(
        ComplexMatrix.ofReal(4, 4, 1, 0, 0, 0, 0, 0.8, 0, 0, 0, 0, 0.8, 0, 0.36, 0, 0, 0.64),
        DAMPING.transferMatrix().matrix());
    assertEquals(0.36, DAMPING.transferMatrix().get("Z", "I"), 1e-15);
    double[] chiDiagonal = {0.81, 0.09, 0.09, 0.01};
    for (int k = 0; k < 4; k++) {
      assertEquals(chiDiagonal[k], DAMPING.chi().matrix().re(k, k), 1e-15);
    }
    assertEquals(-0.09, DAMPING.chi().im("X", "Y"), 1e-15);
    assertClose(diagonal(1, 0.8), DAMPING.kraus().operators().get(0));
  }

  @Test
  void equalChoiEigenvaluesStillGiveFourKrausOperators() {
    Channel channel = pauliChannel(0.85, 0.05, 0.05, 0.05);
    assertEquals(4, channel.kraus().operators().size());
    assertClose(channel.choi().matrix(), Definitions.choi(channel.kraus(), 1, 1));
  }

  @Test
  void anImaginaryMarginalBreaksTracePreservation() {
    ComplexMatrix half = ComplexMatrix.identity(4).scale(0.5);
    Channel channel = Choi.of(half.plus(Paulis.matrix("YI").scale(0.1))).channel();
    assertEquals(0.2, channel.traceDefect(), 1e-14);
    assertClose(Paulis.matrix("I").minus(Paulis.matrix("Y").scale(0.2)), channel.survival());
    assertClose(half, channel.nearestTracePreserving().choi().matrix());
  }

  @Test
  void lossIsNotScaledAway() {
    Channel lossy = Kraus.of(List.of(diagonal(1, 0.8))).channel();
    assertClose(diagonal(1, 0.64), lossy.survival());
    assertEquals(0.82, lossy.trace(), 1e-15);
    assertEquals(0.81, lossy.fidelity(Gates.I), 1e-15);
    assertEquals(0.81 / 0.82, lossy.overlap(Gates.I), 1e-15);
  }

  @Test
  void copyingOneQubitToTwoHasOnesAtTheCornersOfChoi() {
    Channel copy = Kraus.of(List.of(ComplexMatrix.ofReal(4, 2, 1, 0, 0, 0, 0, 0, 0, 1))).channel();
    ComplexMatrix ends = ComplexMatrix.ofReal(8, 1, 1, 0, 0, 0, 0, 0, 0, 1);
    assertClose(ends.times(ends.adjoint()), copy.choi().matrix());
    assertEquals(1, copy.apply(State.of(ProductState.parse("+"))).fidelity(States.bell()), 1e-15);
    assertRefused("has no χ", copy::chi);
  }

  @Test
  void toffoliHasNineSixteenthsOnTheIdentity() {
    assertEquals(0.5625, Gates.TOFFOLI.channel().chi().re("III", "III"), 1e-15);
  }

  @Test
  void mixedTargetsUseSquaredUhlmannFidelityEitherWayRound() {
    Channel a = pauliChannel(0.85, 0.05, 0.05, 0.05);
    Channel b = pauliChannel(0.7, 0.1, 0.1, 0.1);
    assertEquals(0.967261, a.fidelity(b), 1e-6);
    assertEquals(0.967261, b.fidelity(a), 1e-6);
    assertEquals(1, DAMPING.fidelity(DAMPING), 1e-13);
  }

  @Test
  void anUnphysicalMapIsKeptAndShown() {
    Channel channel = pauliChannel(1.1, -0.1, 0, 0);
    assertEquals(1.1, channel.fidelity(Gates.I), 1e-15);
    assertEquals(-0.1, channel.leastEigenvalue(), 1e-14);
    assertRefused("is -0.1", channel::kraus);
  }

  @Test
  void aMatrixThatIsNotWhatItClaimsIsRefusedWithItsDefect() {
    ComplexMatrix lopsided =
        ComplexMatrix.ofReal(4, 4, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0.9, 0, 0, 1);
    assertRefused("row 4, column 1 by 0.1", () -> Choi.of(lopsided));
    assertRefused("by 0.1", () -> Chi.of(OperatorBasis.pauli(), lopsided));
    assertRefused("imaginary part of 0.25", () -> TransferMatrix.of(lopsided.scale(1, 0.25)));
    assertRefused("power of 4", () -> Choi.of(ComplexMatrix.identity(8)));
    assertRefused("not finite", () -> Choi.of(diagonal(1, 0, Double.NaN, 1)));
    assertRefused("operator 2 is 4 × 4", () -> Kraus.of(List.of(diagonal(1, 0), lopsided)));
    assertRefused("16 Pauli coordinates", () -> Channel.ofCoordinates(1, 1, new double[4]));
  }

  @Test
  void widthsMustMatch() {
    assertRefused("the target is a process on 2 qubits", () -> DAMPING.fidelity(Gates.CNOT));
    assertRefused("the target is a state of 2 qubits", () -> DAMPING.overlap(States.bell()));
    assertRefused("cannot act on 2 qubits", () -> DAMPING.apply(States.bell()));
    assertRefused("is not a state", DAMPING::state);
  }
}
