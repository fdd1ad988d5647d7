package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the chifit commands of Markdown pages in its working folder, all in one JVM, and exits with
 * 1 if any fails. docs/architecture.md says which commands those are.
 */
final class ManualShell {
  private static final Pattern COMMAND = Pattern.compile("(\\./|bin/)?chifit .*");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(#.*)|(\\S+)");
  private static final Pattern STATUS = Pattern.compile("#.*status (\\d)");

  private Run last = new Run(0, "", "");
  private int failures;

  public static void main(String[] pages) throws IOException {
    ManualShell shell = new ManualShell();
    for (String page : pages) {
      shell.read(Path.of(page));
    }
    System.exit(Math.min(shell.failures, 1));
  }

  private void read(Path page) throws IOException {
    String block = "";
    for (String line : Files.readString(page).replaceAll("\\\\\\R", " ").lines().toList()) {
      String text = line.strip();
      try {
        if (text.startsWith("```")) {
          block = text.substring(3);
        } else if (block.equals("sh") && COMMAND.matcher(text).matches()) {
          run(text);
          System.out.println("ran " + text);
        } else if (block.equals("text output") && !text.equals("...")) {
          last.prints(text);
        }
      } catch (AssertionError failure) {
        failures++;
        System.out.println("FAILED in " + page + ": " + text + "\n" + failure.getMessage());
      }
    }
  }

  private void run(String line) throws IOException {
    List<String> words = words(line);
    String piped = "";
    while (!words.isEmpty() && words.get(0).endsWith("chifit")) {
      int end = 1;
      while (end < words.size() && !List.of("|", ">", "&&").contains(words.get(end))) {
        end++;
      }
      last = chifit(words.subList(1, end), piped);
      Matcher status = STATUS.matcher(line);
      last.exits(status.find() ? Integer.parseInt(status.group(1)) : 0);
      if (end < words.size() && words.get(end).equals(">")) {
        Files.writeString(Path.of(words.get(end + 1)), last.out());
        end += 2;
      }
      piped = last.out();
      words = words.subList(Math.min(end + 1, words.size()), words.size());
    }
  }

  private static Run chifit(List<String> args, String input) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    int status = Main.run(args.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find() && word.group(3) == null; ) {
      if (word.group(4) != null && word.group(4).matches(".*[();].*")) {
        throw new AssertionError("a shell needs quotes around " + word.group(4));
      }
      words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 4));
    }
    return words;
  }
}
