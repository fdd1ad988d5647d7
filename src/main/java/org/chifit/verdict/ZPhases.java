package org.chifit.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chifit.Internal;
import org.chifit.Text;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;

/** A rotation about Z of each qubit after a target, which a laboratory often undoes in software. */
@Internal
public final class ZPhases {
  private static final int MOST_SWEEPS = 30;

  private final Target target;
  private final double[] angles;

  private ZPhases(Target target) {
    this.target = target;
    angles = new double[target.outputQubits()];
  }

  /** The rotations that give this estimate its highest fidelity. */
  public static ZPhases nearest(Target target, Channel estimate) {
    return fitted(target, UnaryOperator.identity(), estimate.coordinates(), 1e-9);
  }

  /**
   * The rotations at which the prediction is most nearly parallel to the values. It is A + B·cos θ
   * + C·sin θ in each angle, so they are found one at a time, from three predictions each.
   */
  static ZPhases fitted(
      Target target, UnaryOperator<double[]> predict, double[] values, double accuracy) {
    ZPhases phases = new ZPhases(target);
    double[] x = target.channel().coordinates();
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > accuracy; sweep++) {
      change = 0;
      for (int q = 0; q < phases.angles.length; q++) {
        double[] now = predict.apply(x);
        double[] a =
            Vectors.times(0.5, Vectors.plus(now, 1, predict.apply(phases.turned(x, q, Math.PI))));
        double[] c = Vectors.plus(predict.apply(phases.turned(x, q, Math.PI / 2)), -1, a);
        double step = bestAngle(new double[][] {a, Vectors.plus(now, -1, a), c}, values);
        x = phases.turned(x, q, step);
        phases.angles[q] = Math.IEEEremainder(phases.angles[q] + step, 2 * Math.PI);
        change = Math.max(change, Math.abs(step));
      }
    }
    return phases;
  }

  /** Searches ever finer grids. An angle that gains nothing stays 0. */
  private static double bestAngle(double[][] terms, double[] values) {
    double[] along = new double[3];
    double[] gram = new double[9];
    for (int k = 0; k < gram.length; k++) {
      gram[k] = Vectors.dot(terms[k / 3], terms[k % 3]);
    }
    for (int k = 0; k < along.length; k++) {
      along[k] = Vectors.dot(terms[k], values);
    }
    double best = 0;
    double most = cosine(0, along, gram);
    for (double step = Math.PI / 16; step > 1e-7; step /= 16) {
      double centre = best;
      for (int k = -16; k <= 16; k++) {
        double score = cosine(centre + k * step, along, gram);
        if (score > most + 1e-13 * Math.abs(most)) {
          most = score;
          best = centre + k * step;
        }
      }
    }
    return best;
  }

  private static double cosine(double angle, double[] along, double[] gram) {
    double[] mix = {1, Math.cos(angle), Math.sin(angle)};
    double square = 0;
    for (int k = 0; k < gram.length; k++) {
      square += mix[k / 3] * mix[k % 3] * gram[k];
    }
    return square > 1e-18 ? Vectors.dot(mix, along) / Math.sqrt(square) : 0;
  }

  /** The coordinates after a rotation of one output qubit, which takes X towards Y. */
  private double[] turned(double[] x, int qubit, double angle) {
    int stride = x.length >> (2 * (qubit + 1));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] turned = x.clone();
    for (int block = 0; block < x.length; block += 4 * stride) {
      for (int k = block + stride; k < block + 2 * stride; k++) {
        turned[k] = cos * x[k] - sin * x[k + stride];
        turned[k + stride] = sin * x[k] + cos * x[k + stride];
      }
    }
    return turned;
  }

  /** The angle θ of each qubit's exp(−iθZ/2), from −π to π. */
  public double[] angles() {
    return angles.clone();
  }

  /** The angles as {@code 0.400, -1.100 rad}. */
  public String words() {
    List<String> words = new ArrayList<>();
    for (double angle : angles) {
      words.add(Text.fixed(angle, 3));
    }
    return String.join(", ", words) + " rad";
  }

  /** The target, followed by the rotations. */
  public Target target() {
    if (target instanceof Unitary gate) {
      Unitary all = Gates.rz(angles[0]);
      for (int q = 1; q < angles.length; q++) {
        all = all.tensor(Gates.rz(angles[q]));
      }
      return gate.andThen(all);
    }
    double[] x = target.channel().coordinates();
    for (int q = 0; q < angles.length; q++) {
      x = turned(x, q, angles[q]);
    }
    Channel channel = Channel.ofCoordinates(target.inputQubits(), angles.length, x);
    return target instanceof State ? channel.state() : channel;
  }
}
