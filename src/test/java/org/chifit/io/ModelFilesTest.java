package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Gates;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFilesTest {
  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("m.yaml"), text.replace("\\n", "\n")).toString();
  }

  private static CoefficientMatrix phi(String set, int qubits) {
    return CoefficientMatrix.of(Design.of(0, ReadoutSets.read(set, qubits)).configurations());
  }

  @ParameterizedTest
  @CsvSource({
    "nmr, 1, 2",
    "nmr, 2, 4",
    "nmr, 3, 7",
    "nmr, 4, 17",
    "nmr, 5, 243",
    "nmr-2-five, 2, 5",
    "nmr-2-six, 2, 6",
    "nmr-2-twelve, 2, 12",
    "nmr-2-eighteen, 2, 18",
    "nmr-4-fifteen, 4, 15",
    "counts, 2, 9",
    "expectations, 2, 15",
    "projectors, 2, 36"
  })
  void standardSetsDetermineAState(String name, int qubits, int size) {
    assertEquals(size, ReadoutSets.read(name, qubits).size());
    assertEquals((1 << (2 * qubits)) - 1, phi(name, qubits).rank(TraceCondition.FIXED));
  }

  @Test
  void thePublishedSixteenPulsesMissTwoPaulis() {
    assertEquals(List.of("YZZZ", "ZZYZ"), phi("nmr-4-published", 4).unseen(TraceCondition.FIXED));
  }

  @Test
  void everyBuiltInNoiseModelSuitsAnyWidth() {
    assertTrue(NoiseModels.names().contains("nmr"));
    for (String name : NoiseModels.names()) {
      for (var gate : List.of(Gates.T, Gates.CNN)) {
        double fidelity = NoiseModels.read(name).truth(gate, 1).fidelity(gate);
        assertEquals(name.equals("none"), fidelity > 1 - 1e-12, name);
      }
    }
  }

  @Test
  void everyKeyOfANoiseFileReachesTheModel() throws IOException {
    String text =
        """
        format: chifit-noise/1
        description: all keys
        coherent: {ZZ: pi/100, Y: -0.01}
        randomCoherent: 0.1
        depolarising: 0.2
        localDepolarising: 0.3
        dephasing: [0.01, 0.02]
        damping: 4e-2
        preparation: 0.5
        misread0: 0.6
        misread1: [0.7, 0]
        gaussian: 0.8
        shots: 1e4
        """;
    NoiseModel expected =
        NoiseModel.NONE
            .withCoherent("ZZ", Math.PI / 100)
            .withCoherent("Y", -0.01)
            .with(Effect.RANDOM_COHERENT, 0.1)
            .with(Effect.DEPOLARISING, 0.2)
            .with(Effect.LOCAL_DEPOLARISING, 0.3)
            .with(Effect.DEPHASING, 0.01, 0.02)
            .with(Effect.DAMPING, 0.04)
            .with(Effect.PREPARATION, 0.5)
            .with(Effect.MISREAD_0, 0.6)
            .with(Effect.MISREAD_1, 0.7, 0)
            .with(Effect.GAUSSIAN, 0.8)
            .withShots(10_000);
    assertEquals(expected.toString(), NoiseModels.read(file(text)).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shots: 5\\ndepolarizing: 0.1 | line 2 | did you mean depolarising?",
        "damping: 5 | line 1 | from 0 to 1",
        "dephasing: [] | line 1 | one number",
        "coherent:\\n  X: 0.1\\n  XQ: 0.1 | line 3 | Q is not I, X, Y or Z",
        "coherent: 0.1 | line 1 | mapping",
        "shots: 2.5 | line 1 | whole number",
        "format: chifit-noise/2 | line 1 | must be chifit-noise/1"
      })
  void aFaultyNoiseFileIsRefusedAtItsLine(String text, String place, String cause)
      throws IOException {
    String path = file(text);
    assertRefused(() -> NoiseModels.read(path), "m.yaml " + place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind: nmr\\nreadouts:\\n- IX\\n- IZ | line 4 | Z is not I, X or Y",
        "kind: counts\\nreadouts: [XYZ] | line 2 | width of 3, but 2",
        "kind: counts\\nreadouts: [] | line 2 | at least one",
        "kind: photons\\nreadouts: [HV] | line 1 | projectors"
      })
  void aFaultyReadoutFileIsRefusedAtItsLine(String text, String place, String cause)
      throws IOException {
    String path = file(text);
    assertRefused(() -> ReadoutSets.read(path, 2), "m.yaml " + place, cause);
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertRefused(() -> ReadoutSets.read("photons", 2), "projectors", "nmr-3");
    assertRefused(() -> NoiseModels.read("loud"), "decoherence");
  }
}
