package org.chifit.solver.csdp;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** CSDP's solution file: the variables y, and the multiplier X of the matrix inequality. */
final class Answer {
  private record Place(int block, int row, int column) {}

  private final double[] variables;
  private final Map<Place, Double> multiplier = new HashMap<>();

  /** Reads a line of y, and then lines "matrix block row column value", where X is matrix 2. */
  Answer(BufferedReader in, int variableCount) throws IOException {
    variables = new double[variableCount];
    StringTokenizer first = fields(in.readLine(), variableCount);
    try {
      for (int i = 0; i < variableCount; i++) {
        variables[i] = number(first.nextToken());
      }
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith("2 ")) {
          StringTokenizer entry = fields(line.substring(2), 4);
          multiplier.put(
              new Place(index(entry), index(entry), index(entry)), number(entry.nextToken()));
        }
      }
    } catch (NumberFormatException e) {
      throw new IOException("its solution file holds something other than numbers", e);
    }
  }

  private static StringTokenizer fields(@Nullable String line, int count) throws IOException {
    StringTokenizer fields = new StringTokenizer(line == null ? "" : line);
    if (fields.countTokens() != count) {
      throw new IOException("its solution file is incomplete");
    }
    return fields;
  }

  private static int index(StringTokenizer entry) {
    return Integer.parseInt(entry.nextToken()) - 1;
  }

  /** A run that broke down leaves C's spellings of the numbers that are not finite. */
  private static double number(String text) {
    return text.endsWith("nan") || text.endsWith("inf") ? Double.NaN : Double.parseDouble(text);
  }

  double[] variables() {
    return variables;
  }

  /** An entry of X on or above the diagonal, counted from 0. */
  double multiplier(int block, int row, int column) {
    return multiplier.getOrDefault(new Place(block, row, column), 0.0);
  }
}
