package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chifit.experiment.Counts;
import org.chifit.experiment.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PygstiPassesTest {
  private static final String ONE = "## Columns = 0 count, 1 count\n";
  private static final String TWO = "## Columns = 00 count, 01 count, 10 count, 11 count\n";

  @TempDir Path folder;

  private Dataset read(String gate, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("gst.txt"), text);
    return Datasets.read(
        List.of(file), ReadOptions.DEFAULT.withPygstiGate(gate).withPasses("auto"));
  }

  /** Each setting as its input, passes, basis and shots. */
  private static Set<String> settings(Dataset data) {
    return IntStream.range(0, data.size())
        .mapToObj(
            k -> {
              Counts row = (Counts) data.measurements().get(k);
              return row.input().label()
                  + " "
                  + data.passes(k)
                  + " "
                  + row.basis()
                  + " "
                  + (int) row.shots();
            })
        .collect(Collectors.toSet());
  }

  @Test
  void theGermTellsThePulseUnderTestFromTheFiducialsAndEachCircuitCountsOnce() throws IOException {
    Dataset data =
        read(
            "Gx",
            ONE + "Gx(Gx)^8192Gx 1 9\n(Gx)^8 19 1\n(GxGx)^2Gx 15 15\nGx 20 20\nGx(Gy)^8 1 1\n");
    assertEquals(Set.of("Y- 8192 Y 10", "Z+ 8 Z 20", "Z+ 4 Y 30", "Z+ 0 Y 40"), settings(data));
    assertTrue(data.warnings().toString().contains("left out 1 of 5"));
  }

  @Test
  void readOutsOfOneAxisArePooledOnlyInEqualSharesAndIfNoSettingIsLost() throws IOException {
    String both = ONE + "(Gi)^2 9 1\n(Gi)^2GxGx 3 7\n(Gi)^4 8 2\n(Gi)^4GxGx 4 6\n";
    Dataset pooled = read("Gi", both);
    assertEquals(Set.of("Z+ 2 Z 20", "Z+ 4 Z 20"), settings(pooled));
    assertArrayEquals(new double[] {0.8, 0.2, 0.7, 0.3}, pooled.values(), 1e-12);
    assertTrue(pooled.hasInvertedOutcomes());

    Dataset lonely = read("Gi", both + "(Gi)^8 7 3\n");
    assertEquals(Set.of("Z+ 2 Z 10", "Z+ 4 Z 10", "Z+ 8 Z 10"), settings(lonely));

    Dataset unequal = read("Gi", both.replace("3 7", "30 70").replace("4 6", "4 60"));
    assertEquals(Set.of("Z+ 2 Z 10", "Z+ 4 Z 10"), settings(unequal));
  }

  @Test
  void aLabelOfAQubitKeepsOneSequenceOfPulses() throws IOException {
    String counts = "@(0,1) 1 2 3 4\n";
    Dataset data =
        read(
            "",
            TWO
                + String.join(
                    counts,
                    "Gx:0Gx:0(Gcnot:0:1)^2",
                    "Gx:0Gx:0(Gcnot:0:1)^4",
                    "Gy:0Gy:0Gy:1(Gcnot:0:1)^4",
                    "Gx:0Gx:0(Gcnot:0:1)^4Gx:1Gx:1",
                    ""));
    assertEquals(Set.of("Z-Z+ 2 ZZ 10", "Z-Z+ 4 ZZ 10"), settings(data));
  }

  @Test
  void aGateThatIsWrittenOutIsCounted() throws IOException {
    String text =
        ONE + "GyGu 5 5\nGy" + "Gu".repeat(3) + " 5 6\nGy" + "Gu".repeat(500) + " 5 7\nGy 5 8\n";
    assertEquals(
        Set.of("X+ 1 Z 10", "X+ 3 Z 11", "X+ 500 Z 12", "X+ 0 Z 13"), settings(read("", text)));
    assertRefused(() -> read("Gv", text), "no circuit has \"Gv\"");
  }

  @Test
  void withoutTheFlagANoteNamesIt() {
    assertTrue(
        Inputs.read(ONE + "GyGu 5 5\nGy(Gu)^2 5 5").notes().toString().contains("--passes auto"));
    assertRefused(() -> Inputs.read(ONE + "Gy(Gu)^2 5 5"), "--passes auto");
  }
}
