package org.chifit.validation;

import org.chifit.io.config.ConfigNode;

/** Reads the whole numbers of a study file. */
final class Counted {
  private Counted() {}

  /** The node's number, which must lie in this range. */
  static int from(ConfigNode node, int least, int most) {
    if (node.integer() < least || node.integer() > most) {
      throw node.refusal("give a number from " + least + " to " + most);
    }
    return node.integer();
  }
}
