package org.chifit.io.qasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;

/** The gates of the resource gates.inc: the one table behind targets and exported circuits. */
final class StandardGates {
  static final Map<String, Definition> ALL = load();

  private static final String IN_BOTH =
      "U CX id u1 u2 u3 x y z h s sdg t tdg rx ry rz cx cy cz ch crz ccx";

  /** As in the paper on OpenQASM 2. Some tools have a longer file, on which nothing may rely. */
  private static final Set<String> QELIB1 = Set.of((IN_BOTH + " cu1 cu3").split(" "));

  private static final Set<String> STDGATES =
      Set.of((IN_BOTH + " gphase p phase sx cp cphase crx cry cu swap cswap").split(" "));

  private StandardGates() {}

  private static Map<String, Definition> load() {
    try (InputStream in = StandardGates.class.getResourceAsStream("gates.inc")) {
      Map<String, Definition> all = new LinkedHashMap<>();
      String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      for (String statement : Syntax.statements(text)) {
        Definition gate = Definition.parse(statement);
        all.put(gate.head().name(), gate);
      }
      return Collections.unmodifiableMap(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * What a program must define, beyond its include file, to call these gates.
   *
   * @param taken the program's own names, which a gate that is only needed by another gives way to
   */
  static List<String> definitions(Collection<String> called, Set<String> taken, boolean version3) {
    Set<String> known = new HashSet<>(version3 ? STDGATES : QELIB1);
    List<String> texts = new ArrayList<>();
    List<String> added = new ArrayList<>();
    called.forEach(name -> define(name, known, added));
    for (String name : added) {
      String text = get(name).text();
      for (String clash : added.stream().filter(taken::contains).toList()) {
        text = text.replaceAll("\\b" + clash + "\\b", clash + "_standard");
      }
      // OpenQASM 2 has no global phase, and no control that could show it.
      texts.add(version3 ? text : text.replaceAll(" gphase[^;]*;", ""));
    }
    return texts;
  }

  private static void define(String name, Set<String> known, List<String> added) {
    if (known.add(name)) {
      for (String statement : get(name).body()) {
        String inner = Call.parse(statement).orElseThrow().name();
        if (!inner.equals("gphase")) {
          define(inner, known, added);
        }
      }
      added.add(name);
    }
  }

  static Definition get(String name) {
    Definition gate = ALL.get(name);
    if (gate == null) {
      throw new BadInputException(
          "nothing defines the gate "
              + Messages.quote(name)
              + "; "
              + GateNames.suggestion(name, ALL.keySet())
              + "use a standard gate, or define it as in gate g a,b { h b; cx a,b; }");
    }
    return gate;
  }
}
