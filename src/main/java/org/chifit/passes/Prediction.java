package org.chifit.passes;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;

/**
 * The means p = e·Rᵏ·ρ of the first runs at one value z of the unknowns, and their derivatives J.
 */
final class Prediction {
  /** From this many unknowns on, the information is worth two cores. */
  private static final int MANY = 2000;

  final PassData data;
  final Unknowns unknowns;
  final int runs;
  final double[] z;
  final double[] means;

  private final Powers powers;
  private final Grid states;
  private final Grid effects;

  Prediction(PassData data, Unknowns unknowns, int runs, double[] z) {
    this.data = data;
    this.unknowns = unknowns;
    this.runs = runs;
    this.z = z;
    powers = new Powers(unknowns.gate(z, 1), Arrays.copyOf(data.passes, runs));
    states = unknowns.states(z);
    effects = unknowns.effects(z);
    means = new double[data.starts[runs]];
    for (int run = 0; run < runs; run++) {
      read(run, effects.times(power(run).times(states)), means);
    }
  }

  /** The same runs at other unknowns. */
  Prediction at(double[] other) {
    return new Prediction(data, unknowns, runs, other);
  }

  Grid gate() {
    return powers.of(1);
  }

  private Grid power(int run) {
    return powers.of(data.passes[run]);
  }

  private void read(int run, Grid table, double[] into) {
    for (int k = data.starts[run]; k < data.starts[run + 1]; k++) {
      into[k] += table.entries()[data.cells[k]];
    }
  }

  /** The derivatives at z. Safe to share between threads. */
  final class Slopes {
    /** A row for each unknown of the inputs, and of the read-outs: what it adds to their table. */
    private final Grid ofStates =
        differences(unknowns.inputsFrom, unknowns.readoutsFrom, unknowns::states, states);

    private final Grid ofEffects =
        differences(unknowns.readoutsFrom, unknowns.size, unknowns::effects, effects);
    private final Grid statesAcross = states.transposed();
    private final Grid effectsDown = effects.transposed();

    /** The tables are linear in each unknown, so a difference is the derivative. */
    private Grid differences(int from, int to, Function<double[], Grid> table, Grid here) {
      return Grid.ofRows(
          IntStream.range(from, to)
              .mapToObj(
                  k -> {
                    double[] moved =
                        table.apply(Vectors.plus(z, 1, Vectors.unit(z.length, k))).entries();
                    return Vectors.plus(moved, -1, here.entries());
                  })
              .toList());
    }

    /** J·step. */
    double[] times(double[] step) {
      double[] change = new double[means.length];
      if (moves(step, 0, unknowns.inputsFrom)) {
        List<Grid> slopes = powers.slopes(unknowns.gate(step, 0));
        for (int run = firstOfGate(); run < runs; run++) {
          read(
              run, effects.times(slopes.get(powers.place(data.passes[run])).times(states)), change);
        }
      }
      if (moves(step, unknowns.inputsFrom, unknowns.readoutsFrom)) {
        Grid moved = table(step, unknowns.inputsFrom, ofStates, states);
        for (int run = 0; run < runs; run++) {
          read(run, effects.times(power(run).times(moved)), change);
        }
      }
      if (moves(step, unknowns.readoutsFrom, unknowns.size)) {
        Grid moved = table(step, unknowns.readoutsFrom, ofEffects, effects);
        for (int run = 0; run < runs; run++) {
          read(run, moved.times(power(run).times(states)), change);
        }
      }
      return change;
    }

    private int firstOfGate() {
      return data.passes[0] == 0 ? 1 : 0;
    }

    private static boolean moves(double[] step, int from, int to) {
      for (int k = from; k < to; k++) {
        if (step[k] != 0) {
          return true;
        }
      }
      return false;
    }

    private static Grid table(double[] step, int from, Grid slopes, Grid like) {
      Grid table = Grid.zero(like.rows(), like.cols());
      for (int k = 0; k < slopes.rows(); k++) {
        if (step[from + k] != 0) {
          Dense.axpy(
              step[from + k],
              slopes.entries(),
              k * slopes.cols(),
              table.entries(),
              0,
              slopes.cols());
        }
      }
      return table;
    }

    /** Jᵀy; only its first entries, as far as {@code needed}, can be relied on. */
    double[] adjoint(double[] y, int needed) {
      List<Grid> ofPowers = powers.zeros();
      Grid onStates = Grid.zero(states.rows(), states.cols());
      Grid onEffects = Grid.zero(effects.rows(), effects.cols());
      for (int run = needed > unknowns.inputsFrom ? 0 : firstOfGate(); run < runs; run++) {
        Grid table = Grid.zero(effects.rows(), states.cols());
        for (int k = data.starts[run]; k < data.starts[run + 1]; k++) {
          table.entries()[data.cells[k]] += y[k];
        }
        Grid onOutputs = effectsDown.times(table);
        ofPowers.get(powers.place(data.passes[run])).add(onOutputs.times(statesAcross));
        if (needed > unknowns.inputsFrom) {
          Grid back = power(run).transposed();
          onStates.add(back.times(onOutputs));
          onEffects.add(table.times(statesAcross).times(back));
        }
      }
      double[] gradient = unknowns.ofGate(powers.gradient(ofPowers).entries());
      for (int k = unknowns.inputsFrom; k < needed; k++) {
        boolean input = k < unknowns.readoutsFrom;
        Grid slopes = input ? ofStates : ofEffects;
        int row = k - (input ? unknowns.inputsFrom : unknowns.readoutsFrom);
        gradient[k] =
            Dense.dot(
                slopes.entries(),
                row * slopes.cols(),
                (input ? onStates : onEffects).entries(),
                0,
                slopes.cols());
      }
      return gradient;
    }

    /** Jᵀ·diag(weights)·J, which is the information; unfinished if it is asked to stop. */
    double[] information(double[] weights, BooleanSupplier stop) {
      int n = z.length;
      double[] matrix = new double[n * n];
      for (int from = 0; from < n && !stop.getAsBoolean(); from += unknowns.paulis) {
        IntStream rows = IntStream.range(from, Math.min(n, from + unknowns.paulis));
        (n < MANY ? rows : rows.parallel())
            .forEach(
                i -> {
                  double[] change = times(Vectors.unit(n, i));
                  for (int k = 0; k < change.length; k++) {
                    change[k] *= weights[k];
                  }
                  double[] row = adjoint(change, i + 1);
                  for (int j = 0; j <= i; j++) {
                    matrix[i * n + j] = row[j];
                    matrix[j * n + i] = row[j];
                  }
                });
      }
      return matrix;
    }
  }
}
