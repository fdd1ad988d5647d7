package org.chifit.batch;

import java.util.Arrays;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * One of several processes that share a task without talking to each other.
 *
 * @param number from 1 to {@code count}
 */
@Internal
public record Shard(int number, int count) {
  /** The only shard of one. */
  public static final Shard WHOLE = new Shard(1, 1);

  /** Checks that the number is in range. */
  public Shard {
    if (number < 1 || number > count) {
      throw new BadInputException(
          "there is no shard " + number + "/" + count + "; shards count from 1/N to N/N");
    }
  }

  /** The shard written as {@code 3/8}. */
  public static Shard parse(String text) {
    String[] parts = text.strip().split("/", -1);
    if (parts.length != 2 || !parts[0].matches("[0-9]{1,9}") || !parts[1].matches("[0-9]{1,9}")) {
      throw new BadInputException("a shard is written i/N, as in 3/8, not \"" + text + "\"");
    }
    return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
  }

  /** This shard's part of the indices: neighbouring groups, as many as any other has within one. */
  public int[] select(Task<?> task, int[] indices) {
    List<int[]> groups = Groups.of(task, indices);
    long all = groups.size();
    return groups.subList((int) (all * (number - 1) / count), (int) (all * number / count)).stream()
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
