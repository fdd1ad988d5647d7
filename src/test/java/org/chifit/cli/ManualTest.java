package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/** The README, the manual and the help say what the program does. */
class ManualTest {
  private static final Path README = Path.of("README.md").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theReadmesCommandsPrintWhatItShows() throws IOException, InterruptedException {
    assertTrue(runPages(List.of(README)).contains("ran ./chifit fit examples/cnot-nmr-44.csv"));
  }

  @Test
  @Tag("slow")
  void theManualsCommandsAndTheHelpsExamplesRun() throws IOException, InterruptedException {
    List<String> examples = new ArrayList<>(List.of("```sh"));
    for (String command : Main.subcommands().keySet()) {
      examples.addAll(examples(command));
    }
    List<Path> pages = new ArrayList<>(pages());
    pages.add(Files.write(folder.resolve("help.md"), examples));
    assertTrue(runPages(pages).contains("ran chifit compare"));
  }

  @Test
  @Tag("slow")
  void theLibraryPagesJavaRuns() throws IOException, InterruptedException {
    StringBuilder imports = new StringBuilder();
    StringBuilder body = new StringBuilder();
    String page = Files.readString(Path.of("docs/library.md"));
    for (Matcher block = Pattern.compile("(?s)```java(.*?)```").matcher(page); block.find(); ) {
      block
          .group(1)
          .lines()
          .forEach(s -> (s.startsWith("import ") ? imports : body).append(s + "\n"));
    }
    String source = imports + "class Page { public static void main(String[] a) {" + body + "}}";
    assertFalse(runInCopy(Files.writeString(folder.resolve("Page.java"), source)).isBlank());
  }

  @Test
  void everyCommandIsListedAndItsHelpHasAnExample() {
    Run overview = chifit("--help").exits(0);
    assertEquals(overview, chifit("help"));
    for (String command : Main.subcommands().keySet()) {
      overview.prints(" " + command + " ");
      assertFalse(examples(command).isEmpty(), command);
      assertEquals(chifit(command, "--help"), chifit("help", command));
    }
    chifit("--version").exits(0).prints("chifit ");
  }

  @Test
  void everyFlagIsInTheManual() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    List<String> missing = new ArrayList<>();
    for (String command : Main.subcommands().keySet()) {
      for (OptionSpec flag :
          Main.model(command).getSubcommands().get(command).getCommandSpec().options()) {
        if (!flag.hidden() && manual.indexOf(flag.longestName()) < 0) {
          missing.add(command + " " + flag.longestName());
        }
      }
    }
    assertEquals(List.of(), missing);
  }

  @Test
  void everyPageIsInTheReadmeAndEveryLinkLeadsSomewhere() throws IOException {
    List<String> faults = new ArrayList<>();
    List<Path> all = new ArrayList<>(pages());
    for (Path page : all) {
      if (!Files.readString(README).contains("(" + linkFromReadme(page))) {
        faults.add("the README has no link to " + page.getFileName());
      }
    }
    all.add(README);
    for (Path page : all) {
      Matcher link =
          Pattern.compile("]\\(([\\w./-]*)(?:#([^)]+))?\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          faults.add(page.getFileName() + " has the dead link " + link.group());
        }
      }
    }
    assertEquals(List.of(), faults);
  }

  @Test
  void theFilesPageListsExactlyTheStoredFormats() throws IOException {
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        used.addAll(formats(file));
      }
    }
    assertTrue(used.contains("chifit-result/1"));
    assertEquals(used, new TreeSet<>(formats(Path.of("docs/reference/formats.md"))));
  }

  private static String linkFromReadme(Path page) {
    return Path.of("").toAbsolutePath().relativize(page).toString().replace('\\', '/');
  }

  private static List<String> formats(Path file) throws IOException {
    Matcher name = Pattern.compile("chifit-[a-z-]+/\\d+").matcher(Files.readString(file));
    return name.results().map(MatchResult::group).toList();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\d -]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> examples(String command) {
    String help = chifit(command, "--help").exits(0).out().replaceAll("\\\\\\R", " ");
    return help.lines().filter(line -> line.startsWith("  chifit ")).toList();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs").toAbsolutePath())) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  private String runPages(List<Path> pages) throws IOException, InterruptedException {
    List<Object> words = new ArrayList<>(List.of(ManualShell.class.getName()));
    words.addAll(pages);
    return runInCopy(words.toArray());
  }

  /** Runs Java in a copy of the data folders, so that what it writes stays out of the checkout. */
  private String runInCopy(Object... words) throws IOException, InterruptedException {
    for (String name : List.of("examples", "models", "solver-configs", "validation")) {
      if (Files.isDirectory(Path.of(name))) {
        try (Stream<Path> files = Files.walk(Path.of(name))) {
          for (Path file : files.toList()) {
            Files.copy(file, folder.resolve(file));
          }
        }
      }
    }
    Process process = Run.java(words).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), printed);
    return printed;
  }
}
