package org.chifit.io.interop;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A circuit in pyGSTi's notation, such as {@code Gxpi2:0(Gcnot:0:1)^2[Gypi2:0Gypi2:1]@(0,1)}.
 *
 * @param gates the labels in time order, with powers written out and layers taken apart; the first
 *     {@link #LONGEST} + 1 of a longer circuit
 * @param labels every label that occurs
 * @param qubits the names after {@code @}, in the order of an outcome's bits; none if not given
 * @param germ the longest part in parentheses or with a power; in a circuit too long for {@code
 *     gates}, also a label that is written out again and again
 */
record PygstiCircuit(
    List<String> gates, Set<String> labels, List<String> qubits, @Nullable Germ germ) {
  /** A circuit as {@code before(body)^power after}. Each list is whole. */
  record Germ(List<String> before, List<String> body, long power, List<String> after) {}

  /** An outermost item with its power, and whether the notation sets it apart. */
  private record Piece(List<String> gates, long power, boolean marked) {
    long length() {
      return gates.size() * power;
    }
  }

  /** More gates than a preparation, a gate under test and a read-out have. */
  static final int LONGEST = 100;

  /** The label of an empty layer, which waits. */
  static final String IDLE = "[]";

  private static final Pattern LABEL =
      Pattern.compile(
          "(?:[GIM]|rho)[a-z0-9_]*+(?:;[-a-z0-9_./Q]*+){0,9}+(?::[QTLAD]?[a-z0-9_]++){0,99}+");
  private static final Pattern TIME = Pattern.compile("![\\d.]++");
  private static final Pattern POWER = Pattern.compile("\\^(\\d{1,9}+)");

  static PygstiCircuit parse(String text) {
    String[] parts = text.split("@", 3);
    Parser parser = new Parser(parts[0]);
    List<String> gates = parser.sequence('\0', 0);
    String names = parts.length > 1 ? parts[1].replaceAll("[()*]", "") : "";
    return new PygstiCircuit(
        List.copyOf(gates),
        parser.labels,
        names.isEmpty() ? List.of() : List.of(names.split(",")),
        germ(parser.pieces, gates.size() > LONGEST));
  }

  private static @Nullable Germ germ(List<Piece> pieces, boolean tooLong) {
    int best = -1;
    for (int k = 0; k < pieces.size(); k++) {
      if ((tooLong || pieces.get(k).marked)
          && (best < 0 || pieces.get(k).length() > pieces.get(best).length())) {
        best = k;
      }
    }
    if (best < 0 || pieces.size() > LONGEST) {
      return null;
    }
    Piece middle = pieces.get(best);
    long around = pieces.stream().mapToLong(Piece::length).sum() - middle.length();
    return around + middle.gates.size() > LONGEST
        ? null
        : new Germ(
            writtenOut(pieces.subList(0, best)),
            middle.gates,
            middle.power,
            writtenOut(pieces.subList(best + 1, pieces.size())));
  }

  private static List<String> writtenOut(List<Piece> pieces) {
    List<String> gates = new ArrayList<>();
    for (Piece piece : pieces) {
      for (long k = 0; k < piece.length(); k += piece.gates.size()) {
        gates.addAll(piece.gates);
      }
    }
    return gates;
  }

  private static final class Parser {
    private final String text;
    private final Set<String> labels = new LinkedHashSet<>();
    private final List<Piece> pieces = new ArrayList<>();
    private int at;

    Parser(String text) {
      this.text = text;
    }

    /** The gates up to this closing bracket, or to the end at depth 0. */
    List<String> sequence(char closing, int depth) {
      if (depth > Limits.NESTING) {
        throw refusal("it is nested deeper than the limit of " + Limits.NESTING + " levels");
      }
      List<String> gates = new ArrayList<>();
      while (at < text.length() && (depth == 0 || text.charAt(at) != closing)) {
        boolean grouped = text.charAt(at) == '(';
        List<String> item = item(depth);
        Matcher power = match(POWER);
        int times = power.lookingAt() ? Integer.parseInt(power.group(1)) : 1;
        skip(POWER);
        if (depth == 0) {
          add(new Piece(item, times, grouped || times != 1));
        }
        for (int i = 0; i < times && !item.isEmpty() && gates.size() <= LONGEST; i++) {
          gates.addAll(item.subList(0, Math.min(item.size(), LONGEST + 1 - gates.size())));
        }
      }
      if (depth > 0 && at++ == text.length()) {
        throw refusal(closing + " is missing");
      }
      return gates;
    }

    private void add(Piece piece) {
      Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
      if (last != null && !last.marked && !piece.marked && last.gates.equals(piece.gates)) {
        pieces.set(pieces.size() - 1, new Piece(last.gates, last.power + 1, false));
      } else if (pieces.size() <= LONGEST) {
        pieces.add(piece);
      }
    }

    private List<String> item(int depth) {
      if (text.startsWith(IDLE, at) || text.startsWith("{}", at)) {
        at += 2;
        return text.charAt(at - 1) == ']' ? label(IDLE) : List.of();
      }
      char first = text.charAt(at);
      if ("([*|~".indexOf(first) >= 0) {
        at++;
        return first == '(' || first == '['
            ? sequence(first == '(' ? ')' : ']', depth + 1)
            : List.of();
      }
      int start = at;
      skip(LABEL);
      if (at == start) {
        throw refusal("a label such as Gxpi2:0 should start at character " + (at + 1));
      }
      String label = text.substring(start, at);
      skip(TIME);
      // These two are what a circuit implies when it names no preparation and no measurement.
      return label.equals("rho0") || label.equals("Mdefault") ? List.of() : label(label);
    }

    private List<String> label(String label) {
      labels.add(label);
      return List.of(label);
    }

    private Matcher match(Pattern pattern) {
      return pattern.matcher(text).region(at, text.length());
    }

    private void skip(Pattern pattern) {
      Matcher found = match(pattern);
      at = found.lookingAt() ? found.end() : at;
    }

    private BadInputException refusal(String cause) {
      return new BadInputException("circuit " + Messages.quote(text) + ": " + cause);
    }
  }
}
