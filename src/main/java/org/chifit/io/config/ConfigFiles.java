package org.chifit.io.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/**
 * Loads YAML and JSON files by built-in name or by path. The built-in {@code fast} of the folder
 * {@code solver-configs} is the class-path resource {@code org/chifit/solver-configs/fast.yaml}.
 */
public final class ConfigFiles {
  private static final String ROOT = "org/chifit/";
  private static final List<String> ENDINGS = List.of(".yaml", ".json");

  private ConfigFiles() {}

  /**
   * The built-in of this name, or else the file at this path.
   *
   * @param folder such as {@code solver-configs} or {@code models/molecules}
   * @param what such as {@code molecule}, for the refusal, which lists the built-in names
   */
  public static ConfigNode read(String folder, String what, String nameOrPath) {
    return find(folder, nameOrPath).orElseThrow(() -> unknown(what, nameOrPath, builtIns(folder)));
  }

  /** The file at this path. */
  public static ConfigNode read(Path file) {
    return InputFile.read(file, Limits.CONFIG_BYTES, ConfigParser::parse);
  }

  /** The built-in of this name, or else the file at this path; empty if there is neither. */
  public static Optional<ConfigNode> find(String folder, String nameOrPath) {
    if (nameOrPath.matches("[\\w-]{1,100}")) {
      for (String ending : ENDINGS) {
        String resource = folder + "/" + nameOrPath + ending;
        try (InputStream in = ConfigFiles.class.getResourceAsStream("/" + ROOT + resource)) {
          if (in != null) {
            return Optional.of(
                InputFile.read(in, resource, Limits.CONFIG_BYTES, ConfigParser::parse));
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return InputFile.exists(nameOrPath) ? Optional.of(read(Path.of(nameOrPath))) : Optional.empty();
  }

  public static BadInputException unknown(String what, String name, List<String> known) {
    return new BadInputException(
        what
            + " "
            + Messages.quote(name)
            + " is neither a file nor a known name"
            + (known.isEmpty() ? "" : "; the names are " + String.join(", ", known)));
  }

  /** The built-in names of a folder, sorted; none where chifit's jar cannot be listed. */
  public static List<String> builtIns(String folder) {
    CodeSource source = ConfigFiles.class.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null || !location.getProtocol().equals("file")) {
      return List.of();
    }
    try {
      Path home = Path.of(location.toURI());
      if (Files.isDirectory(home)) {
        return names(home.resolve(ROOT + folder));
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return names(jar.getPath(ROOT + folder));
      }
    } catch (IOException | URISyntaxException e) {
      return List.of();
    }
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> ENDINGS.stream().anyMatch(name::endsWith))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .sorted()
          .toList();
    }
  }
}
