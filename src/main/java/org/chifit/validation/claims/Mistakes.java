package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Relabelling;
import org.chifit.operator.Bloch;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.verdict.Diagnosis;
import org.jspecify.annotations.Nullable;

/** Plants a user's mistake, or a fault of the apparatus, in simulated data. */
final class Mistakes {
  private Mistakes() {}

  /** The data with this mistake, or null if such data cannot have it. */
  static @Nullable Dataset planted(Diagnosis.Kind kind, Simulation run, long seed) {
    Dataset data = run.data();
    UniformRandomProvider random = Seeds.random(seed, 1);
    boolean outcomes = data.kind().listsAllOutcomes();
    return switch (kind) {
      case BIT_ORDER -> relabelled(data, new Relabelling(false, true, false, false, 1));
      case QUBIT_ORDER -> relabelled(data, new Relabelling(true, true, false, false, 1));
      case FLIPPED_OUTCOMES -> relabelled(data, new Relabelling(false, false, true, false, 1));
      case CONJUGATE -> relabelled(data, new Relabelling(false, false, false, true, 1));
      case SCALE -> {
        // Per cent, raw areas, or a reference that was too weak.
        double[] factors = {100, Math.pow(10, random.nextDouble(2, 7)), random.nextDouble(1.1, 2)};
        yield data.kind().isCounted() ? null : scaled(data, factors[random.nextInt(3)]);
      }
      case PROBABILITIES -> outcomes ? scaled(data, 1.0 / run.noise().shots().orElseThrow()) : null;
      case MISSING_OUTCOMES -> outcomes ? firstOutcomes(data) : null;
      case Z_PHASES -> {
        Unitary phases =
            product(data.outputQubits(), qubit -> Gates.rz(random.nextDouble(-Math.PI, Math.PI)));
        yield again(run, run.truth().andThen(phases), data, seed);
      }
      case POOLED -> {
        Channel worse =
            NoiseModel.NONE
                .with(Effect.DEPOLARISING, random.nextDouble(0.05, 0.5))
                .with(Effect.RANDOM_COHERENT, random.nextDouble(0.5))
                .truth(run.truth(), seed);
        Dataset later = again(run, worse, data, Seeds.derive(seed, 1));
        yield Dataset.merge(List.of(data, later))
            .withParts(Map.of("run", Map.of("1", data, "2", later)));
      }
    };
  }

  private static @Nullable Dataset relabelled(Dataset data, Relabelling change) {
    return change.obstacle(data.kind()) == null ? change.apply(data) : null;
  }

  private static Dataset scaled(Dataset data, double factor) {
    return new Relabelling(false, false, false, false, factor).apply(data);
  }

  private static @Nullable Dataset firstOutcomes(Dataset data) {
    List<Measurement> rows = new ArrayList<>();
    for (Measurement row : data.measurements()) {
      if (row.reading(0) > 0) {
        rows.add(row.with(Arrays.copyOf(new double[] {row.reading(0)}, row.equations()), 0));
      }
    }
    return rows.isEmpty() ? null : Dataset.of(rows);
  }

  private static Dataset again(Simulation run, Channel truth, Dataset rows, long seed) {
    return Simulation.measure(truth, Design.of(rows), run.noise(), seed).data();
  }

  private static Unitary product(int qubits, IntFunction<Unitary> factor) {
    return IntStream.range(0, qubits).mapToObj(factor).reduce(Unitary::tensor).orElseThrow();
  }

  /** Faulty data, with the fidelity of the gate or state itself, averaged over the run. */
  record Faulty(Dataset data, double fidelity) {}

  /** A rotation and a decay, each of a random size, that grow steadily from setting to setting. */
  static Faulty drifting(Simulation run, Target target, long seed) {
    UniformRandomProvider random = Seeds.random(seed, 1);
    double angle = random.nextDouble(0.6);
    double decay = random.nextDouble(0.2);
    int count = run.data().settings().size();
    List<Channel> truths = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double share = (double) k / count;
      truths.add(
          NoiseModel.NONE
              .with(Effect.RANDOM_COHERENT, share * angle)
              .with(Effect.DEPOLARISING, share * decay)
              .truth(run.truth(), seed));
    }
    double fidelity =
        truths.stream().mapToDouble(truth -> truth.fidelity(target)).average().orElseThrow();
    return new Faulty(bySetting(run, (k, row) -> truths.get(k), seed), fidelity);
  }

  /** Each qubit's pulses about X and about Y, for inputs and read-outs, are up to 15% off. */
  static Faulty overRotated(Simulation run, Target target, long seed) {
    int qubits = run.data().outputQubits();
    double[] errors = Seeds.random(seed, 1).doubles(2L * qubits, -0.15, 0.15).toArray();
    boolean rotations = run.data().kind().isEnsemble();
    Dataset data =
        bySetting(
            run,
            (k, row) -> {
              String letters = row.settingLabel().substring(row.settingLabel().length() - qubits);
              Channel read =
                  run.truth()
                      .andThen(
                          product(
                              qubits,
                              q -> {
                                double x = letters.charAt(q) == 'X' ? 1 : 0;
                                double y = letters.charAt(q) == 'Y' ? 1 : 0;
                                // NMR names the pulse; a basis names the axis that the pulse brings
                                // to Z.
                                return rotations
                                    ? excess(errors, q, x, y)
                                    : excess(errors, q, y, -x);
                              }));
              return row.input().qubits() == 0
                  ? read
                  : product(
                          qubits,
                          q -> {
                            Bloch b = row.input().factor(q);
                            return excess(errors, q, b.z() < 0 ? 2 : -b.y(), b.x());
                          })
                      .channel()
                      .andThen(read);
            },
            seed);
    return new Faulty(data, run.truth().fidelity(target));
  }

  /** What a pulse of so many quarter turns about X or Y adds to the intended one. */
  private static Unitary excess(double[] errors, int qubit, double x, double y) {
    return Gates.rx(x * errors[2 * qubit] * Math.PI / 2)
        .andThen(Gates.ry(y * errors[2 * qubit + 1] * Math.PI / 2));
  }

  private static Dataset bySetting(
      Simulation run, BiFunction<Integer, Measurement, Channel> truth, long seed) {
    List<Dataset> parts = new ArrayList<>();
    for (List<Integer> setting : run.data().settings()) {
      Dataset rows = run.data().subset(setting.stream().mapToInt(Integer::intValue).toArray());
      parts.add(
          again(
              run,
              truth.apply(parts.size(), rows.measurements().get(0)),
              rows,
              Seeds.derive(seed, parts.size())));
    }
    return Dataset.merge(parts);
  }
}
