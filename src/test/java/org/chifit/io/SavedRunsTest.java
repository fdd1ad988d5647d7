package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Input;
import org.chifit.analysis.Options;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Hand-made files in other tools' older and composite forms. The real tools run in .ci/interop. */
class SavedRunsTest {
  private static final String KWIAT_DATA =
      """
      import numpy as np
      tomo_input = np.array([[2, 0, 0, 57, 1, 0, 1, 1j],  # HR
                             [1, 0, 0, (9+0j), 0, 1, 1, -i1]], dtype=complex)
      intensity = [1, 0.5];
      """;
  private static final String KWIAT_CONF =
      """
      conf['NQubits'] = 2
      conf[ "Crosstalk"] = [[3, 1, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
      conf.DoDriftCorrection='no';
      """;
  private static final String KWIAT_TWO_DETECTORS =
      "tomo_input=[[1,9,9,9,9,1,2,3,4,1,0,1,1]]\nconf['Efficiency']=[1,2,3,0.5]\nconf['Window']=3";
  private static final String FOREST =
      """
      ,type,setting,expectation,std_err,total_counts,raw_expectation
      0,ExperimentResult,X0_0 * Z1_1→(2+0j)*X0Z1,-0.5,0.02,1000,
      """;
  private static final String CIRQ_FRAME =
      """
      ,mean,variance,repetitions,init_state,observable
      0,0.5,0.25,10,"+Y(q(0, 1)) * -Z(q(0, 2))","-X(q(0, 2))"
      """;
  private static final String CIRQ =
      """
      [{"cirq_type": "ObservableMeasuredResult", "mean": -1, "variance": 0.25, "repetitions": 10,
        "circuit_params": {"t": 1}, "setting": {
        "init_state": {"states": [[{"x": 3}, {"cirq_type": "_YEigenState", "eigenvalue": -1}]]},
        "observable": {"coefficient": {"real": -2.0, "imag": 0.0},
                       "qubit_pauli_map": [[{"x": 3}, {"cirq_type": "_PauliX"}]]}}}]
      """;
  private static final String CIRQ_SWEEP =
      """
      [{"cirq_type": "ResultDict", "params": {"param_dict":
          [["phase_exp_0", 0], ["exp_0", 0], ["phase_exp_1", 0.5], ["exp_1", 0.5]]},
        "records": {"z": {"packed_digits": "a4", "binary": true, "shape": [3, 1, 2]}}}]
      """;
  private static final String PARALLEL =
      """
      [{"counts": {"011": 7, "100": 2}, "metadata": {"composite_index": [0, 1],
        "composite_qubits": [[4], [0, 1]], "composite_clbits": [[0], [1, 2]], "composite_metadata": [
          {"clbits": [0], "m_idx": [2]},
          {"composite_index": [3], "composite_metadata": [{"clbits": [0, 1], "m_idx": [1, 0]}]}]}}]
      """;
  private static final String MITIGATED =
      mitigated(0, "\"00\": 900, \"01\": 100", "\"state_label\": \"00\"")
          + mitigated(0, "\"11\": 800, \"01\": 200", "\"state_label\": \"11\"")
          + mitigated(1, "\"01\": 5", "\"m_idx\": [1, 0]");

  static final List<String> SAMPLES =
      List.of(
          KWIAT_DATA + KWIAT_CONF,
          KWIAT_TWO_DETECTORS,
          FOREST,
          CIRQ_FRAME,
          CIRQ,
          CIRQ_SWEEP,
          PARALLEL,
          MITIGATED);

  private static String mitigated(int index, String counts, String metadata) {
    return "{\"counts\": {%s}, \"metadata\": {\"experiment_type\": \"MitigatedStateTomography\", \"composite_index\": [%d], \"composite_metadata\": [{%s}]}}\n"
        .formatted(counts, index, metadata);
  }

  private static void assertHolds(String csv, Dataset data) {
    assertEquals(read(csv).measurements(), data.measurements());
  }

  static Stream<Arguments> pairs() {
    String values = "input,observable,value,sigma\n";
    String plus = "input,basis,outcome,count\nl,Z,1,25\nl,Z,0,35";
    return Stream.of(
        arguments(KWIAT_DATA, "projector,count,time\n0r,57,2\n1l,9,0.5"),
        // A quarter of the orthogonal state leaves half of the Bloch vector.
        arguments(
            KWIAT_DATA + KWIAT_CONF, "projector,count,time\n0(0 0.5 0),57,2\n1(0 -0.5 0),9,0.5"),
        arguments(KWIAT_TWO_DETECTORS, "projector,count,time\n0+,1,1\n0-,2,2\n1+,3,3\n1-,4,0.5"),
        arguments("1+0i,0,7+0i,1,0\n1,0,3,0.707,0+0.707i", "projector,count\n0,7\nr,3"),
        arguments(FOREST, values + "+1,XZ,-0.25,0.01"),
        arguments(FOREST.replace(",", "\t").replace("→", "->"), values + "+1,XZ,-0.25,0.01"),
        arguments(CIRQ_FRAME, values + "r1,IX,-0.5,0.5"),
        arguments(CIRQ, values + "l,X,0.5,0.25"),
        // The shots are 10 10 01, and after a quarter turn about Y the bit 0 means X = −1.
        arguments(CIRQ_SWEEP, "basis,outcome,count\nZX,11,2\nZX,00,1"),
        arguments(MITIGATED, "basis,outcome,count\nXZ,10,5"),
        arguments("## Columns = plus count, count total\nGxGu 25.0 60 0 0", plus),
        arguments("## Columns = plus count, count total, ti, tf\nGxGu 25.0 60 3 4", plus),
        arguments("GxGu 25.0 60.0 0 0", plus));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pairs")
  void aFileHoldsWhatItsCsvHolds(String file, String csv) {
    assertHolds(csv, read(file));
    assertHolds(csv, read(file.replace("\n", "\r\n")));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(KWIAT_DATA.replace("57", "50 + len('a')"), "line 2, row 1 of tomo_input"),
        arguments(KWIAT_DATA + "tomo_input[0, 3] = 1", "line 5: a line like tomo_input"),
        arguments(KWIAT_DATA.replace("];", "] * 2"), "never run"),
        arguments(KWIAT_DATA + KWIAT_DATA, "tomo_input is set twice"),
        arguments(KWIAT_DATA.replace("57, ", "57, 1, "), "has 9 entries"),
        arguments(KWIAT_DATA.replace(", -i1", ""), "line 3, row 2 of tomo_input: it has not"),
        arguments(KWIAT_DATA.replace("9+0j", "9+1j"), "must be real"),
        arguments(KWIAT_DATA.replace("1, 0.5", "1"), "intensity needs 2 numbers"),
        arguments(KWIAT_DATA + KWIAT_CONF.replace("= 2", "= 3"), "line 5: nqubits is 3"),
        arguments(KWIAT_DATA + KWIAT_CONF.replace("3, 1", "3, -1"), "none negative"),
        arguments(KWIAT_CONF, "together with its data file"),
        arguments("tomo_input = " + "[".repeat(40), "limit of 32 levels"),
        arguments(FOREST.replace("-0.5", ""), "line 2: the key expectation is missing"),
        arguments(FOREST.replace("X0Z1", "X0Q1"), "line 2: observable"),
        arguments(CIRQ + CIRQ.replace("\"t\": 1", "\"t\": 2"), "parameters differ"),
        arguments(CIRQ.replace("\"imag\": 0.0", "\"imag\": 1"), "must be real"),
        arguments(CIRQ_SWEEP.replace("a4", "a4ff"), "one bit per shot and qubit"),
        arguments(CIRQ_SWEEP.replace("0.5]]", "0.25]]"), "do not measure X, Y or Z"),
        arguments(CIRQ_SWEEP.replace("phase_exp_1", "t"), "do not tell the basis"),
        arguments(PARALLEL, "from 0 (a state on qubits [4]), 1.3 (a state on qubits [0, 1])"),
        arguments(PARALLEL.replace("[1, 2]", "[1]"), "no place for bit 1"),
        arguments(PARALLEL.replace("m_idx", "xval"), "no m_idx"),
        arguments(MITIGATED.replace("\"11\"}", "\"12\"}"), "state_label must be"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsRefusedWithItsPlaceAndCause(String file, String message) {
    assertRefused(() -> read(file), "f.csv", message);
  }

  @Test
  void whatIsPassedOverOrAssumedGetsAWarning() {
    assertEquals(List.of(), read(KWIAT_DATA + KWIAT_CONF).warnings());
    assertTrue(read(KWIAT_TWO_DETECTORS).warnings().get(0).contains("accidental"));
    String correlated = KWIAT_DATA + KWIAT_CONF.replace("3, 1, 0, 0", "3, 0, 0, 1");
    assertTrue(read(correlated).warnings().get(0).contains("correlated"));
    String extra = "## Columns = 0 count, 1 count\nGu 1 2 3";
    assertTrue(read(extra).warnings().get(0).contains("beyond the 2 columns"));
    assertTrue(read("Gu 1 2").warnings().get(0).contains("then the total"));
  }

  @Test
  void theConfMayBeASecondFileInEitherPlace(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("data.txt"), KWIAT_DATA);
    Path conf = Files.writeString(folder.resolve("conf.txt"), KWIAT_CONF);
    assertHolds(KWIAT_DATA + KWIAT_CONF, Datasets.read(data, conf));
    assertHolds(KWIAT_DATA + KWIAT_CONF, Datasets.read(conf, data));
  }

  @Test
  void eachParallelExperimentHasItsOwnBits(@TempDir Path folder) throws IOException {
    List<Path> file = List.of(Files.writeString(folder.resolve("f"), PARALLEL));
    ReadOptions options = ReadOptions.DEFAULT;
    assertHolds(
        "basis,outcome,count\nY,1,7\nY,0,2",
        Datasets.read(file, options.withQiskitExperiment("0")));
    assertHolds(
        "basis,outcome,count\nXZ,10,7\nXZ,01,2",
        Datasets.read(file, options.withQiskitExperiment("1.3")));
    assertRefused(
        () -> Datasets.read(file, options.withQiskitExperiment("2")), "no experiment \"2\"");
  }

  @Test
  void aMitigatedExperimentsCircuitsCalibrateItsQubits(@TempDir Path folder) throws IOException {
    Device device = read(MITIGATED).device().orElseThrow();
    assertEquals(0.1, device.misread0(0), 1e-3);
    assertEquals(0.2, device.misread1(1), 1e-3);

    List<Path> file = List.of(Files.writeString(folder.resolve("f"), MITIGATED));
    Options right = Options.DEFAULT.with(Flag.QUBIT_ORDER, "right");
    assertEquals(0.1, Input.read(file, right).data().device().orElseThrow().misread0(1), 1e-3);
    Options bits = Options.DEFAULT.with(Flag.BIT_ORDER, "right");
    assertRefused(() -> Input.read(file, bits), "as --calibration too");

    Dataset narrower = read(MITIGATED.replace("[1, 0]", "[1], \"clbits\": [0]"));
    assertTrue(narrower.device().isEmpty());
    assertTrue(narrower.warnings().get(0).contains("calibration circuits were not used"));
  }
}
