package org.chifit.io.interop;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/**
 * The assignments of the Kwiat group's older files, which look like Python. Nothing is evaluated: a
 * value is a number or nested lists of numbers, perhaps inside {@code np.array( )}.
 */
final class KwiatScript {
  /** The names whose values are read. The others steer the Kwiat group's own fit. */
  private static final Set<String> NAMES =
      Set.of(
          "tomo_input",
          "intensity",
          "nqubits",
          "ndetectors",
          "crosstalk",
          "efficiency",
          "window",
          "doaccidentalcorrection");

  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:conf *+\\[ *+['\"](\\w++)['\"] *+]|(?:conf\\.)?(\\w++))\\h*+=\\h*+");
  private static final Pattern IMPORT = Pattern.compile("(?:import|from) [^\n]*+");
  private static final Pattern SPACE = Pattern.compile("\\s++|#[^\n]*+");
  private static final Pattern END = Pattern.compile("\\h*+(?:;|(?=[\r\n#])|\\z)");
  private static final Pattern ARRAY = Pattern.compile("(?:(?:np|numpy)\\.)?array\\(");
  private static final Pattern ARRAY_END =
      Pattern.compile("(?:, *+dtype *+= *+[\\w.'\"]++ *+)?\\)");
  private static final Pattern NUMBER = Pattern.compile("[^,;#\\[\\]\r\n]++");

  private final String name;
  private final String text;
  private int at;
  private int line = 1;

  private KwiatScript(InputFile file) throws IOException {
    name = file.name();
    StringBuilder all = new StringBuilder();
    Reader in = file.text();
    char[] buffer = new char[1 << 14];
    for (int got = in.read(buffer); got >= 0; got = in.read(buffer)) {
      // Two characters can make a node.
      Limits.requireMemory(60L * all.append(buffer, 0, got).length());
    }
    text = all.toString();
  }

  /** The values that matter, by their names in lower case and without {@code conf}. */
  static Map<String, ConfigNode> read(InputFile file) throws IOException {
    return new KwiatScript(file).assignments();
  }

  private Map<String, ConfigNode> assignments() {
    Map<String, ConfigNode> values = new HashMap<>();
    for (skipSpace(); at < text.length(); skipSpace()) {
      if (take(IMPORT)) {
        continue;
      }
      Matcher start = match(ASSIGNMENT);
      if (!take(ASSIGNMENT) || !start.lookingAt()) {
        throw unexpected("a line like tomo_input = [[…]] or conf['NQubits'] = 2");
      }
      String key = start.group(start.group(1) == null ? 2 : 1).toLowerCase(Locale.ROOT);
      if (!NAMES.contains(key)) {
        skipValue();
      } else if (values.put(key, value(key, 1)) != null) {
        throw refusal(key + " is set twice; keep one");
      } else if (!take(END)) {
        throw unexpected("the end of the line");
      }
    }
    return values;
  }

  private ConfigNode value(String key, int depth) {
    if (depth > Limits.NESTING) {
      throw refusal("nested deeper than the limit of " + Limits.NESTING + " levels");
    }
    int first = line;
    if (take(ARRAY)) {
      skipSpace();
      ConfigNode array = value(key, depth + 1);
      skipSpace();
      if (!take(ARRAY_END)) {
        throw unexpected(")");
      }
      return array;
    }
    if (!take('[')) {
      int start = at;
      if (!take(NUMBER)) {
        throw unexpected("a number");
      }
      return new ConfigNode(name, first, key, text.substring(start, at).strip(), null, null);
    }
    List<ConfigNode> items = new ArrayList<>();
    for (skipSpace(); !take(']'); skipSpace()) {
      items.add(value(key, depth + 1));
      skipSpace();
      if (!take(',') && !text.startsWith("]", at)) {
        throw unexpected("a comma or ]");
      }
    }
    return new ConfigNode(name, first, key, null, items, null);
  }

  /** Moves to the first line end or semicolon outside brackets. */
  private void skipValue() {
    int depth = 0;
    while (at < text.length() && (depth > 0 || "\n;#".indexOf(text.charAt(at)) < 0)) {
      char next = text.charAt(at);
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
      moveTo(at + 1);
    }
    if (depth > 0) {
      throw unexpected("]");
    }
    take(';');
  }

  private void skipSpace() {
    for (boolean more = true; more; ) {
      more = take(SPACE);
    }
  }

  private Matcher match(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }

  private boolean take(Pattern pattern) {
    Matcher found = match(pattern);
    boolean there = found.lookingAt();
    moveTo(there ? found.end() : at);
    return there;
  }

  private boolean take(char next) {
    boolean there = at < text.length() && text.charAt(at) == next;
    at += there ? 1 : 0;
    return there;
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }

  private BadInputException unexpected(String expected) {
    String found = text.substring(at).lines().findFirst().map(Messages::quote).orElse("the end");
    return refusal(
        expected + " should stand in place of " + found + "; the file is read as data, never run");
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(cause).at(name + " line " + line);
  }
}
