package org.chifit.validation;

import org.chifit.io.config.ConfigNode;

/** How often a study repeats something, in full and in quick mode. */
public record Counted(int full, int quick) {
  /** Reads a key and its quick twin, such as {@code trials} and {@code quickTrials}. */
  public static Counted of(ConfigNode settings, String key, int least, int most) {
    String twin = "quick" + Character.toUpperCase(key.charAt(0)) + key.substring(1);
    return new Counted(from(settings.get(key), least, most), from(settings.get(twin), least, most));
  }

  /** The number for this session. */
  public int in(Session session) {
    return session.quick() ? quick : full;
  }

  /** The node's number, which must lie in this range. */
  public static int from(ConfigNode node, int least, int most) {
    if (node.integer() < least || node.integer() > most) {
      throw node.refusal("give a number from " + least + " to " + most);
    }
    return node.integer();
  }
}
