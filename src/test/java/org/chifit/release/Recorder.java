package org.chifit.release;

import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.cli.FlagListing;

/** Records the chifit on the class path. src/test/releases/record starts it in a files folder. */
final class Recorder {
  private Recorder() {}

  public static void main(String[] args) throws Exception {
    Release release = new Release(Path.of(".."));
    Files.write(release.folder().resolve("api.txt"), Signatures.present());
    Files.write(release.folder().resolve("flags.txt"), FlagListing.present());
    int failures = 0;
    for (Command command : Command.of(release)) {
      try {
        command.run(Path.of(""), Path.of(""));
      } catch (AssertionError failure) {
        failures++;
        System.err.println(command.line() + "\n  " + failure.getMessage().strip());
      }
    }
    System.exit(Math.min(failures, 1));
  }
}
