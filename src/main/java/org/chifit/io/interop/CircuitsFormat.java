package org.chifit.io.interop;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.chifit.io.DataFormat;
import org.chifit.io.ReadOptions;
import org.chifit.io.config.ConfigNode;
import org.chifit.io.config.JsonRecords;
import org.chifit.io.data.Remarks;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.chifit.operator.ProductState;

/** The list that {@link Circuits} wrote, with each circuit's counts in any tool's bit order. */
public final class CircuitsFormat implements DataFormat {
  private static final Pattern MARKS = Pattern.compile("[ ,()\\[\\]]");

  @Override
  public boolean recognises(InputFile file) {
    // A program that sorts keys puts the format after the circuits.
    return file.isJsonWith(Circuits.FORMAT)
        || file.isJsonWith(Circuits.FORMAT_WITH_PASSES)
        || (file.isJsonWith("circuits") && file.isJsonWith("circuit") && !file.isJsonWith("m_idx"));
  }

  @Override
  public Dataset read(InputFile file, ReadOptions options) throws IOException {
    Runs runs = new Runs();
    Set<String> keys = Set.of("format", "circuit", "input", "passes", "basis", "counts", "shots");
    JsonRecords.read(file, "circuits", keys, runs::add)
        .requireFormat(Circuits.FORMAT, Circuits.FORMAT_WITH_PASSES);
    return runs.finish(new Remarks(file.name()));
  }

  /** Counts by outcomes as they are written, whose order is known only at the end of the file. */
  private static final class Runs {
    private final TreeMap<Integer, List<Counts>> byPasses = new TreeMap<>();
    private final List<ConfigNode> orderCounts = new ArrayList<>();
    private int size;
    private int withPasses;
    private int notRun;

    void add(ConfigNode record) {
      Optional<ConfigNode> given = record.find("counts");
      if (record.get("circuit").text().endsWith(Circuits.ORDER_CIRCUIT)) {
        given.ifPresent(orderCounts::add);
        return;
      }
      if (given.isEmpty()) {
        notRun++;
        return;
      }
      String basis = record.get("basis").text();
      if (basis.isEmpty() || basis.length() > Dataset.MAX_QUBITS) {
        throw new BadInputException("basis must have 1 to " + Dataset.MAX_QUBITS + " letters");
      }
      Limits.requireMemory(size++ * (400 + (8L << basis.length())));
      ProductState input =
          record
              .find("input")
              .map(node -> ProductState.parse(node.text()))
              .orElse(ProductState.NONE);
      Counts run = new Counts(input, basis, tally(given.get(), basis.length()));
      double shots = record.find("shots").map(ConfigNode::number).orElse(run.total());
      Optional<Integer> passes =
          record.find("passes").map(node -> node.check(() -> Numbers.passes(node.text())));
      withPasses += passes.isPresent() ? 1 : 0;
      if (withPasses > 0 && withPasses < size) {
        throw record.refusal("only some circuits have passes; give them for every circuit");
      }
      byPasses
          .computeIfAbsent(passes.orElse(1), unused -> new ArrayList<>())
          .add(new Counts(input, basis, run.counts(), shots));
    }

    Dataset finish(Remarks remarks) {
      if (byPasses.isEmpty()) {
        throw new BadInputException(
            "no circuit has counts yet; run each, and replace its null with counts such as"
                + " {\"00\": 480, \"11\": 520}");
      }
      if (notRun > 0) {
        remarks.warn("circuits without counts were left out: " + notRun + ".");
      }
      int width = byPasses.firstEntry().getValue().get(0).outputQubits();
      if (width > 1) {
        boolean reversed = firstQubitIsRightmost(width);
        remarks.note(
            "the circuit bit-order shows the first qubit as the "
                + (reversed ? "rightmost bit, so bit strings were reversed." : "leftmost bit."));
        if (reversed) {
          byPasses.values().forEach(run -> run.replaceAll(CircuitsFormat::withBitsReversed));
        }
      }
      return remarks.on(byPasses);
    }

    private boolean firstQubitIsRightmost(int width) {
      if (orderCounts.isEmpty()) {
        throw new BadInputException(
            "the circuit bit-order has no counts; run it as the others were run, since it shows"
                + " which end of a bit string is the first qubit");
      }
      boolean rightmost = showsRightmost(orderCounts.get(0), width);
      for (ConfigNode counts : orderCounts) {
        if (showsRightmost(counts, width) != rightmost) {
          throw counts.refusal("two runs of bit-order disagree; give each tool's counts a file");
        }
      }
      return rightmost;
    }
  }

  /** Bit by bit, since read-out errors on many qubits can make the exact outcome rare. */
  private static boolean showsRightmost(ConfigNode node, int width) {
    double[] counts = tally(node, width);
    int usual = 0;
    for (int bit = 1; bit < counts.length; bit *= 2) {
      double excess = 0;
      for (int outcome = 0; outcome < counts.length; outcome++) {
        excess += (outcome & bit) == 0 ? -counts[outcome] : counts[outcome];
      }
      usual |= excess > 0 ? bit : 0;
    }
    if (usual != 1 && usual != counts.length / 2) {
      String zeros = "0".repeat(width - 1);
      throw node.refusal(
          "the circuit bit-order should mostly give 1"
              + zeros
              + " or "
              + zeros
              + "1; check that each circuit has its own counts");
    }
    return usual == 1;
  }

  private static double[] tally(ConfigNode node, int width) {
    double[] counts = new double[1 << width];
    for (Map.Entry<String, ConfigNode> entry : node.entries().entrySet()) {
      String key = MARKS.matcher(entry.getKey()).replaceAll("").toLowerCase(Locale.ROOT);
      boolean hex = key.matches("0x[0-9a-f]{1,16}");
      boolean bits = key.length() == width && key.matches("[01]+");
      BigInteger outcome =
          hex ? new BigInteger(key.substring(2), 16) : new BigInteger(bits ? key : "0", 2);
      if (!(hex || bits) || outcome.bitLength() > width) {
        throw node.refusal(
            "the outcome "
                + Messages.quote(entry.getKey())
                + " is not of "
                + width
                + " bits; write it as a bit string with its leading zeros, or as 0x…");
      }
      if (entry.getValue().number() < 0) {
        throw node.refusal("a count is negative; give raw counts, not mitigated");
      }
      counts[outcome.intValue()] += entry.getValue().number();
    }
    return counts;
  }

  private static Counts withBitsReversed(Counts run) {
    int width = run.outputQubits();
    double[] counts = new double[1 << width];
    for (int outcome = 0; outcome < counts.length; outcome++) {
      counts[outcome] = run.count(Integer.reverse(outcome) >>> (32 - width));
    }
    return new Counts(run.input(), run.basis(), counts, run.shots());
  }
}
