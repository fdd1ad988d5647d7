package org.chifit.io.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/**
 * Streams the objects of a JSON data file, holding one at a time. They may stand in a list, in
 * nested lists, one after another, or in a list of an enclosing object.
 */
public final class JsonRecords {
  private final String name;
  private final JsonParser parser;
  private final String listKey;
  private final Set<String> keys;
  private final Consumer<ConfigNode> reader;
  private ConfigNode enclosing;
  private boolean enclosed;
  private int count;

  private JsonRecords(
      String name,
      JsonParser parser,
      String listKey,
      Set<String> keys,
      Consumer<ConfigNode> reader) {
    this.name = name;
    this.parser = parser;
    this.listKey = listKey;
    this.keys = keys;
    this.reader = reader;
    enclosing = new ConfigNode(name, 1, "the file", null, null, Map.of());
  }

  /**
   * Hands each record to {@code reader}, whose refusals get the record's place.
   *
   * @param listKey the key of the list in an enclosing object
   * @param keys those that matter; any other, such as a list of single shots, is passed over
   * @return the other keys of the enclosing object; none if there is no such object
   */
  public static ConfigNode read(
      InputFile file, String listKey, Set<String> keys, Consumer<ConfigNode> reader)
      throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.LINE_CHARACTERS)
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(file.text())) {
      JsonRecords records = new JsonRecords(file.name(), parser, listKey, keys, reader);
      try {
        while (parser.nextToken() != null) {
          records.value(true);
        }
      } catch (JsonProcessingException e) {
        throw new ConfigParser(file.name(), parser).syntaxError(e);
      }
      if (records.count == 0) {
        throw file.refusal("the list of measurements is empty");
      }
      return records.enclosing;
    }
  }

  private void value(boolean outermost) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      object(outermost);
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        value(false);
      }
    } else {
      throw new BadInputException(
              Messages.quote(parser.getText()) + " stands where a record in { } belongs")
          .at(name + " line " + parser.currentTokenLocation().getLineNr());
    }
  }

  private void object(boolean outermost) throws IOException {
    String place = outermost ? name : name + " record " + (count + 1);
    ConfigParser nodes = new ConfigParser(place, parser);
    int line = nodes.line();
    if (outermost && enclosed) {
      throw nodes.refusal(line, "a second document starts here; keep one in a file");
    }
    Map<String, ConfigNode> entries = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      JsonToken token = parser.nextToken();
      if (outermost && key.equals(listKey) && token == JsonToken.START_ARRAY) {
        enclosed = true;
        value(false);
      } else if (!keys.contains(key)) {
        parser.skipChildren();
      } else if (token != JsonToken.VALUE_NULL
          && entries.put(key, nodes.node(key, nodes.line(), 1)) != null) {
        throw nodes.refusal(nodes.line(), "the key " + key + " is there twice; keep one");
      }
    }
    ConfigNode object = new ConfigNode(place, line, "the record", null, null, entries);
    if (outermost && enclosed) {
      enclosing = object;
      return;
    }
    count++;
    object.check(
        () -> {
          reader.accept(object);
          return object;
        });
  }
}
