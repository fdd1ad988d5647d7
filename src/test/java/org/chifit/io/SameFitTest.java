package org.chifit.io;

import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.chifit.estimate.Estimator;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Gates;
import org.chifit.operator.Paulis;
import org.chifit.operator.Unitary;
import org.junit.jupiter.api.Test;

/**
 * Simulates each tool's own circuits on an asymmetric complex gate, writes the exact results as the
 * tool does, and fits them.
 */
class SameFitTest {
  private static final Unitary GATE =
      Gates.ry(0.7)
          .tensor(Gates.rx(0.4))
          .andThen(Gates.crx(1.1))
          .andThen(Gates.T.tensor(Gates.ry(-0.3)));
  private static final ComplexMatrix ZEROS = ComplexMatrix.ofReal(4, 1, 1, 0, 0, 0);
  private static final Unitary HALF_X = Gates.rx(Math.PI / 2);
  private static final Unitary HALF_Y = Gates.ry(Math.PI / 2);
  private static final List<Unitary> PREPARE =
      List.of(Gates.I, Gates.X, Gates.H, Gates.H.andThen(Gates.S));
  private static final List<Unitary> MEASURE =
      List.of(Gates.I, Gates.H, Gates.S.adjoint().andThen(Gates.H));

  private interface Line {
    /** Indices are those of the first and second qubit; the first is the counts' high bit. */
    String of(int prepare1, int prepare2, int measure1, int measure2, double[] counts);
  }

  private static ComplexMatrix output(Unitary first, Unitary second) {
    return first.tensor(second).andThen(GATE).matrix().times(ZEROS);
  }

  private static String lines(List<Unitary> prepare, List<Unitary> measure, String gap, Line line) {
    StringJoiner text = new StringJoiner(gap);
    for (int p = 0; p < 16; p++) {
      for (int m = 0; m < 9; m++) {
        Unitary turn = measure.get(m / 3).tensor(measure.get(m % 3));
        ComplexMatrix ket = turn.matrix().times(output(prepare.get(p / 4), prepare.get(p % 4)));
        double[] counts = new double[4];
        for (int k = 0; k < 4; k++) {
          counts[k] = 1e4 * (ket.re(k, 0) * ket.re(k, 0) + ket.im(k, 0) * ket.im(k, 0));
        }
        text.add(line.of(p / 4, p % 4, m / 3, m % 3, counts));
      }
    }
    return text.toString();
  }

  private static void assertFitsGate(String file) {
    ComplexMatrix choi = Estimator.linear().fit(read(file)).channel().choi().matrix();
    assertEquals(0, choi.minus(GATE.channel().choi().matrix()).largestModulus(), 1e-9);
  }

  @Test
  void theCsvFitsTheGate() {
    Line rows =
        (p, q, m, n, counts) -> {
          String setting =
              "" + "01+r".charAt(p) + "01+r".charAt(q) + "," + "ZXY".charAt(m) + "ZXY".charAt(n);
          return "%1$s,00,%2$s\n%1$s,01,%3$s\n%1$s,10,%4$s\n%1$s,11,%5$s"
              .formatted(setting, counts[0], counts[1], counts[2], counts[3]);
        };
    assertFitsGate("input,basis,outcome,count\n" + lines(PREPARE, MEASURE, "\n", rows));
  }

  @Test
  void qiskitRecordsFitTheSameGate() {
    Line record =
        (p, q, m, n, counts) ->
            """
            {"counts": {"00": %s, "10": %s, "01": %s, "11": %s},
             "metadata": {"clbits": [0, 1], "p_idx": [%s, %s], "m_idx": [%s, %s]}}
            """
                .formatted(counts[0], counts[1], counts[2], counts[3], p, q, m, n);
    assertFitsGate("[" + lines(PREPARE, MEASURE, ",", record) + "]");
  }

  @Test
  void aPygstiDataSetFitsTheSameGate() {
    List<String> names = List.of("", "Gxpi2:#", "Gypi2:#", "(Gxpi2:#)^2");
    List<Unitary> fiducials = List.of(Gates.I, HALF_X, HALF_Y, HALF_X.andThen(HALF_X));
    Line row =
        (p, q, m, n, counts) ->
            (names.get(p).replace('#', '0') + names.get(q).replace('#', '1') + "Gu:0:1")
                + (names.get(m).replace('#', '0') + names.get(n).replace('#', '1'))
                + "@(0,1) 00:%s 01:%s 10:%s 11:%s"
                    .formatted(counts[0], counts[1], counts[2], counts[3]);
    assertFitsGate(lines(fiducials, fiducials, "\n", row));
  }

  @Test
  void forestResultsOnSicInputsFitTheSameGate() {
    Unitary tilt = Gates.ry(2 * Math.acos(1 / Math.sqrt(3)));
    List<Unitary> sic =
        List.of(
            Gates.I,
            tilt,
            tilt.andThen(Gates.rz(-2 * Math.PI / 3)),
            tilt.andThen(Gates.rz(2 * Math.PI / 3)));
    List<String> results = new ArrayList<>();
    for (int p = 0; p < 16; p++) {
      ComplexMatrix ket = output(sic.get(p / 4), sic.get(p % 4));
      for (int k = 1; k < 16; k++) {
        char first = "IXYZ".charAt(k / 4);
        char second = "IXYZ".charAt(k % 4);
        double value = ket.dot(Paulis.matrix("" + first + second).times(ket));
        String observable = (first + "3" + second + "7").replaceAll("I.", "");
        results.add(
            "{\"setting\": \"SIC%s_3 * SIC%s_7→(1+0j)*%s\", \"expectation\": %s, \"std_err\": 0.0}"
                .formatted(p / 4, p % 4, observable, value));
      }
    }
    assertFitsGate(results.toString());
  }

  @Test
  void aKwiatFileFitsTheSameState() {
    double[][] kets = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0.6, 0.8, 0, 0}, {0.8, 0, 0, -0.6}};
    ComplexMatrix state = output(Gates.I, Gates.H);
    List<String> data = new ArrayList<>();
    for (int k = 0; k < 16; k++) {
      ComplexMatrix amplitude = ket(kets[k / 4]).kron(ket(kets[k % 4])).adjoint().times(state);
      int seconds = 1 + k % 3;
      data.add(
          "{\"basis\": [\"k%s\", \"k%s\"], \"integration_time\": %s, \"counts\": [7, 7, %s]}"
              .formatted(k / 4, k % 4, seconds, 1e4 * seconds * amplitude.dot(amplitude)));
    }
    String file =
        """
        {"data": %s, "n_qubits": 2,
         "measurement_states": {"k0": [1, 0], "k1": [0, 1], "k2": [3, 4], "k3": [4, "-3j"]}}
        """
            .formatted(data);
    ComplexMatrix density = Estimator.linear().fit(read(file)).matrix();
    assertEquals(0, density.minus(state.times(state.adjoint())).largestModulus(), 1e-9);
  }

  private static ComplexMatrix ket(double[] parts) {
    return ComplexMatrix.of(
        2, 1, new double[] {parts[0], parts[1]}, new double[] {parts[2], parts[3]});
  }
}
