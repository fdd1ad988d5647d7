package org.chifit.io.qasm;

import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/** Cuts OpenQASM text into statements, and lists into their items. */
final class Syntax {
  static final String NAME = "([\\p{L}_][\\p{L}\\w]*+)";

  private Syntax() {}

  /** The outermost statements, each with its semicolon or closing brace, and without comments. */
  static List<String> statements(String text) {
    List<String> all = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    int depth = 0;
    for (int at = 0; at < text.length() && depth >= 0; at++) {
      char sign = text.charAt(at);
      if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        boolean line = text.charAt(at + 1) == '/';
        int end = text.indexOf(line ? "\n" : "*/", at + 2);
        at = end < 0 ? text.length() : end + (line ? 0 : 1);
        current.append(line ? '\n' : ' ');
      } else if (sign == '"' && text.indexOf('"', at + 1) > 0) {
        int end = text.indexOf('"', at + 1);
        current.append(text, at, end + 1);
        at = end;
      } else if (sign != '\r') {
        current.append(sign);
        depth += "{[(".indexOf(sign) >= 0 ? 1 : "}])".indexOf(sign) >= 0 ? -1 : 0;
        if (depth == 0 && (sign == ';' || sign == '}')) {
          all.add(current.toString().strip());
          current.setLength(0);
        }
      }
    }
    if (!current.toString().isBlank()) {
      throw new BadInputException(
          Messages.quote(current.toString().strip())
              + " is not a whole OpenQASM statement; check its brackets and its semicolon");
    }
    all.removeIf(";"::equals);
    return all;
  }

  /** The items between the separators that no round bracket encloses; none if the text is blank. */
  static List<String> split(String text, char separator) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      char sign = text.charAt(at);
      depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
      if (depth == 0 && sign == separator) {
        items.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    if (!text.isBlank()) {
      items.add(text.substring(start).strip());
    }
    return items;
  }
}
