package org.chifit.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds a small cover by local search. It keeps one read-out fewer than the best cover so far, and
 * swaps the least useful for one that sees a random unseen string. A string gains weight for each
 * step that it stays unseen, which leads out of local optima.
 */
final class CoverSearch {
  private static final int MOST_STEPS = 200_000;

  /** The most entries to touch: a few seconds. Not a time, so that a seed decides the result. */
  private static final long WORK = 2_000_000_000L;

  private final Cover cover;
  private final boolean[] chosen;
  private final int[] times;
  private final long[] weights;

  /** The weight that flipping a read-out would bring into view; not positive if it is chosen. */
  private final long[] scores;

  private final int[] lastFlip;
  private int step;
  private long work;

  private CoverSearch(Cover cover) {
    this.cover = cover;
    chosen = new boolean[cover.sees.length];
    lastFlip = new int[chosen.length];
    times = new int[cover.seenBy.length];
    weights = new long[times.length];
    Arrays.fill(weights, 1);
    scores = Arrays.stream(cover.sees).mapToLong(strings -> strings.length).toArray();
  }

  /** The smallest cover met, ascending. It holds the first read-out. */
  static int[] run(Cover cover, UniformRandomProvider random) {
    return new CoverSearch(cover).search(random);
  }

  private int[] search(UniformRandomProvider random) {
    int[] unseen = new int[times.length];
    flip(0);
    while (listUnseen(unseen) > 0) {
      flip(bestToAdd(unseen[0], -1));
    }
    int[] best = members();
    int added = -1;
    for (step = 1; step <= MOST_STEPS && work < WORK; step++) {
      if (listUnseen(unseen) == 0) {
        best = members();
        if (best.length <= cover.countingBound()) {
          break;
        }
        flip(bestToRemove(-1));
        continue;
      }
      int removed = bestToRemove(added);
      flip(removed);
      int count = listUnseen(unseen);
      added = bestToAdd(unseen[random.nextInt(count)], removed);
      flip(added);
      for (int k = 0; k < count; k++) {
        if (times[unseen[k]] == 0) {
          weights[unseen[k]]++;
          credit(unseen[k], 1);
        }
      }
    }
    return best;
  }

  private int[] members() {
    return IntStream.range(0, chosen.length).filter(k -> chosen[k]).toArray();
  }

  private int listUnseen(int[] unseen) {
    int count = 0;
    for (int string = 0; string < times.length; string++) {
      if (times[string] == 0) {
        unseen[count++] = string;
      }
    }
    work += times.length;
    return count;
  }

  /** The first read-out and the one just added stay, unless there is no other. */
  private int bestToRemove(int spared) {
    int best = -1;
    for (int k = 1; k < chosen.length; k++) {
      best = chosen[k] && k != spared && isBetter(k, best) ? k : best;
    }
    work += chosen.length;
    return best >= 0 ? best : Math.max(0, spared);
  }

  /** Every string is seen by at least two read-outs, so one that is not barred exists. */
  private int bestToAdd(int string, int barred) {
    int best = -1;
    for (int k : cover.seenBy[string]) {
      best = k != barred && isBetter(k, best) ? k : best;
    }
    return best;
  }

  private boolean isBetter(int k, int than) {
    return than < 0
        || scores[k] > scores[than]
        || (scores[k] == scores[than] && lastFlip[k] < lastFlip[than]);
  }

  private void flip(int k) {
    long undo = -scores[k];
    boolean adding = !chosen[k];
    chosen[k] = false;
    for (int string : cover.sees[k]) {
      int others = adding ? times[string]++ : --times[string];
      long change = adding ? weights[string] : -weights[string];
      if (others == 0) {
        credit(string, -change);
      } else if (others == 1) {
        scores[soleWatcher(string)] += change;
      }
    }
    chosen[k] = adding;
    scores[k] = undo;
    lastFlip[k] = step;
    work += cover.sees[k].length;
  }

  private void credit(int string, long amount) {
    for (int k : cover.seenBy[string]) {
      scores[k] += amount;
    }
    work += cover.seenBy[string].length;
  }

  private int soleWatcher(int string) {
    int at = 0;
    while (!chosen[cover.seenBy[string][at]]) {
      at++;
    }
    work += at;
    return cover.seenBy[string][at];
  }
}
