package org.chifit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.junit.jupiter.api.function.Executable;

/** Files made in memory, and the check that every refusal must pass. */
final class Inputs {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String SHEET_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  static final String QISKIT =
      """
      [{"counts": {"00": 480, "01": 15, "10": 495, "11": 10}, "shots": 1000,
        "metadata": {"clbits": [0, 1], "cond_clbits": null, "m_idx": [1, 0], "p_idx": [2, 0]}}]
      """;
  static final String FOREST =
      """
      [{"type": "ExperimentResult", "setting": "X+_0 * Z-_1→(1+0j)*X0Z1", "expectation": -0.94,
        "std_err": 0.011, "total_counts": 1000, "raw_expectation": null}]
      """;
  static final String KWIAT =
      """
      {"n_qubits": 2, "n_detectors_per_qubit": 1,
       "measurement_states": {"H": [1, 0], "R": [1, "1j"]},
       "data": [{"basis": ["H", "R"], "integration_time": 1, "counts": [0, 0, 57]}]}
      """;
  static final String KWIAT_TWO_DETECTORS =
      """
      {"data": [{"basis": ["H", "R"], "counts": [9, 8, 57], "detectors_used": [0, 1],
                 "integration_time": 4, "relative_intensity": 0.5}],
       "n_detectors_per_qubit": 2, "relative_efficiency": [[1, 0.75], [0.5, 1]],
       "crosstalk": [[[1, 0], [0, 1]], [[0.9, 0], [0.1, 1]]], "coincidence_window": [[0, 2]]}
      """;
  static final String PYGSTI =
      """
      ## Columns = 00 count, 01 count, 10 count, 11 count
      Gxpi2:0Gcnot:0:1Gypi2:1@(0,1)   47  2  --  51
      """;
  static final String PYGSTI_SERIES =
      """
      ## Outcomes = 0, 1
      (Gx)^2[Gu]Gzr;0.0Gy 0:4 1:6
      Gu
      times: 0 1 2
      outcomes: 0 1 0
      repetitions: 5 1 2
      """;
  static final String PYGSTI_OLD = "## Columns = plus count, count total\nGx(Gi) 30 100\nGi 1 50";
  static final List<String> OTHER_TOOLS =
      List.of(QISKIT, FOREST, KWIAT, KWIAT_TWO_DETECTORS, PYGSTI, PYGSTI_SERIES, PYGSTI_OLD);

  private Inputs() {}

  /** A .npy file of version 1 whose data are these doubles, floats or 64-bit integers. */
  static byte[] npy(String type, boolean byColumn, String shape, double... values) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(type, byColumn ? "True" : "False", shape);
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * values.length);
    bytes.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1)).put((byte) header.length()).put((byte) 0);
    bytes.put(header.getBytes(ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "c8", "f4" -> bytes.putFloat((float) value);
        case "i8" -> bytes.putLong((long) value);
        default -> bytes.putDouble(value);
      }
    }
    return bytes.array();
  }

  static Dataset read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static Dataset read(byte[] bytes) {
    return Datasets.read(new ByteArrayInputStream(bytes), "f.csv");
  }

  /** Asserts a refusal of one line that holds all the parts. */
  static void assertRefused(Executable reading, String... parts) {
    String message = String.valueOf(assertThrows(BadInputException.class, reading).getMessage());
    assertEquals(1, message.lines().count(), message);
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  /** An xlsx file with one sheet for each CSV text; what looks like a number becomes one. */
  static byte[] workbook(String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      names.append("<sheet name='S" + i + "' sheetId='" + i + "' r:id='r" + i + "'/>");
      links.append("<Relationship Id='r" + i + "' Target='worksheets/" + i + ".xml'/>");
      parts.put("xl/worksheets/" + i + ".xml", sheet(sheets[i - 1]));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + SHEET_TYPE
            + "sheet.main+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + OFFICE + "'><sheets>" + names + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String sheet(String csv) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int row = 0;
    for (String line : csv.lines().toList()) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String cell : line.split(",", -1)) {
        xml.append("<c r='").append(column++).append(row).append("'");
        xml.append(
            cell.matches("[+-]?[\\d.]+")
                ? "><v>" + Double.parseDouble(cell) + "</v></c>"
                : " t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }
}
