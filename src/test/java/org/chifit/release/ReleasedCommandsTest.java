package org.chifit.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.cli.FlagListing;
import org.chifit.cli.Run;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A script written against a release finds its flags, names, exit statuses and JSON keys. */
class ReleasedCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.chifit.release.Release#all")
  void everyFlagStillTakesWhatItTook(Release release) throws IOException {
    List<String> lost = new ArrayList<>(release.lines("flags.txt"));
    lost.removeAll(FlagListing.present());
    assertEquals(List.of(), lost);
  }

  @TestFactory
  List<DynamicTest> theQuickCommandsEndAndWriteAsTheyDid() throws IOException {
    return commands(false);
  }

  @Tag("slow")
  @TestFactory
  List<DynamicTest> theSlowCommandsEndAndWriteAsTheyDid() throws IOException {
    return commands(true);
  }

  private List<DynamicTest> commands(boolean slow) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Release release : Release.all()) {
      for (Command command : Command.of(release)) {
        String remark = command.line().replaceFirst("^[^#]*", "");
        if (!remark.contains("record only") && remark.contains("slow") == slow) {
          tests.add(dynamicTest(release + " " + command.line(), () -> check(release, command)));
        }
      }
    }
    return tests;
  }

  private void check(Release release, Command command) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    try {
      List<String> journals =
          command.outputs().stream().filter(name -> name.endsWith(".jsonl")).toList();
      for (String name : journals) {
        // What a killed run leaves: the header, some of the fits, and a torn line.
        String whole = Files.readString(release.stored().resolve(name));
        int firstFit = whole.indexOf('\n', whole.indexOf('\n') + 1);
        Files.writeString(out.resolve(name), whole.substring(0, (firstFit + whole.length()) / 2));
      }
      Run run = command.run(release.stored(), out);
      if (!journals.isEmpty()) {
        assertTrue(run.err().contains("resuming from"), run.err());
        assertTrue(
            run.err().contains("different releases of chifit (" + release + ", "), run.err());
      }
      for (String name : command.outputs()) {
        if (journals.contains(name)) {
          JsonNode old = Likeness.parse(Files.readString(release.stored().resolve(name)));
          JsonNode now = Likeness.parse(Files.readString(out.resolve(name)));
          assertEquals(old.size() + 1, now.size(), "a second header, and each fit once");
          Likeness.assertKeys(old.get(0), now.findParents("format").get(1));
          Likeness.assertKeys(old.get(old.size() - 1), now.get(old.size()));
        } else if (name.matches(".*\\.(json|csv|dat-s)")) {
          JsonNode old = Likeness.parse(Files.readString(release.stored().resolve(name)));
          String text = Files.readString(out.resolve(name));
          JsonNode now = Likeness.parse(text.replace(Command.prefix(release.stored()), ""));
          Likeness.assertKeys(old, now);
          assertEquals(
              Release.format(release.stored().resolve(name)), Release.format(out.resolve(name)));
          if (!Double.isNaN(command.tolerance())) {
            Likeness.assertValues(old, now, command.tolerance(), name);
          }
        }
      }
    } catch (AssertionError failure) {
      throw new AssertionError(
          release + ": " + command.line() + "\n" + failure.getMessage(), failure);
    }
  }
}
