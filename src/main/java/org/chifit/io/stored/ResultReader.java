package org.chifit.io.stored;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Labels;
import org.chifit.io.ResultFile;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Messages;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Chi;
import org.chifit.operator.Choi;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Unitary;

/** Streams a result or truth file, keeping only what rebuilds its matrix. */
public final class ResultReader {
  /** What stands for the method, trace condition and status of a truth, which was not fitted. */
  public static final String TRUTH = "truth";

  private static final int LARGEST_SIDE = 1 << Dataset.MAX_QUBITS;
  private static final String REMEDY = "; give a file that chifit fit --out wrote";

  private final JsonParser json;
  private final Map<String, String> scalars = new HashMap<>();
  private final Map<String, ComplexMatrix> matrices = new HashMap<>();
  private final Map<String, ComplexMatrix> effects = new LinkedHashMap<>();
  private final Map<String, ComplexMatrix> branches = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private ResultReader(JsonParser json) {
    this.json = json;
  }

  public static ResultFile.Stored read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), ResultReader::result);
    } catch (IOException e) {
      throw InputFile.unreadable(file.toString(), e);
    }
  }

  /** The matrix of a result or a {@link TruthFile}, which need not be physical. */
  public static Channel readChannel(InputFile file) throws IOException {
    return read(
        file.bytes(),
        file.name(),
        reader -> {
          reader.requireFormat(ResultFile.FORMAT, TruthFile.FORMAT);
          return reader.channel(reader.basis());
        });
  }

  public static ResultFile.Stored readResultOrTruth(InputFile file) throws IOException {
    if (!file.isJson()) {
      throw file.refusal("not a stored result" + REMEDY);
    }
    return read(
        file.bytes(),
        file.name(),
        reader -> {
          if (!TruthFile.FORMAT.equals(reader.scalars.get("format"))) {
            return reader.result();
          }
          OperatorBasis basis = reader.basis();
          return new ResultFile.Stored(
              reader.channel(basis), basis, TRUTH, TRUTH, TRUTH, List.of());
        });
  }

  /** The result with one herald's branch, as it was stored, in place of its estimate. */
  public static ResultFile.Stored readBranch(InputFile file, String herald) throws IOException {
    return read(
        file.bytes(),
        file.name(),
        reader -> {
          ComplexMatrix branch = reader.branches.get(herald);
          if (branch == null) {
            throw new BadInputException(
                reader.branches.isEmpty()
                    ? "this result has no heralds; leave --herald out"
                    : "its heralds are "
                        + Messages.oneLine(String.join(", ", reader.branches.keySet())));
          }
          reader.matrices.put("matrix", branch);
          return reader.result();
        });
  }

  /** The effects of a stored detector, by outcome. */
  public static Map<String, ComplexMatrix> readEffects(InputFile file) throws IOException {
    return read(
        file.bytes(),
        file.name(),
        reader -> {
          if (reader.effects.isEmpty()) {
            throw new BadInputException(
                "this result is no detector; give one that fit --detector wrote, or a device file");
          }
          // Refuses effects that are not those of a detector.
          Labels unused = Labels.NONE.withReadout("stored", List.copyOf(reader.effects.values()));
          return reader.effects;
        });
  }

  private static <T> T read(InputStream in, String name, Function<ResultReader, T> rebuild)
      throws IOException {
    try (JsonParser json = new JsonFactory().createParser(in)) {
      json.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      ResultReader reader = new ResultReader(json);
      reader.readKeys();
      return rebuild.apply(reader);
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      throw new BadInputException(
          name
              + (place == null ? "" : " line " + place.getLineNr())
              + ": the JSON is malformed or cut short"
              + REMEDY,
          e);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  private void readKeys() throws IOException {
    require(json.nextToken() == JsonToken.START_OBJECT, "it holds no JSON object");
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      if (key.equals("matrix") || key.equals("targetMatrix")) {
        matrices.put(key, matrix(key));
      } else if ((key.equals("effects") || key.equals("branches"))
          && token == JsonToken.START_OBJECT) {
        for (String value = json.nextFieldName(); value != null; value = json.nextFieldName()) {
          json.nextToken();
          if (key.equals("effects")) {
            effects.put(value, matrix(key));
          } else {
            readBranch(value);
          }
        }
      } else if (key.equals("warnings") && token == JsonToken.START_ARRAY) {
        while (json.nextToken() == JsonToken.VALUE_STRING) {
          warnings.add(json.getText());
        }
        require(json.currentToken() == JsonToken.END_ARRAY, "a warning is not text");
      } else if (token.isScalarValue()) {
        scalars.put(key, json.getText());
      } else {
        json.skipChildren();
      }
    }
    require(json.nextToken() == null, "there is more after the result");
  }

  private void readBranch(String value) throws IOException {
    require(json.currentToken() == JsonToken.START_OBJECT, "a branch is no object");
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      if (key.equals("matrix")) {
        branches.put(value, matrix(key));
      } else {
        json.skipChildren();
      }
    }
  }

  private void requireFormat(String... formats) {
    require(
        List.of(formats).contains(scalars.getOrDefault("format", "")),
        "its format is not " + String.join(" or ", formats));
  }

  private ResultFile.Stored result() {
    requireFormat(ResultFile.FORMAT);
    OperatorBasis basis = basis();
    return new ResultFile.Stored(
        channel(basis),
        basis,
        present(scalars, "method"),
        present(scalars, "trace"),
        present(scalars, "status"),
        warnings);
  }

  private Channel channel(OperatorBasis basis) {
    int in = qubits("inputQubits");
    int out = qubits("outputQubits");
    ComplexMatrix matrix = present(matrices, "matrix");
    require(
        matrix.rows() == 1 << (in + out),
        "\"matrix\" is " + matrix.shape() + ", which does not suit its numbers of qubits");
    return in == out ? Chi.of(basis, matrix).channel() : Choi.of(in, out, matrix).channel();
  }

  private OperatorBasis basis() {
    if (qubits("inputQubits") != qubits("outputQubits")) {
      return OperatorBasis.pauli();
    }
    String name = present(scalars, "basis");
    if (name.equals("pauli-error")) {
      return OperatorBasis.pauliError(Unitary.of(present(matrices, "targetMatrix")));
    }
    require(name.equals("pauli"), "\"basis\" is neither pauli nor pauli-error");
    return OperatorBasis.pauli();
  }

  private int qubits(String key) {
    String text = present(scalars, key);
    require(
        text.matches("[0-9]{1,2}") && Integer.parseInt(text) <= Dataset.MAX_QUBITS,
        "\"" + key + "\" is not a whole number from 0 to " + Dataset.MAX_QUBITS);
    return Integer.parseInt(text);
  }

  private ComplexMatrix matrix(String key) throws IOException {
    String fault = "\"" + key + "\" is not a square matrix of finite numbers in \"re\" and \"im\"";
    require(json.currentToken() == JsonToken.START_OBJECT, fault);
    Map<String, double[]> parts = new HashMap<>();
    for (String part = json.nextFieldName(); part != null; part = json.nextFieldName()) {
      require(part.equals("re") || part.equals("im"), fault);
      parts.put(part, squareOfNumbers(fault));
    }
    double[] re = present(parts, "re");
    double[] im = present(parts, "im");
    require(re.length == im.length, fault);
    int side = (int) Math.sqrt(re.length);
    return ComplexMatrix.of(side, side, re, im);
  }

  private double[] squareOfNumbers(String fault) throws IOException {
    require(json.nextToken() == JsonToken.START_ARRAY, fault);
    DoubleStream.Builder entries = DoubleStream.builder();
    int rows = 0;
    int width = 0;
    for (; json.nextToken() == JsonToken.START_ARRAY; rows++) {
      int length = 0;
      for (; json.nextToken().isNumeric(); length++) {
        require(length < LARGEST_SIDE && Double.isFinite(json.getDoubleValue()), fault);
        entries.add(json.getDoubleValue());
      }
      width = rows == 0 ? length : width;
      require(json.currentToken() == JsonToken.END_ARRAY && length == width && rows < width, fault);
    }
    require(json.currentToken() == JsonToken.END_ARRAY && rows > 0 && rows == width, fault);
    return entries.build().toArray();
  }

  private static <T> T present(Map<String, T> values, String key) {
    T value = values.get(key);
    if (value == null) {
      throw new BadInputException("\"" + key + "\" is missing" + REMEDY);
    }
    return value;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new BadInputException(fault + REMEDY);
    }
  }
}
