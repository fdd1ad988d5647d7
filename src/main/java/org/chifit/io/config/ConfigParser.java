package org.chifit.io.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/** Builds {@link ConfigNode}s from Jackson's token stream, which knows the lines. */
public final class ConfigParser {
  private static final Pattern JSON_START = Pattern.compile("\\s*+\\{\\s*+\"");
  private static final Pattern YAML_LINE = Pattern.compile("in '[^']*', line (\\d{1,9})");

  private final String name;
  private final JsonParser parser;
  private long bytes;

  ConfigParser(String name, JsonParser parser) {
    this.name = name;
    this.parser = parser;
  }

  public static ConfigNode parse(InputFile file) throws IOException {
    file.requireText();
    StringWriter all = new StringWriter();
    file.text().transferTo(all);
    String text = all.toString().replace('\u00A0', ' ').replace("\u001A", "");
    // JSON is nearly YAML, but may be indented with tabs.
    JsonFactory factory =
        file.name().endsWith(".json") || JSON_START.matcher(text).lookingAt()
            ? JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(JsonReadFeature.ALLOW_YAML_COMMENTS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
                .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
                .build()
            : new YAMLFactory();
    try (JsonParser parser = factory.createParser(text)) {
      return new ConfigParser(file.name(), parser).document();
    }
  }

  private ConfigNode document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw new BadInputException("the file is empty, apart from comments").at(name);
      }
      ConfigNode root = node("the file", line(), 1);
      if (parser.nextToken() != null && !parser.getText().isEmpty()) {
        throw refusal(line(), "a second document starts here; keep one in a file");
      }
      return root;
    } catch (JsonProcessingException e) {
      throw syntaxError(e);
    }
  }

  /** The value that starts at the current token. */
  ConfigNode node(String key, int line, int depth) throws IOException {
    if (depth > Limits.NESTING) {
      throw refusal(line, "nested deeper than the limit of " + Limits.NESTING + " levels");
    }
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      throw refusal(line, "an alias (*name) is not supported; write the value out");
    }
    JsonToken token = parser.currentToken();
    bytes += 120 + key.length() + (token == null ? 0 : parser.getTextLength());
    try {
      Limits.requireMemory(bytes);
    } catch (BadInputException e) {
      throw e.at(name + " line " + line);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, ConfigNode> entries = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String child = parser.currentName();
        int childLine = line();
        parser.nextToken();
        if (entries.put(child, node(child, childLine, depth + 1)) != null) {
          throw refusal(
              childLine, "the key " + Messages.quote(child) + " is there twice; keep one");
        }
      }
      return new ConfigNode(name, line, key, null, null, Collections.unmodifiableMap(entries));
    }
    if (token == JsonToken.START_ARRAY) {
      List<ConfigNode> items = new ArrayList<>();
      String itemKey = "an item of " + key;
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(node(itemKey, line(), depth + 1));
      }
      return new ConfigNode(name, line, key, null, List.copyOf(items), null);
    }
    if (token == null) {
      throw refusal(line, "the file ends too early");
    }
    String text = token == JsonToken.VALUE_NULL ? null : parser.getText();
    return new ConfigNode(name, line, key, text, null, null);
  }

  int line() {
    return Math.max(1, parser.currentTokenLocation().getLineNr());
  }

  /** SnakeYAML's message runs over several lines; the last unindented one is the cause. */
  BadInputException syntaxError(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    int line = e.getLocation() == null ? line() : Math.max(1, e.getLocation().getLineNr());
    if (e instanceof StreamConstraintsException) {
      return refusal(
          line,
          message.contains("nesting")
              ? "nested deeper than the limit of " + Limits.NESTING + " levels"
              : "a name, text or number is longer than its limit; check that it is the right file");
    }
    for (Matcher mark = YAML_LINE.matcher(message); mark.find(); ) {
      line = Integer.parseInt(mark.group(1));
    }
    String cause =
        message
            .lines()
            .filter(part -> !part.isBlank() && !part.startsWith(" "))
            .reduce("", (earlier, later) -> later)
            .replaceFirst(" ?\\((start marker|for \\w+ starting) at \\[Source.*|: enable `.*", "");
    return refusal(
        line,
        "not valid "
            + (parser instanceof YAMLParser ? "YAML: " : "JSON: ")
            + cause.substring(0, Math.min(cause.length(), 160)));
  }

  BadInputException refusal(int line, String cause) {
    return new BadInputException(Messages.oneLine(cause)).at(name + " line " + line);
  }
}
