package org.chifit.io.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.chifit.BadInputException;
import org.chifit.io.file.Cells;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON file that knows its place, so that every refusal names the file, the
 * line and the key. A reader calls {@link #allowOnly} on each mapping before it takes values.
 *
 * <p>At most one of the last three components is given; none for a key without a value.
 */
public record ConfigNode(
    String file,
    int line,
    String key,
    @Nullable String scalar,
    @Nullable List<ConfigNode> items,
    @Nullable Map<String, ConfigNode> mapping) {

  /** Returns this mapping, or refuses its first key that is not one of these. */
  public ConfigNode allowOnly(String... keys) {
    List<String> known = List.of(keys);
    for (Map.Entry<String, ConfigNode> entry : entries().entrySet()) {
      String found = entry.getKey();
      if (!known.contains(found)) {
        String remedy =
            known.stream()
                .filter(name -> Messages.resembles(found, name))
                .findFirst()
                .map(name -> "did you mean " + name + "?")
                .orElse("the keys here are " + String.join(", ", known));
        throw entry.getValue().refusal("unknown key " + Messages.quote(found) + "; " + remedy);
      }
    }
    return this;
  }

  /** Returns this mapping, or refuses it if its optional key {@code format} names none of these. */
  public ConfigNode requireFormat(String format, String... others) {
    ConfigNode given = entries().get("format");
    if (given != null && !given.text().equals(format) && !List.of(others).contains(given.text())) {
      throw given.mismatch(format);
    }
    return this;
  }

  /** The value of a key that this mapping must have. */
  public ConfigNode get(String name) {
    return find(name).orElseThrow(() -> refusal("the key " + name + " is missing; add it"));
  }

  /** The value of a key that this mapping may have. */
  public Optional<ConfigNode> find(String name) {
    return Optional.ofNullable(entries().get(name));
  }

  /** The keys and values of a mapping, in the file's order. */
  public Map<String, ConfigNode> entries() {
    if (mapping == null) {
      throw mismatch("a mapping of lines like \"key: value\"");
    }
    return mapping;
  }

  /** The items of a list. */
  public List<ConfigNode> list() {
    if (items == null) {
      throw mismatch("a list, such as [a, b]");
    }
    return items;
  }

  /** Whether this is a list, for a key that takes one value or several. */
  public boolean isList() {
    return items != null;
  }

  /** Whether this is a mapping. */
  public boolean isMapping() {
    return mapping != null;
  }

  /** A single value as it was typed: {@code 01} and {@code Y} stay text. */
  public String text() {
    if (scalar == null) {
      throw mismatch("a single value");
    }
    return scalar;
  }

  /** A finite number. */
  public double number() {
    String typed = Cells.clean(text());
    if (typed.contains(",") && Numbers.isAmbiguous(typed)) {
      throw mismatch("a number without a comma");
    }
    try {
      return Numbers.real(key, typed);
    } catch (BadInputException e) {
      throw mismatch("a finite number");
    }
  }

  /** A whole number, which may be written like 1e4. */
  public int integer() {
    double number = number();
    if (number != (int) number || Numbers.isAmbiguous(text())) {
      throw mismatch("a whole number up to " + Integer.MAX_VALUE + ", in plain digits");
    }
    return (int) number;
  }

  /** The numbers of a list. */
  public double[] numbers() {
    return list().stream().mapToDouble(ConfigNode::number).toArray();
  }

  /** Either {@code true} or {@code false}; {@code yes} and {@code no} do as well. */
  public boolean bool() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw mismatch("true or false");
    };
  }

  /** Builds a value from this one, and puts this place before a refusal that has none yet. */
  public <T> T check(Supplier<T> construction) {
    try {
      return construction.get();
    } catch (BadInputException e) {
      String cause = String.valueOf(e.getMessage());
      throw cause.startsWith(file + " line ") ? e : refusal(cause);
    }
  }

  /** A refusal at this value's file and line. */
  public BadInputException refusal(String cause) {
    return new BadInputException(Messages.oneLine(cause)).at(place());
  }

  public String place() {
    return file + " line " + line;
  }

  /** Whether this is a key without a value, or JSON's null. */
  public boolean isEmpty() {
    return scalar == null && items == null && mapping == null;
  }

  private BadInputException mismatch(String expected) {
    String found =
        scalar != null
            ? Messages.quote(scalar)
            : items != null ? "a list" : mapping != null ? "a mapping" : "empty";
    return refusal(key + " must be " + expected + ", but is " + found);
  }
}
