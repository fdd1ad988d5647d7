package org.chifit.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;

/** Holds what chifit writes now to what a release wrote. New keys are always allowed. */
final class Likeness {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** These may change, though the input is read as before. */
  private static final String FREE = "seconds.*|iterations.*|gap|warnings|notes";

  private Likeness() {}

  /** JSON as it is, JSON lines as an array, and other text as its words outside comments. */
  static JsonNode parse(String text) throws IOException {
    ArrayNode all = JSON.createArrayNode();
    if (text.startsWith("{")) {
      all.addAll(JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll());
      return all.size() == 1 ? all.get(0) : all;
    }
    for (String word : text.replaceAll("(?m)^[#*\"].*", "").strip().split("[\\s,]+", -1)) {
      if (word.matches("-?\\d+\\.\\d+([eE]-?\\d+)?")) {
        all.add(Double.parseDouble(word));
      } else {
        all.add(word);
      }
    }
    return all;
  }

  /** Every path of keys is still there, with a value of the same JSON type. */
  static void assertKeys(JsonNode old, JsonNode now) {
    Set<String> lost = keys(old, "");
    lost.removeAll(keys(now, ""));
    assertEquals(Set.of(), lost, "keys that are gone, or of another type");
  }

  private static Set<String> keys(JsonNode node, String path) {
    Set<String> keys = new TreeSet<>(Set.of(path));
    if (!node.isNull()) {
      keys.add(path + " is " + node.getNodeType());
    }
    if (node.isObject()) {
      node.forEachEntry((key, value) -> keys.addAll(keys(value, path + "/" + key)));
    } else if (!path.endsWith("/warnings") && !path.endsWith("/notes")) {
      node.forEach(element -> keys.addAll(keys(element, path + "/*")));
    }
    return keys;
  }

  /** Every number and label is as it was. Text with a blank is prose, whose wording may change. */
  static void assertValues(JsonNode old, JsonNode now, double tolerance, String path) {
    if (old.isObject()) {
      old.forEachEntry(
          (key, value) -> {
            if (!key.matches(FREE)) {
              assertValues(value, now.path(key), tolerance, path + "/" + key);
            }
          });
    } else if (old.isArray()) {
      assertEquals(old.size(), now.size(), path);
      for (int k = 0; k < old.size(); k++) {
        assertValues(old.get(k), now.path(k), tolerance, path + "/" + k);
      }
    } else if (old.isNumber()) {
      assertTrue(now.isNumber(), path);
      double scale = Math.max(1, Math.abs(old.doubleValue()));
      assertEquals(old.doubleValue(), now.doubleValue(), tolerance * scale, path);
    } else if (!old.asText().contains(" ")) {
      assertEquals(old, now, path);
    }
  }
}
