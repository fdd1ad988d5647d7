package org.chifit.io.qasm;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/** A statement {@code gate name(angles) operands { body }}. */
record Definition(Call head, List<String> body, String text) {
  static Definition parse(String statement) {
    int open = statement.indexOf('{');
    Call head =
        Call.parse(statement.substring("gate".length(), Math.max(open, "gate".length())))
            .filter(call -> statement.endsWith("}"))
            .orElseThrow(
                () ->
                    new BadInputException(
                        Messages.quote(statement)
                            + " is not a definition such as gate g(t) a { rz(t) a; }"));
    return new Definition(
        head, Syntax.statements(statement.substring(open + 1, statement.length() - 1)), statement);
  }
}
