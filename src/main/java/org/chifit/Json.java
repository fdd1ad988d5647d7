package org.chifit;

import java.util.LinkedHashMap;
import java.util.Map;

/** A JSON object in the making: plain values by key, in the order in which they were added. */
@Internal
public final class Json extends LinkedHashMap<String, Object> {
  private static final long serialVersionUID = 1L;

  /** An object with its first key. */
  public static Json of(String key, Object value) {
    return new Json().with(key, value);
  }

  /** Adds a key, and returns this object. */
  public Json with(String key, Object value) {
    put(key, value);
    return this;
  }

  /** Adds another object's keys, and returns this one. */
  public Json with(Map<String, ?> keys) {
    putAll(keys);
    return this;
  }
}
