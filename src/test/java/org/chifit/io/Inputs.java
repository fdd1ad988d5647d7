package org.chifit.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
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

  private Inputs() {}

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
