package org.chifit.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chifit.BadInputException;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.io.file.JsonOutput;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.TransferMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFileTest {
  /** A fit of damped-s.csv, as version 0.1.0 stored it. It is never regenerated. */
  private static final Path FIXTURE = Path.of("src/test/resources/org/chifit/io/result-1.json");

  @TempDir Path folder;

  @Test
  void aStoredResultOfFormat1StillOpens() {
    ResultFile.Stored stored = ResultFile.read(FIXTURE);
    assertEquals(
        List.of("pauli-error", "ls", "fixed", "optimal"),
        List.of(stored.basis().name(), stored.method(), stored.trace(), stored.status()));
    TransferMatrix transfer = stored.channel().transferMatrix();
    assertEquals(0.8, transfer.get("Y", "X"), 1e-5);
    assertEquals(-0.8, transfer.get("X", "Y"), 1e-5);
    assertEquals(0.36, transfer.get("Z", "I"), 1e-5);
    assertEquals(0.64, transfer.get("Z", "Z"), 1e-5);
  }

  @Test
  void aResultKeepsEveryKeyOfFormat1WithItsType() throws IOException {
    Path file = folder.resolve("fit.json");
    Dataset data = Datasets.read(FIXTURE.resolveSibling("damped-s.csv"));
    Estimator estimator = Estimator.leastSquares().basis(OperatorBasis.pauliError(Gates.S));
    ResultFile.write(estimator.fit(data), Gates.S, file);
    JsonNode now = new ObjectMapper().readTree(file.toFile());
    for (Map.Entry<String, JsonNode> then :
        new ObjectMapper().readTree(FIXTURE.toFile()).properties()) {
      // Only the command line knows the target's name.
      if (!then.getKey().equals("target")) {
        assertEquals(
            then.getValue().getNodeType(), now.path(then.getKey()).getNodeType(), then.getKey());
      }
    }
  }

  @Property(tries = 20, seed = "5")
  void statesGatesAndMapsComeBackFromTheFileAlone(
      @ForAll @IntRange(min = 0, max = 1) int in,
      @ForAll @IntRange(min = 1, max = 2) int out,
      @ForAll long seed)
      throws IOException {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    Channel truth = RandomOperators.channel(in, out, 2, random);
    OperatorBasis basis =
        in == out
            ? OperatorBasis.pauliError(RandomOperators.unitary(in, random))
            : OperatorBasis.pauli();
    Fit<Channel> fit = Estimator.linear().basis(basis).fit(exactData(truth));
    Path file = Files.createTempFile("chifit", ".json");
    try {
      ResultFile.write(fit, null, file);
      assertEquals(0, ResultFile.read(file).channel().distance(truth), 1e-10);
    } finally {
      Files.delete(file);
    }
  }

  private static Dataset exactData(Channel truth) {
    boolean state = truth.inputQubits() == 0;
    List<Expectation> rows = new ArrayList<>();
    for (String label : state ? List.of("") : List.of("0", "1", "+", "r")) {
      ProductState input = state ? ProductState.NONE : ProductState.parse(label);
      State output = state ? truth.state() : truth.apply(State.of(input));
      for (int pauli = 1; pauli < 1 << (2 * output.qubits()); pauli++) {
        String observable = Paulis.label(pauli, output.qubits());
        rows.add(new Expectation(input, observable, output.expectation(observable), Double.NaN));
      }
    }
    return Dataset.of(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chifit-result/1    | chifit-result/2    | format
          "inputQubits": 1   | "inputQubits": 2   | does not suit
          "inputQubits": 1   | "inputQubits": -1  | whole number
          "targetMatrix"     | "other"            | "targetMatrix" is missing
          "pauli-error"      | "gell-mann"        | "basis"
          "im"               | "re"               | malformed
          [1.0,0.0]          | [1.0]              | square matrix
          [1.0,0.0]          | [1e999,0.0]        | finite
          [1.0,0.0]          | [2.0,0.0]          | unitary
          """)
  void aDamagedResultIsRefusedWithItsName(String from, String to, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("r.json"), Files.readString(FIXTURE).replace(from, to));
    String message =
        assertThrows(BadInputException.class, () -> ResultFile.read(file)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
  }

  @Test
  void aResultCutShortAnywhereIsRefused() throws IOException {
    String whole = Files.readString(FIXTURE).strip();
    for (int length = 0; length < whole.length(); length += 3) {
      Path file = Files.writeString(folder.resolve("r.json"), whole.substring(0, length));
      assertThrows(BadInputException.class, () -> ResultFile.read(file));
    }
  }

  @Test
  void numbersThatJsonLacksBecomeNullAndTextIsEscaped() throws IOException {
    StringWriter out = new StringWriter();
    JsonOutput.write(Map.of("a\"", List.of(Double.NaN, new double[] {0.1, 1 / 0.0}, "χ\n")), out);
    assertEquals(
        "{\"a\\\"\":[null,[0.1,null],\"χ\\n\"]}", new ObjectMapper().readTree("" + out).toString());
  }
}
