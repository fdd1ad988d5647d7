package org.chifit.passes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.StoppingRule;
import org.junit.jupiter.api.Test;

/** The model p = e·Rᵏ·ρ, its derivatives and its frames. */
class ModelTest {
  enum Kind {
    COUNTS,
    EXPECTATIONS,
    PEAKS
  }

  /** Exact data of a random channel, and the model at that channel. */
  private static Prediction truth(Kind kind, int qubits, boolean joint, long seed) {
    Channel gate = RandomOperators.channel(qubits, 2, Seeds.random(seed));
    Design design = Design.of(qubits, ReadoutSet.all(DataKind.valueOf(kind.name()), qubits));
    Dataset rows =
        Simulation.measure(gate, design.withPasses(0, 1, 3, 7), NoiseModel.NONE.exact(), 0).data();
    PassData data = new PassData(rows, Double.NaN);
    Unknowns unknowns = new Unknowns(data, joint);
    return new Prediction(data, unknowns, data.passes.length, unknowns.intended(gate));
  }

  private static double[] noise(int length, long seed) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  @Property(tries = 12, seed = "1")
  void withAPerfectApparatusItGivesTheOrdinaryMeans(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll boolean joint,
      @ForAll long seed) {
    Prediction at = truth(kind, qubits, joint, seed);
    assertArrayEquals(at.data.values, at.means, 1e-9);
  }

  @Property(tries = 12, seed = "2")
  void itsDerivativesAreThoseOfItsMeans(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll boolean joint,
      @ForAll long seed) {
    Prediction at = truth(kind, qubits, joint, seed);
    double[] step = noise(at.z.length, seed);
    double[] difference =
        Vectors.plus(
            at.at(Vectors.plus(at.z, 1e-6, step)).means,
            -1,
            at.at(Vectors.plus(at.z, -1e-6, step)).means);
    Prediction.Slopes slopes = at.new Slopes();
    double[] change = slopes.times(step);
    assertArrayEquals(Vectors.times(0.5e6, difference), change, 1e-6);

    double[] y = noise(change.length, seed + 1);
    assertEquals(Vectors.dot(y, change), Vectors.dot(slopes.adjoint(y, step.length), step), 1e-8);
  }

  @Property(tries = 4, seed = "3")
  void theInformationIsTheWeightedSquareOfTheDerivatives(@ForAll Kind kind, @ForAll long seed) {
    Prediction at = truth(kind, 1, false, seed);
    double[] step = noise(at.z.length, seed);
    double[] weights = noise(at.means.length, seed + 1);
    double[] change = at.new Slopes().times(step);
    Quadratic form =
        new Quadratic(at.new Slopes().information(weights, () -> false), new double[step.length]);
    assertEquals(
        IntStream.range(0, change.length)
            .mapToDouble(k -> weights[k] * change[k] * change[k])
            .sum(),
        Vectors.dot(step, form.times(step)),
        1e-9);
  }

  @Property(tries = 6, seed = "4")
  void aTurnOfTheFrameChangesNoMeanAndBringsTheApparatusNearer(
      @ForAll Kind kind, @ForAll boolean joint, @ForAll long seed) {
    Prediction meant = truth(kind, 2, joint, seed);
    Prediction from = meant.at(Vectors.plus(meant.z, 0.05, noise(meant.z.length, seed)));
    Prediction to = meant.at(Turns.towards(meant.z, meant.unknowns, from.z));
    assertArrayEquals(from.means, to.means, 1e-9);
    ToDoubleFunction<Prediction> distance =
        at ->
            Vectors.norm(
                Arrays.copyOfRange(
                    Vectors.plus(at.z, -1, meant.z), meant.unknowns.inputsFrom, at.z.length));
    assertTrue(distance.applyAsDouble(to) < distance.applyAsDouble(from));
  }

  /** Depolarising shrinks every eigenvalue but one, and a turn of the frame moves none. */
  @Property(tries = 20, seed = "5")
  void theFrameFreeFidelityOfADepolarisedGateIsItsFidelityInAnyFrame(
      @ForAll @IntRange(min = 1, max = 2) int qubits, @ForAll long seed) {
    UniformRandomProvider random = Seeds.random(seed);
    Unitary target = RandomOperators.unitary(qubits, random);
    Unitary frame = RandomOperators.unitary(qubits, random);
    Channel gate = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.01).truth(target, 0);
    assertEquals(
        1 - 0.01 * (1 - Math.pow(4, -qubits)),
        FrameFree.of(frame.channel().andThen(gate).andThen(frame.adjoint()), target),
        1e-8);
  }

  @Test
  void itSeesAWrongAngleButNotAWrongAxis() {
    Unitary target = Unitary.of(Paulis.matrix("X").evolution(0.6));
    Channel further = NoiseModel.NONE.withCoherent("X", 0.1).truth(target, 0);
    assertEquals(Math.pow(Math.cos(0.05), 2), FrameFree.of(further, target), 1e-9);
    Unitary aboutY = Unitary.of(Paulis.matrix("Y").evolution(0.6));
    assertEquals(1, FrameFree.of(aboutY.channel(), target), 1e-9);
  }

  /** One qubit's states are the unit ball, so the nearest one lies on the way to its centre. */
  @Property(tries = 20, seed = "6")
  void theConeProgramFindsTheNearestState(@ForAll long seed) {
    double[] point = Vectors.times(1.5, noise(3, seed));
    Cone ball = new Cone(Frame.choi(0, 1), 1, List.of(new Cone.Run(0, 1)));
    ConeProgram program =
        new ConeProgram(
            List.of(ball),
            new StoppingRule(
                Estimator.projected().solver().settings(), Estimator.projected().listener()));
    double[] found =
        program.solve(
            new Quadratic(new double[9], new double[] {1e6, 1e6, 1e6}), point, new double[3]);
    assertArrayEquals(Vectors.times(1 / Math.max(1, Vectors.norm(point)), point), found, 1e-5);
  }
}
