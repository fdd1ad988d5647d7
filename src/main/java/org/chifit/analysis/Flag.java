package org.chifit.analysis;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.estimate.Method;

/**
 * One thing that an analysis can be told. Each constant is the flag of {@code chifit fit} with the
 * same name, and has the same values and the same default: {@link #TIME_LIMIT} is {@code
 * --time-limit}. The command line builds its flags and their help from this list.
 *
 * @param <T> the type of the value
 */
public final class Flag<T> {
  /** The flags that a command takes or leaves together. */
  @Internal
  public enum Group {
    MODEL,
    READING,
    APPARATUS,
    SOLVER,
    LIMITS,
    BOOTSTRAP,
    RUNNER,
    BUDGET,
    STATE,
    INTERVAL,
    GOODNESS
  }

  private static final List<Flag<?>> ALL = new ArrayList<>();

  public static final Flag<String> TARGET =
      text(
          Group.MODEL,
          "--target T",
          "The intended gate or state: a name such as cnot, 'rzz(pi/2)' or ghz, or a file.");
  public static final Flag<String> METHOD =
      text(Group.MODEL, "--method M", "The estimator: CHOICES. Default: mle for counts, else ls.");
  public static final Flag<String> BASIS =
      text(
          Group.MODEL,
          "--basis B",
          "pauli or pauli-error. Default: pauli, but pauli-error for cs with a target gate.");
  public static final Flag<String> EPSILON =
      text(
          Group.MODEL,
          "--epsilon E",
          "The largest residual, or min for just above the least. Default: from the noise, or by"
              + " cross-validation if none is known.");
  public static final Flag<Double> NOISE =
      number(
          Group.MODEL,
          "--noise SIGMA",
          "The standard deviation of each measured value (of re and of im for a peak).");
  public static final Flag<String> TRACE =
      text(
          Group.MODEL,
          "--trace C",
          "fixed, at-most for a lossy gate, free, or proportional. Default: fixed, but free for"
              + " trace-min.");
  public static final Flag<Integer> RANK =
      whole(
          Group.MODEL,
          "--rank R",
          "The largest rank that grad may give its estimate. Default: full.");
  public static final Flag<Double> SPARSE_WEIGHT =
      number(
          Group.MODEL,
          "--sparse-weight --lambda L",
          "The weight of fp-admm's sparse term, which takes up interference. Default: 1, at which"
              + " it stays empty.");

  public static final Flag<Integer> QISKIT_INPUTS =
      whole(
          Group.READING,
          "--qiskit-inputs 4|6",
          "The input states per qubit in Qiskit records. Default: 6 if a p_idx is above 3.");
  public static final Flag<String> PYGSTI_GATE =
      text(
          Group.READING,
          "--pygsti-gate LABEL",
          "The gate under test in a pyGSTi data set, such as Gcnot:0:1.");

  public static final Flag<Path> CALIBRATION =
      new Flag<>(
          Path.class,
          Group.APPARATUS,
          "--calibration FILE",
          "Estimate preparation and read-out errors from these counts, taken with no gate.");
  public static final Flag<String> DEVICE =
      text(
          Group.APPARATUS,
          "--device NAME|FILE",
          "Known preparation and read-out errors: a device by name or file.");
  public static final Flag<String> KEEP =
      text(
          Group.APPARATUS,
          "--keep 1,2",
          "Fit only these qubits, counted from 1 at the left, and trace out the others.");
  public static final Flag<String> OTHERS =
      text(
          Group.APPARATUS,
          "--others STATE",
          "With --keep, use only the rows in which the other qubits start in this state.");

  public static final Flag<String> SOLVER =
      text(
          Group.SOLVER,
          "--solver NAME|FILE",
          "A back end (default: splitting), or a solver configuration by name or file.");
  public static final Flag<Double> TOLERANCE =
      number(
          Group.LIMITS,
          "--tolerance GAP",
          "The relative gap that counts as solved. Default: 1e-6.");
  public static final Flag<Integer> MAX_ITERATIONS =
      whole(Group.LIMITS, "--max-iterations N", "Stop a solve after this many iterations.");
  public static final Flag<Double> TIME_LIMIT =
      number(
          Group.LIMITS,
          "--time-limit SECONDS",
          "Stop a fit after this long, with its best estimate so far.");

  public static final Flag<Integer> BOOTSTRAP =
      whole(
          Group.BOOTSTRAP,
          "--bootstrap N",
          "Fit N resamples, and show their spreads. These miss the estimator's bias.");
  public static final Flag<String> RESAMPLE =
      text(
          Group.BOOTSTRAP,
          "--resample KIND",
          "parametric (default) draws around the estimate, non-parametric around the measured"
              + " values.");
  public static final Flag<Boolean> SUPPORT =
      toggle(
          Group.BOOTSTRAP,
          "--support",
          "Find the rank that a state's data support. Implies --bootstrap 100.");
  public static final Flag<Long> SEED =
      new Flag<>(Long.class, Group.BOOTSTRAP, "--seed S", "Decides the resamples. Default: 1.");
  public static final Flag<Integer> THREADS =
      whole(Group.RUNNER, "--threads N", "Run this many fits at once. Default: one for each core.");
  public static final Flag<Boolean> SPARK =
      toggle(Group.RUNNER, "--spark", "Run the fits on Spark, under spark-submit.");

  public static final Flag<Boolean> BUDGET =
      toggle(
          Group.BUDGET,
          "--budget",
          "Show the error budget: a gate's rotation angles, Pauli rates and diamond distance; a"
              + " state's entropy, trace distance and concurrence.");
  public static final Flag<String> STABILISERS =
      text(
          Group.STATE,
          "--stabilisers --stabilizers G,…",
          "Show a state in the basis of these generators, such as XX,-ZZ; or target for the"
              + " target's own.");
  public static final Flag<String> CORRELATORS =
      text(
          Group.STATE,
          "--correlators P,…",
          "Show these Pauli correlators straight from a state's counts; or settings for each"
              + " setting's own.");
  public static final Flag<Double> CONFIDENCE =
      number(
          Group.INTERVAL,
          "--confidence LEVEL",
          "The level of the fidelity interval. Default: 0.95, and no interval above three qubits"
              + " for a gate or seven for a state.");
  public static final Flag<Boolean> NO_INTERVAL =
      toggle(Group.INTERVAL, "--no-interval", "Leave the fidelity interval out.");
  public static final Flag<Boolean> NO_GOODNESS =
      toggle(Group.GOODNESS, "--no-goodness", "Leave the goodness of fit out.");

  private final Class<T> type;
  private final Group group;
  private final List<String> names;
  private final String label;
  private final String help;

  /** {@code usage} holds the flag's names, and then a word for its value if it takes one. */
  private Flag(Class<T> type, Group group, String usage, String help) {
    List<String> words = List.of(usage.split(" ", -1));
    this.type = type;
    this.group = group;
    this.names = type == Boolean.class ? words : words.subList(0, words.size() - 1);
    this.label = words.get(words.size() - 1);
    this.help = help;
    ALL.add(this);
  }

  private static Flag<String> text(Group group, String usage, String help) {
    return new Flag<>(String.class, group, usage, help);
  }

  private static Flag<Double> number(Group group, String usage, String help) {
    return new Flag<>(Double.class, group, usage, help);
  }

  private static Flag<Integer> whole(Group group, String usage, String help) {
    return new Flag<>(Integer.class, group, usage, help);
  }

  private static Flag<Boolean> toggle(Group group, String usage, String help) {
    return new Flag<>(Boolean.class, group, usage, help);
  }

  /** Every flag, in the order of the help. */
  @Internal
  public static List<Flag<?>> all() {
    return List.copyOf(ALL);
  }

  /** The flag of this name, with or without its two dashes. */
  static Flag<?> named(String name) {
    String dashed = name.startsWith("--") ? name : "--" + name;
    for (Flag<?> flag : ALL) {
      if (flag.names.contains(dashed)) {
        return flag;
      }
    }
    List<String> known = ALL.stream().map(Flag::toString).toList();
    throw new BadInputException(
        "unknown flag " + dashed + "; choose from " + String.join(", ", known));
  }

  /** The value that this text stands for on the command line. */
  T parse(String text) {
    try {
      if (type == Double.class) {
        return type.cast(decimal(text));
      } else if (type == Integer.class) {
        return type.cast(Integer.valueOf(text));
      } else if (type == Long.class) {
        return type.cast(Long.valueOf(text));
      } else if (type != Boolean.class) {
        return type.cast(type == Path.class ? Path.of(text) : text);
      } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
        return type.cast(Boolean.valueOf(text));
      }
      throw new BadInputException(this + " takes true or false, not \"" + text + "\"");
    } catch (NumberFormatException | InvalidPathException e) {
      String kind =
          type == Path.class ? "file's name" : type == Double.class ? "number" : "whole number";
      throw new BadInputException(this + " takes a " + kind + ", not \"" + text + "\"", e);
    }
  }

  /**
   * A flag's number. Java's own syntax would take NaN, and {@code 1d} for one second.
   *
   * @throws NumberFormatException unless the text is a plain, finite decimal
   */
  @Internal
  public static double decimal(String text) {
    double value = new BigDecimal(text.strip()).doubleValue();
    if (Double.isInfinite(value)) {
      throw new NumberFormatException(text + " is too large");
    }
    return value;
  }

  /** The class of the value. */
  @Internal
  public Class<T> type() {
    return type;
  }

  /** The flags that it comes with. */
  @Internal
  public Group group() {
    return group;
  }

  /** Its spellings, the usual one first. */
  @Internal
  public List<String> names() {
    return names;
  }

  /** What the help calls its value. */
  @Internal
  public String label() {
    return label;
  }

  /** The values that the help lists and a shell completes; often none. */
  @Internal
  public List<String> choices() {
    List<String> choices = new ArrayList<>();
    if (equals(METHOD)) {
      for (Method method : Method.values()) {
        choices.add(method.label());
      }
    }
    return choices;
  }

  /** Its sentences in the help. */
  @Internal
  public String help() {
    return help.replace("CHOICES", String.join(", ", choices()));
  }

  /** Its name on the command line, such as {@code --time-limit}. */
  @Override
  public String toString() {
    return names.get(0);
  }
}
