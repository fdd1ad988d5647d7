package org.chifit.io.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Streams plain values as JSON: maps, iterables, strings, booleans, numbers, arrays of doubles, and
 * complex matrices as {@code {"re": rows, "im": rows}}. A number that is not finite becomes null.
 * Each key and each row of a matrix has a line of its own.
 */
public final class JsonOutput {
  private JsonOutput() {}

  /** Writes one object and a line end. The writer is flushed and stays open. */
  public static void write(Map<String, ?> object, Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);
      json.setPrettyPrinter(new JsonLayout());
      value(json, object);
      json.writeRaw('\n');
    }
  }

  /** What {@link #write} writes. */
  public static String text(Map<String, ?> object) {
    return text(object, new JsonLayout());
  }

  /** One object on one line, with its line end. */
  public static String line(Map<String, ?> object) {
    return text(object, null);
  }

  private static String text(Map<String, ?> object, @Nullable JsonLayout layout) {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      value(json.setPrettyPrinter(layout), object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out + "\n";
  }

  private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (value instanceof Double number) {
      number(json, number);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof double[] numbers) {
      numbers(json, numbers, 0, numbers.length);
    } else if (value instanceof ComplexMatrix matrix) {
      json.writeStartObject();
      rows(json, "re", matrix.realParts(), matrix.cols());
      rows(json, "im", matrix.imaginaryParts(), matrix.cols());
      json.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        value(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        value(json, item);
      }
      json.writeEndArray();
    } else {
      throw new IllegalArgumentException("no JSON form for " + value.getClass().getName());
    }
  }

  private static void rows(JsonGenerator json, String key, double[] entries, int width)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (int start = 0; start < entries.length; start += width) {
      numbers(json, entries, start, start + width);
    }
    json.writeEndArray();
  }

  private static void numbers(JsonGenerator json, double[] values, int from, int to)
      throws IOException {
    // The array as the current value tells the layout to keep it on one line.
    json.writeStartArray(values);
    for (int k = from; k < to; k++) {
      number(json, values[k]);
    }
    json.writeEndArray();
  }

  private static void number(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
