package org.chifit.io.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Cells;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Count dictionaries, {@code {input: {basis: {outcome: count}}}}, as a table with a row per count.
 */
public final class DictionaryTable implements Table {
  private static final List<String> HEADER =
      List.of("passes", "input", "basis", "outcome", "count");
  private static final String SHAPE =
      "count dictionaries are {input: {basis: {outcome: count}}}, without the first level for a state";

  private static final Pattern PASSES_FIRST =
      Pattern.compile("[^{]*+\\{\\s*+[\"']?-?[\\d.]++[\"']?\\s*+:");

  private final String name;
  private final JsonParser parser;
  private final int levels;
  private final List<String> keys = new ArrayList<>();
  private boolean started;

  /** Opens a file that was {@linkplain #recognises recognised}. */
  public DictionaryTable(InputFile file) throws IOException {
    name = file.name();
    levels = levels(file);
    parser = factory().createParser(file.text());
  }

  private static JsonFactory factory() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
        .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        .build();
  }

  /**
   * Whether the file's first number is two or three objects deep, or four below a number of passes.
   */
  public static boolean recognises(InputFile file) throws IOException {
    int levels = levels(file);
    return levels == 2
        || levels == 3
        || (levels == 4 && PASSES_FIRST.matcher(file.head()).lookingAt());
  }

  private static int levels(InputFile file) throws IOException {
    try (JsonParser head = factory().createParser(file.head())) {
      JsonToken token = head.nextToken();
      while (token == JsonToken.START_OBJECT
          || token == JsonToken.END_OBJECT
          || token == JsonToken.FIELD_NAME) {
        token = head.nextToken();
      }
      return token != null && token.isNumeric() ? head.getParsingContext().getNestingDepth() : 0;
    } catch (JsonProcessingException notJson) {
      return 0;
    }
  }

  @Override
  public @Nullable Row next() {
    if (!started) {
      started = true;
      return new Row(1, HEADER.subList(4 - levels, 5));
    }
    try {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int depth = parser.getParsingContext().getNestingDepth();
        if (token == JsonToken.FIELD_NAME) {
          keys.subList(depth - 1, keys.size()).clear();
          keys.add(Cells.clean(parser.currentName()));
        } else if (token.isScalarValue() && depth == levels) {
          List<String> cells = new ArrayList<>(keys);
          // With an exponent, 1.234 cannot be taken for thousands.
          String text = parser.getText();
          cells.add(token.isNumeric() && Numbers.isAmbiguous(text) ? text + "E0" : text);
          return new Row(line(), cells);
        } else if (token != JsonToken.END_OBJECT
            && (token != JsonToken.START_OBJECT || depth > levels)) {
          throw new BadInputException(
                  Messages.quote(String.join(" / ", keys))
                      + " is not nested like the first count; "
                      + SHAPE)
              .at(place(line()));
        }
      }
      return null;
    } catch (JsonProcessingException e) {
      throw new BadInputException("not valid JSON, or cut short; " + SHAPE, e).at(place(line()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long line() {
    return Math.max(1, parser.currentLocation().getLineNr());
  }

  @Override
  public String place(long line) {
    return name + " line " + line;
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public List<Row> titles() {
    return List.of();
  }

  @Override
  public void close() {
    // The stream belongs to whoever opened the InputFile.
  }
}
