package org.chifit.nmr;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.io.Molecules;
import org.chifit.io.Sequences;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.junit.jupiter.api.Test;

class PulseSequenceTest {
  private static final Molecule MIXED =
      Molecule.of(
              List.of(
                  new Spin("A", Nucleus.C13, 31, 0.05, 0.03),
                  new Spin("B", Nucleus.H1, 500, 0.004, 0.006),
                  new Spin("C", Nucleus.C13, -12, 0.2, 0.11)))
          .withCoupling(1, 2, 17)
          .withCoupling(1, 3, -45)
          .withCoupling(2, 3, 70);

  private static final ComplexMatrix RHO =
      RandomOperators.state(3, 2, RandomSource.XO_RO_SHI_RO_128_PP.create(5L)).matrix();

  static void assertClose(ComplexMatrix expected, ComplexMatrix actual, double tolerance) {
    assertEquals(0, expected.minus(actual).largestModulus(), tolerance, actual::toString);
  }

  private static void assertMakes(Target gate, PulseSequence sequence) {
    assertEquals(1, sequence.process().channel().fidelity(gate), 1e-11);
  }

  @Test
  void theBuiltInSequencesMakeTheirGates() {
    assertMakes(Gates.CNOT, Sequences.read("cnot"));
    assertMakes(Gates.crx(PI), Sequences.read("crx"));
    assertMakes(Gates.crx(-0.7), Sequences.read("crx(-0.7)@crotonic-acid:C3,C1"));
    assertMakes(Gates.CNN, Sequences.read("cnn"));
    assertMakes(Gates.CNN, Sequences.read("cnn", MIXED));
    assertMakes(Gates.rotation("ZZI", PI / 2), Sequences.read("j12"));
    assertMakes(Gates.rotation("ZIZ", PI / 2), Sequences.read("j13"));
    assertMakes(Gates.rotation("IZZ", -PI / 2), Sequences.read("j23"));
  }

  @Property(tries = 20, seed = "3")
  void refocusingLeavesOneCouplingOfFourLikeSpins(
      @ForAll @DoubleRange(min = -4, max = 4) double angle,
      @ForAll @IntRange(min = 1, max = 4) int a,
      @ForAll @IntRange(min = 0, max = 2) int step) {
    int b = (a + step) % 4 + 1;
    Molecule acid = Molecules.read("crotonic-acid");
    char[] label = "IIII".toCharArray();
    label[a - 1] = 'Z';
    label[b - 1] = 'Z';
    PulseSequence sequence = PulseSequence.on(acid).couple(angle, a, b);
    assertMakes(Gates.rotation(new String(label), angle), sequence);
    assertEquals(Math.abs(angle) / PI / acid.coupling(a, b), sequence.seconds(), 1e-12);
  }

  @Test
  void pulsesAndDelaysAreExponentialsOfTheirGenerators() {
    PulseSequence sequence =
        PulseSequence.on(MIXED).pulse(0.9, 0.4, 1, 3).delay(0.013).frameShift(0.3, 2);
    ComplexMatrix field =
        pauli("XII", Math.cos(0.4))
            .plus(pauli("YII", Math.sin(0.4)))
            .plus(pauli("IIX", Math.cos(0.4)))
            .plus(pauli("IIY", Math.sin(0.4)));
    ComplexMatrix u =
        pauli("IZI", 1)
            .evolution(0.15)
            .times(hamiltonian().evolution(0.013))
            .times(field.evolution(0.45));
    assertClose(u.times(RHO).times(u.adjoint()), sequence.apply(RHO), 1e-12);
    assertMakes(Unitary.of(u), sequence);
  }

  @Test
  void relaxationSolvesTheLindbladEquation() {
    ComplexMatrix rho = RHO;
    for (int step = 0; step < 100; step++) {
      ComplexMatrix term = rho;
      for (int order = 1; order <= 8; order++) {
        term = lindblad(term).scale(1e-4 / order);
        rho = rho.plus(term);
      }
    }
    assertClose(rho, PulseSequence.on(MIXED).delay(0.01).relaxing().apply(RHO), 1e-12);
  }

  @Test
  void aRelaxingSequenceIsAChannelWithTheFidelityOfItsDephasing() {
    Channel channel = Sequences.read("cnot+relax").process().channel();
    double t = 0.5 / 215.09;
    double expected = (1 + Math.exp(-t / 3.3)) * (1 + Math.exp(-t / 0.35)) / 4;
    assertEquals(expected, channel.fidelity(Gates.CNOT), 1e-12);
    assertTrue(channel.leastEigenvalue() > -1e-12 && channel.traceDefect() < 1e-12);
  }

  @Test
  void anInvertedSpinRecoversThroughZeroAtT1TimesLnTwo() {
    PulseSequence recovery =
        PulseSequence.on(MIXED).pulse(PI, 0, 1).delay(0.05 * Math.log(2)).relaxing();
    ComplexMatrix expected = MIXED.thermal().minus(pauli("ZII", 0.5));
    assertClose(expected, recovery.evolveDeviation(MIXED.thermal()), 1e-12);
  }

  @Test
  void aGradientSparesZeroQuantumCoherenceOfLikeSpinsOnly() {
    PulseSequence gradient = PulseSequence.on(MIXED).gradient();
    ComplexMatrix mixed = pauli("XZY", 1).plus(pauli("XXI", 1)).plus(pauli("ZIZ", 0.3));
    ComplexMatrix kept = pauli("XZY", 0.5).plus(pauli("YZX", -0.5)).plus(pauli("ZIZ", 0.3));
    assertClose(kept, gradient.apply(mixed), 1e-15);
  }

  /** The order that section III B of arXiv:2109.13189 lists, from high to low frequency. */
  @Test
  void theSignedCouplingsOrderTheLinesAsPublished() {
    Molecule malonate = Molecules.read("diethyl-fluoromalonate");
    List<String> published = List.of("48 26 37 15", "57 13 68 24", "56 12 78 34");
    for (int spin = 1; spin <= 3; spin++) {
      String order = "";
      for (Line line : malonate.lines(spin)) {
        order = line.row() + "" + line.col() + " " + order;
      }
      assertEquals(published.get(spin - 1), order.strip());
    }
  }

  private static ComplexMatrix pauli(String label, double factor) {
    return Paulis.matrix(label).scale(factor);
  }

  /** The two carbons lie 21.5 Hz either side of their carrier. */
  private static ComplexMatrix hamiltonian() {
    return pauli("ZII", -21.5 / 2)
        .plus(pauli("IIZ", 21.5 / 2))
        .plus(pauli("ZZI", 17 / 4.0))
        .plus(pauli("ZIZ", -45 / 4.0))
        .plus(pauli("IZZ", 70 / 4.0))
        .scale(2 * PI);
  }

  private static ComplexMatrix lindblad(ComplexMatrix rho) {
    ComplexMatrix h = hamiltonian();
    ComplexMatrix change = h.times(rho).minus(rho.times(h)).scale(0, -1);
    for (int k = 0; k < 3; k++) {
      Spin spin = MIXED.spin(k + 1);
      for (String axis : List.of("X", "Y", "Z")) {
        double rate = axis.equals("Z") ? 0.5 / spin.t2() - 0.25 / spin.t1() : 0.25 / spin.t1();
        ComplexMatrix p = pauli("I".repeat(k) + axis + "I".repeat(2 - k), 1);
        change = change.plus(p.times(rho).times(p).minus(rho).scale(rate));
      }
    }
    return change;
  }
}
