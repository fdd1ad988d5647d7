package org.chifit.analysis;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;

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
    CONVENTIONS,
    APPARATUS,
    SOLVER,
    LIMITS,
    BOOTSTRAP,
    RUNNER,
    BUDGET,
    PASSES,
    STATE,
    INTERVAL,
    GOODNESS,
    DETAILS;

    /** {@code words} are the flag's names, and then a word for its value if it takes one. */
    private <T> Flag<T> flag(Class<T> type, String words, String help) {
      List<String> all = List.of(words.split(" ", -1));
      List<String> names = type == Boolean.class ? all : all.subList(0, all.size() - 1);
      return new Flag<>(new Usage<>(this, type, names, all.get(all.size() - 1), help));
    }

    private Flag<String> text(String words, String help) {
      return flag(String.class, words, help);
    }

    private Flag<Double> number(String words, String help) {
      return flag(Double.class, words, help);
    }

    private Flag<Integer> whole(String words, String help) {
      return flag(Integer.class, words, help);
    }

    private Flag<Boolean> toggle(String words, String help) {
      return flag(Boolean.class, words, help);
    }
  }

  /**
   * How a flag is written: its spellings, the usual one first, and its value's name in the help.
   */
  @Internal
  public record Usage<T>(
      Group group, Class<T> type, List<String> names, String label, String help) {}

  private static final List<Flag<?>> ALL = new ArrayList<>();

  public static final Flag<String> TARGET =
      Group.MODEL.text(
          "--target T",
          "The intended gate or state: a name such as cnot, 'rzz(pi/2)' or ghz, or a file.");
  public static final Flag<String> UP_TO =
      Group.MODEL.text(
          "--up-to z-phases",
          "Let the target be followed by the rotation of each qubit about Z that fits best.");

  public static final Flag<String> METHOD =
      Group.MODEL.text(
          "--method M",
          "The estimator: ${COMPLETION-CANDIDATES}. Default: mle for counts, else ls.");
  public static final Flag<String> BASIS =
      Group.MODEL.text(
          "--basis B",
          "pauli or pauli-error. Default: pauli, but pauli-error for cs with a target gate.");
  public static final Flag<String> EPSILON =
      Group.MODEL.text(
          "--epsilon E",
          "The largest residual, or min for just above the least. Default: from the noise, or by"
              + " cross-validation if none is known.");
  public static final Flag<Double> NOISE =
      Group.MODEL.number(
          "--noise SIGMA",
          "The standard deviation of each measured value (of re and of im for a peak).");
  public static final Flag<String> TRACE =
      Group.MODEL.text(
          "--trace C",
          "fixed, at-most for a lossy gate, free, or proportional. Default: fixed, but free for"
              + " trace-min.");
  public static final Flag<Integer> RANK =
      Group.MODEL.whole(
          "--rank R", "The largest rank that grad may give its estimate. Default: full.");
  public static final Flag<Double> SPARSE_WEIGHT =
      Group.MODEL.number(
          "--sparse-weight --lambda L",
          "The weight of fp-admm's sparse term, which takes up interference. Default: 1, at which"
              + " it stays empty.");

  public static final Flag<String> COLUMNS =
      Group.READING.text(
          "--columns NAME=OWN,…",
          "A table's own names, as in input=prep_a+prep_b,count=N. + joins one column per qubit.");
  public static final Flag<String> VALUES =
      Group.READING.text(
          "--values KIND",
          "What a table holds: counts, probabilities, or shots for one a row. Default: by its header.");
  public static final Flag<Integer> OUTCOME_BASE =
      Group.READING.whole(
          "--outcome-base 2|10",
          "Whether a table's outcomes are bits or integers. Default: by their digits.");
  public static final Flag<Path> LABELS =
      Group.READING.flag(
          Path.class, "--labels FILE", "Names for your own states and read-outs, as YAML or JSON.");
  public static final Flag<Boolean> DETECTOR =
      Group.READING.toggle(
          "--detector",
          "The read-out itself is unknown: the table has inputs and outcomes, and no basis.");
  public static final Flag<Integer> QISKIT_INPUTS =
      Group.READING.whole(
          "--qiskit-inputs 4|6",
          "The input states per qubit in Qiskit records. Default: 6 if a p_idx is above 3.");
  public static final Flag<String> QISKIT_EXPERIMENT =
      Group.READING.text(
          "--qiskit-experiment N", "The part of a Qiskit batch or parallel experiment, from 0.");
  public static final Flag<String> PYGSTI_GATE =
      Group.READING.text(
          "--pygsti-gate LABEL", "The gate under test in a pyGSTi data set, such as Gcnot:0:1.");

  public static final Flag<String> PASSES =
      Group.READING.text(
          "--passes auto|0,1,…",
          "auto also reads the circuits of a pyGSTi data set that repeat the gate. A list keeps only those passes, of any data.");

  public static final Flag<String> QUBIT_ORDER =
      Group.CONVENTIONS.text(
          "--qubit-order left|right",
          "Where qubit 1 stands in the files' labels and outcomes. Default: left.");

  public static final Flag<String> BIT_ORDER =
      Group.CONVENTIONS.text(
          "--bit-order left|right", "The same for outcomes alone. Default: as --qubit-order.");

  public static final Flag<Boolean> FLIP_OUTCOMES =
      Group.CONVENTIONS.toggle(
          "--flip-outcomes", "In the files, the outcome 1 stands for the eigenvalue +1.");

  public static final Flag<Boolean> CONJUGATE =
      Group.CONVENTIONS.toggle("--conjugate", "In the files, Y has the other sign.");

  public static final Flag<Double> SCALE =
      Group.CONVENTIONS.number(
          "--scale F",
          "Multiply the values with their sigma, or the counts with their shots. --noise is that of the products.");

  public static final Flag<Path> CALIBRATION =
      Group.APPARATUS.flag(
          Path.class,
          "--calibration FILE",
          "Estimate preparation and read-out errors from these counts, taken with no gate.");
  public static final Flag<String> DEVICE =
      Group.APPARATUS.text(
          "--device NAME|FILE",
          "Known preparation and read-out errors: a device by name or file, or the result of --detector.");
  public static final Flag<Path> ASSIGNMENT =
      Group.APPARATUS.flag(
          Path.class,
          "--assignment FILE",
          "Known read-out errors: a confusion matrix as a bare table.");
  public static final Flag<String> TRUE_OUTCOMES =
      Group.APPARATUS.text(
          "--true-outcomes SIDE",
          "Whether that matrix has the true outcomes in its rows or columns. Default: those that add up to 1.");
  public static final Flag<String> KEEP =
      Group.APPARATUS.text(
          "--keep 1,2",
          "Fit only these qubits, counted from 1 at the left, and trace out the others.");
  public static final Flag<String> OTHERS =
      Group.APPARATUS.text(
          "--others STATE",
          "With --keep, use only the rows in which the other qubits start in this state.");

  public static final Flag<String> GATE_ON =
      Group.APPARATUS.text(
          "--gate-on 1,2", "The gate acts on these qubits, and the others are ideal bystanders.");

  public static final Flag<String> HERALD =
      Group.APPARATUS.text(
          "--herald H", "Estimate the gate of the trials with this value in the herald column.");

  public static final Flag<String> SOLVER =
      Group.SOLVER.text(
          "--solver NAME|FILE",
          "A back end (default: splitting), or a solver configuration by name or file.");
  public static final Flag<Double> TOLERANCE =
      Group.LIMITS.number(
          "--tolerance GAP", "The relative gap that counts as solved. Default: 1e-6.");
  public static final Flag<Integer> MAX_ITERATIONS =
      Group.LIMITS.whole("--max-iterations N", "Stop a solve after this many iterations.");
  public static final Flag<Double> TIME_LIMIT =
      Group.LIMITS.number(
          "--time-limit SECONDS", "Stop a fit after this long, with its best estimate so far.");

  public static final Flag<Integer> BOOTSTRAP =
      Group.BOOTSTRAP.whole(
          "--bootstrap N",
          "Fit N resamples, and show their spreads. These miss the estimator's bias.");
  public static final Flag<String> RESAMPLE =
      Group.BOOTSTRAP.text(
          "--resample KIND",
          "parametric (default) draws around the estimate, non-parametric around the measured"
              + " values.");
  public static final Flag<Boolean> SUPPORT =
      Group.BOOTSTRAP.toggle(
          "--support", "Find the rank that a state's data support. Implies --bootstrap 100.");
  public static final Flag<Long> SEED =
      Group.BOOTSTRAP.flag(Long.class, "--seed S", "Decides the resamples. Default: 1.");
  public static final Flag<Integer> THREADS =
      Group.RUNNER.whole("--threads N", "Run this many fits at once. Default: one for each core.");
  public static final Flag<Boolean> SPARK =
      Group.RUNNER.toggle("--spark", "Run the fits on Spark, under spark-submit.");

  public static final Flag<Boolean> BUDGET =
      Group.BUDGET.toggle(
          "--budget",
          "Show the error budget: a gate's rotation angles, Pauli rates and diamond distance; a"
              + " state's entropy, trace distance and concurrence.");
  public static final Flag<String> APPARATUS =
      Group.PASSES.text(
          "--apparatus KIND",
          "With passes, whether inputs and read-outs are local to each qubit, or joint. Default: auto, which takes joint ones if the data reject local ones.");

  public static final Flag<String> STABILISERS =
      Group.STATE.text(
          "--stabilisers --stabilizers G,…",
          "Show a state in the basis of these generators, such as XX,-ZZ; or target for the"
              + " target's own.");
  public static final Flag<String> CORRELATORS =
      Group.STATE.text(
          "--correlators P,…",
          "Show these Pauli correlators straight from a state's counts; or settings for each"
              + " setting's own.");
  public static final Flag<Double> CONFIDENCE =
      Group.INTERVAL.number(
          "--confidence LEVEL",
          "The level of the fidelity interval. Default: 0.95, and no interval above three qubits"
              + " for a gate or seven for a state.");
  public static final Flag<Boolean> NO_INTERVAL =
      Group.INTERVAL.toggle("--no-interval", "Leave the fidelity interval out.");
  public static final Flag<Boolean> NO_GOODNESS =
      Group.GOODNESS.toggle("--no-goodness", "Leave the goodness of fit out.");

  public static final Flag<Boolean> DETAILS =
      Group.DETAILS.toggle(
          "--details",
          "Add the goodness of fit, the largest entries and the solve to the summary.");

  private final Usage<T> usage;

  private Flag(Usage<T> usage) {
    this.usage = usage;
    ALL.add(this);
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
      if (flag.usage.names.contains(dashed)) {
        return flag;
      }
    }
    List<String> known = ALL.stream().map(Flag::toString).toList();
    throw new BadInputException(
        "unknown flag " + dashed + "; choose from " + String.join(", ", known));
  }

  /** The value that this text stands for on the command line. */
  T parse(String text) {
    Class<T> type = usage.type;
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

  /** How it is written. */
  @Internal
  public Usage<T> usage() {
    return usage;
  }

  /** Its name on the command line, such as {@code --time-limit}. */
  @Override
  public String toString() {
    return usage.names.get(0);
  }
}
