package org.chifit.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts indices into the groups that their task wants kept together. */
final class Groups {
  private Groups() {}

  static List<int[]> of(Task<?> task, int[] indices) {
    List<int[]> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= indices.length; end++) {
      if (end == indices.length || task.group(indices[end]) != task.group(indices[start])) {
        groups.add(Arrays.copyOfRange(indices, start, end));
        start = end;
      }
    }
    return groups;
  }
}
