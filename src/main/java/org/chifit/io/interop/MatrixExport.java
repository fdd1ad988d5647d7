package org.chifit.io.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Json;
import org.chifit.io.ResultFile;
import org.chifit.io.file.JsonOutput;
import org.chifit.io.stored.ResultReader;
import org.chifit.io.table.NpyMatrix;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Convention;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Paulis;

/** A stored estimate in one form and convention, written as docs/how-to/interop.md describes. */
public final class MatrixExport {
  private static final String FORMAT = "chifit-matrix/1";

  /** The ways to write a map as matrices. */
  public enum Form {
    CHI,
    CHOI,
    PTM,
    KRAUS,
    DENSITY;

    /** The name in lower case. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The form in which a result stores such a map. */
    public static Form usualFor(Channel channel) {
      int in = channel.inputQubits();
      return in == 0 ? DENSITY : in == channel.outputQubits() ? CHI : CHOI;
    }
  }

  private final ResultFile.Stored source;
  private final Form form;
  private final Convention convention;
  private final OperatorBasis basis;
  private final List<ComplexMatrix> matrices;

  /** Converts the estimate; {@code basis} matters only for χ. */
  public MatrixExport(
      ResultFile.Stored source, Form form, Convention convention, OperatorBasis basis) {
    this.source = source;
    this.form = form;
    this.convention = convention;
    this.basis = basis;
    Channel channel = source.channel();
    Form usual = Form.usualFor(channel);
    if ((form == Form.CHI || form == Form.DENSITY) && form != usual) {
      throw new BadInputException(
          channel + " has no " + form.label() + " matrix; give --to " + usual.label());
    }
    matrices =
        switch (form) {
          case CHI -> List.of(convention.chi(channel, basis));
          case CHOI, DENSITY -> List.of(convention.choi(channel));
          case PTM -> List.of(convention.transferMatrix(channel));
          case KRAUS -> convention.kraus(channel);
        };
  }

  /** One sentence on what the numbers are, for files that cannot say so themselves. */
  public String description() {
    Channel channel = source.channel();
    String order = convention == Convention.PYGSTI ? "output ⊗ input" : "input ⊗ output";
    String what =
        switch (form) {
          case CHI -> "χ in the " + basis.name() + " basis";
          case CHOI -> "The Choi matrix, " + order;
          case DENSITY -> "The density matrix";
          case PTM -> "The Pauli transfer matrix";
          case KRAUS -> matrices.size() + " Kraus operator" + (matrices.size() == 1 ? "" : "s");
        };
    boolean traced = form != Form.PTM && form != Form.KRAUS;
    return what
        + ", "
        + matrices.get(0).shape()
        + (traced ? String.format(Locale.ROOT, ", trace %.4g", matrices.get(0).trace()) : "")
        + ", in the convention "
        + convention.label()
        + (convention == Convention.QUTIP && hasPauliLabels() ? ", whose basis holds −Y" : "")
        + (channel.inputQubits() < 2 && channel.outputQubits() < 2
            ? "."
            : convention == Convention.QISKIT
                ? ". Qubit 1 is Qiskit's qubit 0, the rightmost."
                : ". Qubit 1 is the leftmost.");
  }

  private boolean hasPauliLabels() {
    return form == Form.CHI || form == Form.PTM;
  }

  /** Writes the format {@code chifit-matrix/1}. */
  public void writeJson(Writer out) throws IOException {
    Channel channel = source.channel();
    Json object =
        Json.of("format", FORMAT).with("form", form.label()).with("convention", convention.label());
    if (form == Form.CHI) {
      object.put("basis", basis.name());
    }
    object.put("inputQubits", channel.inputQubits());
    object.put("outputQubits", channel.outputQubits());
    object.put("description", description());
    if (isSimulated()) {
      object.put("simulated", true);
    } else {
      object.put("status", source.status());
    }
    object.put("warnings", source.warnings());
    if (hasPauliLabels()) {
      int qubits = channel.outputQubits();
      Iterable<String> labels =
          () ->
              IntStream.range(0, 1 << (2 * qubits))
                  .mapToObj(k -> Paulis.label(k, qubits))
                  .iterator();
      object.put("labels", labels);
    }
    if (form == Form.KRAUS) {
      object.put("operators", matrices);
    } else {
      object.put("matrix", matrices.get(0));
    }
    JsonOutput.write(object, out);
  }

  private boolean isSimulated() {
    return source.status().equals(ResultReader.TRUTH);
  }

  /**
   * Writes rows without a header, Kraus operators one below another. A complex entry stands in
   * brackets, as NumPy writes it: a spreadsheet would take a bare -0.5+0.1j for a formula.
   */
  public void writeCsv(Writer out) throws IOException {
    if (isSimulated()) {
      out.write("# simulated\n");
    }
    for (ComplexMatrix matrix : matrices) {
      for (int i = 0; i < matrix.rows(); i++) {
        List<String> cells = new ArrayList<>();
        for (int j = 0; j < matrix.cols(); j++) {
          // Adding 0 turns −0 into 0.
          double re = matrix.re(i, j) + 0.0;
          double im = matrix.im(i, j) + 0.0;
          cells.add(form == Form.PTM ? "" + re : "(" + re + (im < 0 ? "" : "+") + im + "j)");
        }
        out.write(String.join(",", cells) + "\n");
      }
    }
  }

  /** Writes version 1 of NumPy's format, by rows: float64 for a transfer matrix, or complex128. */
  public void writeNpy(OutputStream out) throws IOException {
    int rows = matrices.get(0).rows();
    int cols = matrices.get(0).cols();
    boolean real = form == Form.PTM;
    String shape = (form == Form.KRAUS ? matrices.size() + ", " : "") + rows + ", " + cols;
    String type = real ? "<f8" : "<c16";
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    // With the ten bytes before it, the header fills a multiple of 64.
    header += " ".repeat(63 - (header.length() + 10) % 64) + "\n";
    out.write(NpyMatrix.MAGIC.getBytes(ISO_8859_1));
    out.write(new byte[] {1, 0, (byte) header.length(), (byte) (header.length() >> 8)});
    out.write(header.getBytes(ISO_8859_1));
    ByteBuffer row = ByteBuffer.allocate((real ? 8 : 16) * cols).order(ByteOrder.LITTLE_ENDIAN);
    for (ComplexMatrix matrix : matrices) {
      for (int i = 0; i < rows; i++) {
        row.clear();
        for (int j = 0; j < cols; j++) {
          row.putDouble(matrix.re(i, j));
          if (!real) {
            row.putDouble(matrix.im(i, j));
          }
        }
        out.write(row.array());
      }
    }
  }
}
