package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.experiment.DataKind;
import org.chifit.io.stored.TruthFile;
import org.chifit.operator.Channel;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored truths, and targets whose size no data give. */
class TruthFileTest {
  private static final String DAMPING = "src/test/resources/org/chifit/io/truth-1.json";

  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("t"), text.replace("\\n", "\n")).toString();
  }

  @Test
  void versionOneStillOpens() {
    assertArrayEquals(
        new double[] {1, 0, 0, 0, 0, 0.8, 0, 0, 0, 0, 0.8, 0, 0.36, 0, 0, 0.64},
        Targets.read(DAMPING, 1, 1).channel().coordinates(),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource({"0, 2, 3, State", "2, 2, 3, Channel", "2, 2, 1, Unitary", "1, 2, 2, Channel"})
  void aTruthComesBackAsTheTargetThatItIs(int in, int out, int rank, String type) {
    Channel truth = RandomOperators.channel(in, out, rank, RandomSource.SPLIT_MIX_64.create(1L));
    Design design = Design.of(in, ReadoutSet.all(DataKind.COUNTS, out));
    Path file = folder.resolve("truth.json");
    TruthFile.write(Simulation.run(truth, design, NoiseModel.NONE, 1), "random", 1, file);
    Target back = Targets.read(file.toString(), in, out);
    assertEquals(type, back.getClass().getSimpleName());
    assertEquals(0, truth.distance(back), 1e-13);
    assertInstanceOf(back.getClass(), Targets.read(file.toString(), 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.6\\n0.8i | 0 | 1",
        "0.82,0.24-0.3i\\n0.24+0.3i,0.18 | 0 | 1",
        "0.6,0.8i\\n0.8i,0.6 | 1 | 1",
        "1,0\\n0,0\\n0,0\\n0,1i | 1 | 2"
      })
  void aMatrixTellsWhatItIs(String text, int in, int out) throws IOException {
    String path = file(text);
    assertEquals(Targets.read(path, in, out), Targets.read(path, 0));
  }

  @Test
  void whatCannotBeATargetIsRefused() throws IOException {
    String good = Files.readString(Path.of(DAMPING));
    assertRefused(() -> Targets.read(DAMPING, 2, 2), "1-qubit gate");
    assertRefused(() -> Targets.read(DAMPING, 2), "1-qubit gate");
    assertRefused(() -> Targets.read(file(good.replace("0.01", "-0.01")), 0), "unphysical");
    assertRefused(() -> Targets.read(file(good.replace("0.81", "1.01")), 0), "unphysical by 0.2");
    assertRefused(() -> Targets.read(file(good.replace("truth/1", "truth/2")), 0), "format");
    assertRefused(() -> Targets.read(file(good.substring(0, 300)), 0), "cut short");
    assertRefused(() -> Targets.read(file("1,0,0\n0,1,0\n0,0,1"), 0), "not 3 × 3");
    assertRefused(() -> Targets.read(file("1,0\n0,0.8"), 0), "not unitary");
  }
}
