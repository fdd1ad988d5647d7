package org.chifit.io.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Angles;

/**
 * The first columns of a program's matrix. Every gate is expanded into U, CX and gphase, each of
 * which costs one pass over those columns.
 */
final class Evaluation {
  private static final int MOST_STEPS = 1_000_000;
  private static final int DEEPEST = 100;

  /** What rounding leaves of a zero, as of cos(π/2). */
  private static final double RESIDUE = 1e-14;

  private static final Pattern CONSTANT =
      Pattern.compile(
          "(?s)const\\s++(?:float|angle|u?int)[\\[\\]\\d\\s]++" + Syntax.NAME + "\\s*+=(.*);");

  private static final Map<String, List<Integer>> BUILT_IN =
      Map.of("U", List.of(3, 1), "CX", List.of(0, 2), "gphase", List.of(1, 0));

  /** The values of names, the bits of operands, and the gates that hide standard ones. */
  private record Scope(
      Map<String, Double> values,
      Function<String, List<Integer>> bits,
      Map<String, Definition> gates) {}

  /** A step acts on the rows whose bits under the mask have this value. */
  private record Context(int mask, int value, boolean inverse, int depth) {
    Context controlled(int bit, boolean on) {
      return new Context(mask | bit, on ? value | bit : value, inverse, depth);
    }

    Context inverted() {
      return new Context(mask, value, !inverse, depth);
    }
  }

  private final Map<String, Double> constants =
      new HashMap<>(Map.of("tau", 2 * Math.PI, "τ", 2 * Math.PI, "euler", Math.E));
  private final int rows;
  private final int cols;
  private final double[] re;
  private final double[] im;
  private int steps;

  private Evaluation(int rows, int cols) {
    this.rows = rows;
    this.cols = cols;
    re = new double[rows * cols];
    im = new double[rows * cols];
    for (int k = 0; k < cols; k++) {
      re[k * cols + k] = 1;
    }
  }

  static ComplexMatrix columns(QasmGate program, int cols) {
    Evaluation matrix = new Evaluation(1 << program.width(), cols);
    Scope scope = new Scope(matrix.constants, program::bits, new HashMap<>());
    for (String statement : program.definitions()) {
      BadInputException.check(Messages.quote(statement), () -> declare(statement, scope));
    }
    if (program.body().isEmpty() && !scope.gates.isEmpty()) {
      throw new BadInputException(
          "the program defines a gate but applies none; add a call such as g q[0],q[1];");
    }
    for (String statement : program.body()) {
      BadInputException.check(
          Messages.quote(statement),
          () -> matrix.run(statement, scope, new Context(0, 0, false, 0)));
    }
    for (double[] part : List.of(matrix.re, matrix.im)) {
      for (int k = 0; k < part.length; k++) {
        part[k] = Math.abs(part[k]) < RESIDUE ? 0 : part[k];
      }
    }
    return ComplexMatrix.of(matrix.rows, cols, matrix.re, matrix.im);
  }

  private static void declare(String statement, Scope scope) {
    Matcher constant = CONSTANT.matcher(statement);
    if (constant.matches()) {
      scope.values.put(constant.group(1), Angles.parse(constant.group(2), scope.values));
    } else if (statement.startsWith("gate")) {
      Definition gate = Definition.parse(statement);
      if (scope.gates.put(gate.head().name(), gate) != null) {
        throw new BadInputException("the gate is defined twice; remove one definition");
      }
    } else if (!statement.startsWith("opaque delay")) {
      throw unsupported();
    }
  }

  private static BadInputException unsupported() {
    return new BadInputException(
        "a target may hold only registers, constants, gate definitions, gates and barriers; write"
            + " loops out and give every parameter a value");
  }

  private void run(String statement, Scope scope, Context context) {
    if (statement.matches("(?s)(barrier|delay)\\b.*")) {
      return;
    }
    Call call =
        Call.parse(statement)
            .filter(it -> !QasmGate.KEYWORDS.contains(it.name()))
            .orElseThrow(Evaluation::unsupported);
    List<Double> angles = call.angles().stream().map(a -> Angles.parse(a, scope.values)).toList();
    List<List<Integer>> operands = call.operands().stream().map(scope.bits).toList();
    int length = operands.stream().mapToInt(List::size).max().orElse(1);
    for (int k = 0; k < length; k++) {
      List<Integer> bits = new ArrayList<>();
      for (List<Integer> operand : operands) {
        if (operand.size() != 1 && operand.size() != length) {
          throw new BadInputException("its registers differ in size; name single qubits");
        }
        bits.add(operand.get(operand.size() == 1 ? 0 : k));
      }
      if (new HashSet<>(bits).size() < bits.size()) {
        throw new BadInputException("it names one qubit twice");
      }
      modify(call, angles, bits, scope, context);
    }
  }

  /** The modifiers commute, since a power is whole. */
  private void modify(
      Call call, List<Double> angles, List<Integer> bits, Scope scope, Context outer) {
    Context context = outer;
    int controls = 0;
    double power = 1;
    for (Call modifier : call.modifiers()) {
      double n =
          modifier.angles().isEmpty() ? 1 : Angles.parse(modifier.angles().get(0), scope.values);
      if (n != Math.rint(n)) {
        throw new BadInputException(
            modifier.name()
                + " needs a whole number; write a root as a rotation, such as rx(pi/2)");
      }
      switch (modifier.name()) {
        case "inv" -> power = -power;
        case "pow" -> power *= n;
        case "ctrl", "negctrl" -> {
          if (n < 1 || controls + n > bits.size()) {
            throw new BadInputException("each control needs a qubit, before those of the gate");
          }
          for (int k = 0; k < n; k++) {
            context = context.controlled(bits.get(controls++), modifier.name().equals("ctrl"));
          }
        }
        default -> throw new BadInputException("the modifiers are ctrl, negctrl, inv and pow");
      }
    }
    List<Integer> targets = bits.subList(controls, bits.size());
    for (int k = 0; k < Math.abs(power); k++) {
      apply(call.name(), angles, targets, scope, power < 0 ? context.inverted() : context);
    }
  }

  private void apply(
      String name, List<Double> angles, List<Integer> bits, Scope scope, Context context) {
    if (++steps > MOST_STEPS || context.depth > DEEPEST) {
      throw new BadInputException(
          "the circuit takes over a million steps, or its definitions nest over "
              + DEEPEST
              + " deep; give its matrix instead");
    }
    List<Integer> arity = BUILT_IN.get(name);
    if (arity != null) {
      requireArity(name, arity.get(0), arity.get(1), angles, bits);
      builtIn(name, angles, bits, context);
      return;
    }
    Definition own = scope.gates.get(name);
    Definition gate = own == null ? StandardGates.get(name) : own;
    Call head = gate.head();
    requireArity(name, head.angles().size(), head.operands().size(), angles, bits);
    Map<String, Double> values = new HashMap<>(constants);
    for (int k = 0; k < angles.size(); k++) {
      values.put(head.angles().get(k), angles.get(k));
    }
    Function<String, List<Integer>> operands =
        operand -> {
          if (!head.operands().contains(operand)) {
            throw new BadInputException(
                "the gate " + name + " has no qubit " + Messages.quote(operand));
          }
          return List.of(bits.get(head.operands().indexOf(operand)));
        };
    Scope inner = new Scope(values, operands, own == null ? Map.of() : scope.gates);
    Context deeper = new Context(context.mask, context.value, context.inverse, context.depth + 1);
    int size = gate.body().size();
    for (int k = 0; k < size; k++) {
      run(gate.body().get(context.inverse ? size - 1 - k : k), inner, deeper);
    }
  }

  private static void requireArity(
      String name, int angles, int qubits, List<Double> given, List<Integer> bits) {
    if (given.size() != angles || bits.size() != qubits) {
      throw new BadInputException(
          name
              + " takes "
              + (angles == 1 ? "1 angle" : angles + " angles")
              + " and "
              + (qubits == 1 ? "1 qubit" : qubits + " qubits"));
    }
  }

  private void builtIn(String name, List<Double> angles, List<Integer> bits, Context context) {
    double sign = context.inverse ? -1 : 1;
    switch (name) {
      case "gphase" -> phase(sign * angles.get(0), context);
      case "CX" -> mix(0, 1, 1, bits.get(1), context.controlled(bits.get(0), true));
      default -> {
        // U(θ,φ,λ) = p(φ)·ry(θ)·p(λ)
        Context one = context.controlled(bits.get(0), true);
        double sin = sign * Math.sin(angles.get(0) / 2);
        phase(sign * angles.get(context.inverse ? 1 : 2), one);
        mix(Math.cos(angles.get(0) / 2), -sin, sin, bits.get(0), context);
        phase(sign * angles.get(context.inverse ? 2 : 1), one);
      }
    }
  }

  private void phase(double angle, Context where) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int row = 0; row < rows; row++) {
      if ((row & where.mask) == where.value) {
        for (int k = row * cols; k < (row + 1) * cols; k++) {
          double real = re[k];
          re[k] = cos * real - sin * im[k];
          im[k] = cos * im[k] + sin * real;
        }
      }
    }
  }

  /** Applies the real matrix [[diagonal, upper], [lower, diagonal]] to one qubit. */
  private void mix(double diagonal, double upper, double lower, int bit, Context where) {
    for (double[] part : List.of(re, im)) {
      for (int row = 0; row < rows; row++) {
        if ((row & (where.mask | bit)) == where.value) {
          for (int k = row * cols; k < (row + 1) * cols; k++) {
            double zero = part[k];
            double one = part[k + bit * cols];
            part[k] = diagonal * zero + upper * one;
            part[k + bit * cols] = lower * zero + diagonal * one;
          }
        }
      }
    }
  }
}
