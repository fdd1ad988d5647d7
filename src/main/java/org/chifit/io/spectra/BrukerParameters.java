package org.chifit.io.spectra;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;

/** The single values of a Bruker {@code acqus} or {@code procs} file, which is JCAMP-DX text. */
final class BrukerParameters {
  private final Path path;
  private final Map<String, String> values = new HashMap<>();

  BrukerParameters(Path path) {
    this.path = path;
    if (!Files.isRegularFile(path)) {
      throw refusal("the file is missing; copy the whole experiment folder");
    }
    String text =
        InputFile.read(
            path, Limits.CONFIG_BYTES, file -> new String(file.bytes().readAllBytes(), ISO_8859_1));
    if (!text.contains("##END")) {
      throw refusal(
          (text.contains("##$") ? "truncated, since it has no ##END line" : "not a parameter file")
              + "; copy it from the spectrometer again");
    }
    text.lines().filter(line -> line.startsWith("##$") && line.contains("=")).forEach(this::add);
  }

  private void add(String line) {
    int equals = line.indexOf('=');
    int comment = line.indexOf("$$", equals);
    String key = line.substring(3, equals);
    String value = line.substring(equals + 1, comment < 0 ? line.length() : comment).strip();
    String earlier = values.put(key, value);
    if (earlier != null && !earlier.equals(value)) {
      throw refusal(Messages.quote(key) + " has two values; copy the file again");
    }
  }

  /** A value without its angle brackets; empty if it is absent. */
  String text(String key) {
    return values.getOrDefault(key, "").replace("<", "").replace(">", "");
  }

  double number(String key) {
    if (!values.containsKey(key)) {
      throw refusal("the parameter " + key + " is missing; copy the file again");
    }
    try {
      return Numbers.real(key, text(key));
    } catch (BadInputException e) {
      throw refusal(key + " is " + Messages.quote(text(key)) + ", but must be a number");
    }
  }

  double number(String key, double otherwise) {
    return values.containsKey(key) ? number(key) : otherwise;
  }

  double positive(String key) {
    if (number(key) <= 0) {
      throw refusal(key + " is " + text(key) + ", but must be positive");
    }
    return number(key);
  }

  int whole(String key, int least, int most) {
    double value = number(key);
    if (value != Math.rint(value) || value < least || value > most) {
      throw refusal(
          key + " is " + text(key) + ", but must be a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  int whole(String key, int least, int most, int otherwise) {
    return values.containsKey(key) ? whole(key, least, most) : otherwise;
  }

  ByteOrder order(String key) {
    return whole(key, 0, 1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  BadInputException refusal(String cause) {
    return new BadInputException(Messages.oneLine(cause)).at(path.toString());
  }
}
