package org.chifit.io.qasm;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;
import org.chifit.operator.Angles;
import org.chifit.operator.Gates;

/** Turns a target's name, such as {@code ecr} or {@code h,rx(pi/2)}, into a circuit. */
public final class GateNames {
  /** The gates of {@link Gates} that have no width of their own. */
  private static final Set<String> ANY_WIDTH = Set.of("i", "ms", "collective");

  private final List<String> statements = new ArrayList<>();
  private int width;

  private GateNames() {}

  /** Every name, without its angles, in alphabetical order. */
  public static Set<String> all() {
    Set<String> names = new TreeSet<>(StandardGates.ALL.keySet());
    names.addAll(ANY_WIDTH);
    return names;
  }

  /** The names that take no angles. */
  public static List<String> plain() {
    return all().stream().filter(name -> angles(name) == 0).toList();
  }

  private static int angles(String name) {
    return ANY_WIDTH.contains(name)
        ? (name.equals("i") ? 0 : 2)
        : StandardGates.get(name).head().angles().size();
  }

  /** Whether this is a list of factors, with commas outside its brackets. */
  public static boolean isProduct(String name) {
    return Syntax.split(name, ',').size() > 1;
  }

  /** A question that offers the names nearest to each unknown factor, or nothing. */
  public static String suggestion(String typed, Collection<String> known) {
    List<String> near =
        Syntax.split(typed, ',').stream()
            .map(factor -> factor.replaceFirst("(?s)\\(.*", "").strip())
            .filter(head -> !known.contains(head))
            .flatMap(head -> known.stream().filter(name -> Messages.resembles(head, name)))
            .distinct()
            .limit(6)
            .toList();
    return near.isEmpty() ? "" : "did you mean " + String.join(" or ", near) + "? Otherwise, ";
  }

  /**
   * The circuit of this name, in either case; empty if there is none. Wrong angles are refused.
   *
   * @param qubits as for {@link Gates#find}; a factor of a product has its least width
   */
  public static Optional<QasmGate> find(String name, int qubits, boolean version3) {
    List<Call> factors = new ArrayList<>();
    for (String factor : Syntax.split(name.toLowerCase(Locale.ROOT), ',')) {
      Optional<Call> call =
          Call.parse(factor)
              .filter(it -> it.modifiers().isEmpty() && it.operands().isEmpty())
              .filter(it -> all().contains(it.name()));
      if (call.isEmpty()) {
        return Optional.empty();
      }
      factors.add(call.get());
    }
    if (factors.isEmpty()) {
      return Optional.empty();
    }
    GateNames circuit = new GateNames();
    return BadInputException.within(
        "gate " + Messages.quote(name),
        () -> {
          factors.forEach(factor -> circuit.add(factor, factors.size() == 1 ? qubits : 0));
          return Optional.of(QasmGate.of(circuit.statements, circuit.width, version3));
        });
  }

  private void add(Call factor, int qubits) {
    String name = factor.name();
    double[] angles = factor.angles().stream().mapToDouble(Angles::parse).toArray();
    int count = angles(name);
    if (angles.length != count) {
      throw new BadInputException(
          name
              + " takes "
              + List.of("no angle", "one angle", "two angles", "three angles", "four angles")
                  .get(count)
              + (count == 0 ? "" : ", as in " + name + "(pi/2" + ",0".repeat(count - 1) + ")"));
    }
    int first = width;
    if (!ANY_WIDTH.contains(name)) {
      width += StandardGates.get(name).head().operands().size();
      write(call(name, angles), IntStream.range(first, width).toArray());
      return;
    }
    width += qubits > 0 ? qubits : name.equals("ms") ? 2 : 1;
    if (!name.equals("ms")) {
      each(name.equals("i") ? "id" : call("r", angles), first);
      return;
    }
    // S² is a constant plus twice the sum over pairs, and all pairs commute.
    each(call("rz", -angles[1]), first);
    for (int a = first; a < width; a++) {
      for (int b = a + 1; b < width; b++) {
        write(call("rxx", angles[0]), a, b);
      }
    }
    each(call("rz", angles[1]), first);
  }

  private void each(String gate, int first) {
    IntStream.range(first, width).forEach(qubit -> write(gate, qubit));
  }

  private void write(String gate, int... qubits) {
    statements.add(
        IntStream.of(qubits)
            .mapToObj(qubit -> "q[" + qubit + "]")
            .collect(Collectors.joining(",", gate + " ", ";")));
  }

  /** A gate with its angles, in the plain decimals that every tool reads. */
  public static String call(String name, double... angles) {
    List<String> numbers = new ArrayList<>();
    for (double angle : angles) {
      numbers.add(BigDecimal.valueOf(angle).toPlainString());
    }
    return numbers.isEmpty() ? name : name + "(" + String.join(",", numbers) + ")";
  }
}
