package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Peak;
import org.chifit.experiment.ProjectorCount;
import org.chifit.io.file.OutputFiles;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  private static String label(Random random, String letters, int qubits) {
    StringBuilder label = new StringBuilder();
    random.ints(qubits, 0, letters.length()).forEach(i -> label.append(letters.charAt(i)));
    return label.toString();
  }

  private static ProductState state(Random random, int qubits) {
    if (qubits == 1 && random.nextBoolean()) {
      return ProductState.of(List.of(new Bloch(random.nextDouble() / 2, -1e-9, 0.6)));
    }
    return qubits == 0 ? ProductState.NONE : ProductState.parse(label(random, "01+-rl", qubits));
  }

  @Property(tries = 100, seed = "1")
  void whatIsWrittenReadsBackExactly(@ForAll DataKind kind, @ForAll long seed) {
    Random random = new Random(seed);
    int in = random.nextInt(3);
    int out = 1 + random.nextInt(6);
    boolean optional = random.nextBoolean();
    List<Measurement> all = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      ProductState input = state(random, in);
      double value = random.nextGaussian() * Math.pow(10, -random.nextInt(9));
      double sigma = optional ? 1 - random.nextDouble() : Double.NaN;
      double[] counts = new double[1 << out];
      counts[random.nextInt(counts.length)] = 1000 + random.nextInt(900) / 8.0;
      String basis = label(random, "XYZ", out);
      all.add(
          switch (kind) {
            case COUNTS ->
                optional
                    ? new Counts(input, basis, counts, 2000)
                    : new Counts(input, basis, counts);
            case PEAKS ->
                new Peak(input, label(random, "IXY", out), 2, 1, value, -value / 3, sigma);
            case EXPECTATIONS -> new Expectation(input, label(random, "IXYZ", out), value, sigma);
            case PROJECTORS ->
                new ProjectorCount(input, state(random, out), 1.125, optional ? sigma : 1);
          });
    }
    Dataset data = Dataset.of(all);
    StringBuilder text = new StringBuilder();
    Datasets.write(data, text, "simulated", "basis,outcome,count");
    assertEquals(data.measurements(), read(text.toString()).measurements());
  }

  @Test
  void noCellCanBecomeAFormula() {
    StringBuilder text = new StringBuilder();
    Datasets.write(read("input,projector,count\n+r,-0,5"), text, "=1+1\n@a,=b; +c\t-d,\"=e\"\r=f");
    assertFalse(
        Pattern.compile("(?m)(^|[,;\\t])[ \"]*[=+@-]").matcher(text).find(), text.toString());
    assertEquals("X+Y+,X-Z+,5", text.toString().lines().reduce((a, b) -> b).orElseThrow());
  }

  @Test
  void aDesignHasEmptyValuesAndReadsBackOnlyAsADesign(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("design.csv");
    Datasets.writeDesign(read("input,basis,outcome,count\nr,X,1,7"), file);
    assertEquals("input,basis,outcome,count\nY+,X,0,\nY+,X,1,\n", Files.readString(file));
    assertEquals("input Y+, basis X", Datasets.readDesign(file).measurements().get(0).label());
    assertRefused(() -> Datasets.read(file), "line 2: count is empty");
    Files.writeString(file, "Plan\nprojector\nHV\nDR\n");
    assertEquals(2, Datasets.readDesign(file).size());
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("result.json");
    OutputFiles.write(file, "old χ");
    assertRefused(
        () ->
            OutputFiles.writeText(
                file,
                out -> {
                  out.write("new".repeat(10_000));
                  throw new IOException("No space left on device");
                }),
        "result.json",
        "No space");
    assertEquals("old χ", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforehand(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("data.csv"), "");
    assertRefused(() -> OutputFiles.requireWritable(folder), "is a folder");
    assertRefused(() -> OutputFiles.requireWritable(folder.resolve("no/x.json")), "no folder");
    assertRefused(() -> OutputFiles.requireWritable(data, List.of(data)), "also an input");
  }
}
