package org.chifit.io.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shape {@code ctrl @ name(angles) operands} of a gate's call, head, modifier or name. */
record Call(List<Call> modifiers, String name, List<String> angles, List<String> operands) {
  private static final Pattern SHAPE =
      Pattern.compile("(?s)" + Syntax.NAME + "\\s*+(?:\\((.*)\\))?([^(){}=]*+)");

  /** The call in this statement, which may lack its semicolon; empty if it has another shape. */
  static Optional<Call> parse(String statement) {
    List<Call> parts = new ArrayList<>();
    for (String part : Syntax.split(statement.replace(";", ""), '@')) {
      Matcher shape = SHAPE.matcher(part);
      if (!shape.matches()) {
        return Optional.empty();
      }
      List<String> angles = Syntax.split(shape.group(2) == null ? "" : shape.group(2), ',');
      parts.add(new Call(List.of(), shape.group(1), angles, Syntax.split(shape.group(3), ',')));
    }
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Call last = parts.remove(parts.size() - 1);
    return Optional.of(new Call(parts, last.name, last.angles, last.operands));
  }
}
