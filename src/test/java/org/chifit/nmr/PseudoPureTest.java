package org.chifit.nmr;

import static org.chifit.nmr.PulseSequenceTest.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.Dataset;
import org.chifit.io.Molecules;
import org.chifit.io.ReadoutSets;
import org.chifit.io.Sequences;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.simulate.Design;
import org.junit.jupiter.api.Test;

class PseudoPureTest {
  private final UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(8L);

  @Property(tries = 40, seed = "4")
  void twoTurnsLeaveTwoPopulationsForAnySpins(
      @ForAll @Size(min = 2, max = 6) List<@DoubleRange(min = -4, max = 4) Double> ratios,
      @ForAll Lpps method) {
    double[] gammas = ratios.stream().mapToDouble(Double::doubleValue).toArray();
    double size = method == Lpps.TT1 ? DoubleStream.of(gammas).sum() : gammas[0];
    double[] stated = new double[1 << gammas.length];
    stated[0] = size;
    stated[method == Lpps.TT1 ? stated.length - 1 : stated.length / 2] = -size;
    assertArrayEquals(stated, Deviation.sum(method.byPermutation(gammas)).populations(), 1e-13);
    assertArrayEquals(stated, Deviation.sum(method.byCircuit(gammas)).populations(), 1e-13);
  }

  @Test
  void thePublishedPulsesMakeEachTurnOfThePermutation() {
    for (Lpps method : Lpps.values()) {
      PulseSequence pulses = Sequences.read("lpps-" + method.label());
      List<Deviation> expected = method.byPermutation(pulses.molecule().polarisations());
      for (int turn = 0; turn < 2; turn++) {
        assertClose(expected.get(turn).matrix(), method.byPulses(pulses).get(turn).matrix(), 1e-12);
      }
    }
  }

  @Test
  void spatialAveragingLeavesOnlyTheGroundStateRaised() {
    Molecule negative =
        Molecule.of(List.of(new Spin("H", Nucleus.H1, 0), new Spin("N", Nucleus.N15, 0)))
            .withCoupling(1, 2, -92);
    for (Molecule molecule :
        List.of(
            Molecules.read("chloroform"),
            Molecules.read("diethyl-fluoromalonate"),
            Molecules.read("crotonic-acid:C3,C1,C2"),
            negative)) {
      int d = 1 << molecule.size();
      double[] diagonal = new double[d];
      diagonal[0] = 1;
      ComplexMatrix stated =
          Populations.matrix(diagonal).minus(ComplexMatrix.identity(d).scale(1.0 / d));
      assertClose(
          stated.scale(SpatialAveraging.signal(molecule)),
          SpatialAveraging.sequence(molecule).evolveDeviation(molecule.thermal()),
          1e-12);
    }
    assertEquals(1, SpatialAveraging.signal(Molecules.read("crotonic-acid:C1,C2")), 1e-15);
  }

  @Test
  void tomographyReturnsAMatrixThatIsNotPositive() {
    ComplexMatrix matrix =
        RandomOperators.state(3, 1, random)
            .matrix()
            .minus(RandomOperators.state(3, 2, random).matrix())
            .scale(7);
    DeviationFit fit = DeviationFit.of(Deviation.of(matrix).simulate(design("nmr", 3), 0, random));
    assertClose(matrix, fit.estimate().matrix(), 1e-11);
    assertEquals(63, fit.rank());
    assertEquals(0, fit.residual(), 1e-11);
  }

  @Test
  void whatThePublishedReadOutsMissIsNamedAndLeftAtZero() {
    ComplexMatrix seen = Paulis.matrix("XYIZ").scale(0.4);
    Deviation truth = Deviation.of(seen.plus(Paulis.matrix("ZZYZ").scale(0.3)));
    DeviationFit fit = DeviationFit.of(truth.simulate(design("nmr-4-published", 4), 0, random));
    assertEquals(List.of("YZZZ", "ZZYZ"), fit.unseen());
    assertClose(seen, fit.estimate().matrix(), 1e-11);
    assertEquals(0.64, fit.estimate().signal(truth), 1e-11);
    assertEquals(0.8, fit.estimate().overlap(truth), 1e-11);
    assertEquals(0.75, fit.estimate().error(truth), 1e-11);
  }

  private static Dataset design(String readouts, int spins) {
    return Design.of(0, ReadoutSets.read(readouts, spins)).configurations();
  }
}
