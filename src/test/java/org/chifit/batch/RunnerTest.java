package org.chifit.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chifit.BadInputException;
import org.junit.jupiter.api.Test;

class RunnerTest {
  /** Groups of three, in which a piece returns how many ran before it on the same copy. */
  private static final class Threes implements Task<Integer> {
    private static final long serialVersionUID = 1L;
    private int earlier;

    @Override
    public Integer run(int index) {
      return earlier++;
    }

    @Override
    public int group(int index) {
      return index / 3;
    }

    @Override
    public Task<Integer> forGroup() {
      return new Threes();
    }
  }

  @Property(tries = 30, seed = "1")
  void threadsGiveWhatALoopGives(
      @ForAll long seed,
      @ForAll @IntRange(max = 40) int count,
      @ForAll @IntRange(min = 1, max = 5) int threads) {
    Task<Long> task = index -> Seeds.random(seed, index).nextLong();
    assertEquals(
        IntStream.range(0, count).mapToObj(task::run).toList(),
        Runner.threads(threads).map(count, task));
  }

  @Test
  void twoThreadsRunTwoPiecesAtOnce() {
    Phaser both = new Phaser(2);
    assertEquals(List.of(1, 1), Runner.threads(2).map(2, index -> both.arriveAndAwaitAdvance()));
  }

  @Test
  void aGroupRunsInOrderOnItsOwnCopy() {
    assertEquals(List.of(0, 1, 2, 0, 1, 2, 0, 1), Runner.threads(3).map(8, new Threes()));
  }

  @Test
  void stoppingInterruptsThePiecesUnderWayAndDropsTheirResults() {
    List<Integer> seen = new ArrayList<>();
    Task<Integer> task =
        index -> {
          while (index > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return index;
        };
    Thread caller = Thread.currentThread();
    Runner.threads(2)
        .run(
            task,
            new int[] {0, 1, 2, 3},
            new Listener<>() {
              @Override
              public void finished(int index, Integer result) {
                assertSame(caller, Thread.currentThread());
                seen.add(result);
              }

              @Override
              public boolean stopRequested() {
                return !seen.isEmpty();
              }
            });
    assertEquals(List.of(0), seen);
  }

  @Test
  void aPieceThatThrowsEndsTheRunAfterEarlierResultsAreDelivered() {
    List<Integer> seen = new ArrayList<>();
    assertThrows(
        ArithmeticException.class,
        () ->
            Runner.threads(1)
                .run(index -> 6 / index, new int[] {3, 2, 0, 1}, (index, six) -> seen.add(six)));
    assertEquals(List.of(2, 3), seen);
  }

  @Test
  void anInterruptedMapGivesNoPartialList() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> Runner.threads(2).map(5, index -> index));
    assertTrue(Thread.interrupted());
  }

  @Property(tries = 50, seed = "2")
  void shardsHoldEveryPieceOnceAndSplitNoGroup(
      @ForAll @IntRange(max = 50) int pieces, @ForAll @IntRange(min = 1, max = 20) int count) {
    int[] all = IntStream.range(0, pieces).toArray();
    List<int[]> parts =
        IntStream.rangeClosed(1, count)
            .mapToObj(number -> new Shard(number, count).select(new Threes(), all))
            .toList();
    assertArrayEquals(all, parts.stream().flatMapToInt(Arrays::stream).toArray());
    for (int[] part : parts) {
      assertTrue(part.length == 0 || part[0] % 3 == 0);
      assertTrue(part.length <= 3 * Math.ceil(Math.ceil(pieces / 3.0) / count));
    }
  }

  @Test
  void shardsCountFromOne() {
    assertEquals(new Shard(3, 8), Shard.parse("3/8"));
    for (String bad : List.of("0/8", "9/8", "3", "3/", "-1/2", "a/b", "1/2/3", "1/99999999999")) {
      assertThrows(BadInputException.class, () -> Shard.parse(bad), bad);
    }
  }

  @Test
  void nearbySeedsAndPathsNameDifferentStreams() {
    Set<Long> seeds = new HashSet<>();
    for (int k = 0; k < 8000; k++) {
      assertTrue(seeds.add(Seeds.derive(k / 400, k / 20 % 20, k % 20)));
    }
    assertFalse(seeds.contains(Seeds.derive(0, 0)));
    // The first output of the reference SplitMix64 from the state 0.
    assertEquals(0xe220a8397b1dcdafL, Seeds.derive(0));
  }
}
