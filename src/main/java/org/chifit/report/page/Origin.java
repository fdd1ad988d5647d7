package org.chifit.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chifit.Internal;
import org.chifit.report.Section;
import org.chifit.report.TextTable;

/**
 * Where a result came from.
 *
 * @param subject the data in a few words, for the title
 * @param words the command's arguments; empty for a call from Java
 * @param inputs the files that it read, each with its SHA-256 or why there is none
 */
@Internal
public record Origin(String subject, List<String> words, Map<String, String> inputs) {
  /** Copies the words and the files. */
  public Origin {
    words = List.copyOf(words);
    inputs = new LinkedHashMap<>(inputs);
  }

  /** The command, quoted for a POSIX shell. */
  String command() {
    return "chifit " + words.stream().map(Origin::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    if (!inputs.isEmpty()) {
      TextTable files = new TextTable("ll").header("file", "SHA-256");
      inputs.forEach(files::row);
      sections.add(new Section("Input files", files));
    }
    String version = Origin.class.getPackage().getImplementationVersion();
    TextTable software = new TextTable("ll");
    software.row("chifit", version == null ? "(unpackaged build)" : version);
    software.row("Java", Runtime.version().toString());
    software.row("system", System.getProperty("os.name") + ", " + System.getProperty("os.arch"));
    sections.add(new Section("Software", software));
    return sections;
  }
}
