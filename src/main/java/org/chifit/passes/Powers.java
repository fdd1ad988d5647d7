package org.chifit.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.chifit.operator.Channel;

/**
 * Powers Rᵏ with their derivatives, by a chain in which each is the product of two earlier ones.
 */
final class Powers {
  private record Link(int left, int right) {}

  /** For the powers from place 2 on. */
  private final List<Link> links = new ArrayList<>();

  private final NavigableMap<Integer, Integer> places = new TreeMap<>(Map.of(0, 0, 1, 1));
  private final List<Grid> values = new ArrayList<>();
  private final List<Grid> transposes;
  private final int m;

  /** The chain to these exponents, which ascend. */
  Powers(Grid gate, int... exponents) {
    m = gate.rows();
    values.add(Grid.of(Channel.identity(Integer.numberOfTrailingZeros(m) / 2)));
    values.add(gate);
    for (int exponent : exponents) {
      reach(exponent);
    }
    transposes = values.stream().map(Grid::transposed).toList();
  }

  private int reach(int exponent) {
    if (!places.containsKey(exponent)) {
      int part = Math.max(Objects.requireNonNull(places.floorKey(exponent)), exponent / 2);
      Link link = new Link(reach(part), reach(exponent - part));
      places.put(exponent, values.size());
      links.add(link);
      values.add(values.get(link.left).times(values.get(link.right)));
    }
    return place(exponent);
  }

  /** Where a power stands in the lists of {@link #slopes} and {@link #zeros}. */
  int place(int exponent) {
    return Objects.requireNonNull(places.get(exponent));
  }

  Grid of(int exponent) {
    return values.get(place(exponent));
  }

  /** The first-order change of each power when R changes by this. */
  List<Grid> slopes(Grid change) {
    List<Grid> slopes = new ArrayList<>(List.of(Grid.zero(m, m), change));
    for (Link link : links) {
      slopes.add(
          slopes
              .get(link.left)
              .times(values.get(link.right))
              .add(values.get(link.left).times(slopes.get(link.right))));
    }
    return slopes;
  }

  /** A gradient of 0 with respect to each power. */
  List<Grid> zeros() {
    return values.stream().map(unused -> Grid.zero(m, m)).toList();
  }

  /** The gradient with respect to R, from those with respect to each power, which it overwrites. */
  Grid gradient(List<Grid> each) {
    for (int k = links.size() - 1; k >= 0; k--) {
      Link link = links.get(k);
      each.get(link.left).add(each.get(k + 2).times(transposes.get(link.right)));
      each.get(link.right).add(transposes.get(link.left).times(each.get(k + 2)));
    }
    return each.get(1);
  }
}
