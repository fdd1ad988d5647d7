package org.chifit.release;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chifit.cli.Run;

/** A line of a release's commands.txt, whose head explains the notation. */
record Command(String line) {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final Pattern OUTPUT = Pattern.compile("\\$out/([^\\s,]+)");

  static List<Command> of(Release release) throws IOException {
    return release.lines("commands.txt").stream().flatMap(Command::expand).toList();
  }

  /** One command for each word in the braces, which also stands in for {@code %}. */
  private static Stream<Command> expand(String line) {
    Matcher choice = CHOICE.matcher(line);
    return choice.find()
        ? Stream.of(choice.group(1).split(" ", -1))
            .map(word -> new Command(line.replace(choice.group(), word).replace("%", word)))
        : Stream.of(new Command(line));
  }

  /** Runs it, and asserts its exit status. */
  Run run(Path in, Path out) throws IOException {
    String[] parts = line.replaceFirst(" +#.*", "").split(" > \\$out/", -1);
    List<Object> words = new ArrayList<>();
    for (String word : parts[0].split(" ", -1)) {
      // Run would split a string at the blanks of a folder's name.
      words.add(CharBuffer.wrap(word.replace("$in/", prefix(in)).replace("$out/", prefix(out))));
    }
    Run run = Run.chifit(words.toArray()).exits(Integer.parseInt(remark("status", "0")));
    if (parts.length > 1) {
      Files.writeString(out.resolve(parts[1]), run.out());
    }
    return run;
  }

  static String prefix(Path folder) {
    return folder.toString().isEmpty() ? "" : folder + "/";
  }

  /** The names of the files that it writes. */
  List<String> outputs() {
    return OUTPUT.matcher(line).results().map(match -> match.group(1)).toList();
  }

  /** How far a number may be from the release's, or NaN if numbers are not compared. */
  double tolerance() {
    return Double.parseDouble(remark("within", "NaN"));
  }

  private String remark(String key, String absent) {
    Matcher remark = Pattern.compile("#.*" + key + " ([\\de.-]+)").matcher(line);
    return remark.find() ? remark.group(1) : absent;
  }
}
