package org.chifit.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.linalg.ComplexMatrix;

/** Reads a matrix or a vector of numbers from NumPy's .npy format, versions 1 to 3. */
public final class NpyMatrix {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final List<String> TYPES =
      List.of("c16", "c8", "f8", "f4", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "b1");

  private NpyMatrix() {}

  /** Reads a matrix of a known size; the arguments are those of {@link MatrixTable#read}. */
  public static ComplexMatrix read(
      InputFile file, int rows, int cols, boolean mayBeKet, String needed) throws IOException {
    try {
      InputStream in = file.bytes();
      String header = header(in);
      String type = field(header, "descr", "['\"]([^'\"]*+)['\"]|\\[");
      if (!type.matches("[<>|].+") || !TYPES.contains(type.substring(1))) {
        throw new BadInputException(
            "an array of type "
                + Messages.quote(type)
                + "; save plain numbers, as numpy.save(file, numpy.asarray(matrix, complex)) does");
      }
      String shape = shape(header);
      boolean ket = mayBeKet && (shape.equals(rows + ",1") || shape.equals(String.valueOf(rows)));
      if (!ket && !shape.equals(rows + "," + cols)) {
        throw new BadInputException(
            "the array has shape " + Messages.quote(shape) + ", but " + needed);
      }
      boolean byColumn = field(header, "fortran_order", "(True|False)").equals("True");
      return entries(in, type, rows, ket ? 1 : cols, byColumn);
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  /** The rows and columns, with a vector as one column; zeros for any other array. */
  public static int[] shape(InputFile file) throws IOException {
    try {
      String shape = shape(header(file.bytes()));
      if (!shape.matches("\\d{1,9}(,\\d{1,9})?")) {
        return new int[2];
      }
      String[] sides = (shape + ",1").split(",", -1);
      return new int[] {Integer.parseInt(sides[0]), Integer.parseInt(sides[1])};
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  private static String shape(String header) {
    return field(header, "shape", "\\(([^)]*+)\\)").replaceAll("[ L]|, *$", "");
  }

  private static String header(InputStream in) throws IOException {
    int version = next(in, MAGIC.length() + 2).get(MAGIC.length());
    ByteBuffer size = next(in, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    int length = version == 1 ? Short.toUnsignedInt(size.getShort()) : size.getInt();
    if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
      throw damaged();
    }
    return new String(next(in, length).array(), ISO_8859_1);
  }

  private static String field(String header, String key, String value) {
    Matcher found = Pattern.compile(key + "['\"] *+: *+(?:" + value + ")").matcher(header);
    if (!found.find()) {
      throw damaged();
    }
    return found.group(1) == null ? "record" : found.group(1);
  }

  private static ComplexMatrix entries(
      InputStream in, String type, int rows, int cols, boolean byColumn) throws IOException {
    Limits.requireMemory(16L * rows * cols);
    char kind = type.charAt(1);
    int size = Integer.parseInt(type.substring(2));
    ByteOrder order = type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    double[] re = new double[rows * cols];
    double[] im = new double[rows * cols];
    int run = byColumn ? rows : cols;
    for (int outer = 0; outer < re.length / run; outer++) {
      ByteBuffer bytes = next(in, run * size).order(order);
      for (int inner = 0; inner < run; inner++) {
        int at = byColumn ? inner * cols + outer : outer * cols + inner;
        re[at] = number(bytes, kind, kind == 'c' ? size / 2 : size);
        im[at] = kind == 'c' ? number(bytes, kind, size / 2) : 0;
        if (!Double.isFinite(re[at]) || !Double.isFinite(im[at])) {
          throw new BadInputException(
              "entry [" + at / cols + ", " + at % cols + "] is not a finite number; correct it");
        }
      }
    }
    return ComplexMatrix.of(rows, cols, re, im);
  }

  private static double number(ByteBuffer bytes, char kind, int size) {
    if (kind == 'c' || kind == 'f') {
      return size == 8 ? bytes.getDouble() : bytes.getFloat();
    }
    long signed =
        switch (size) {
          case 8 -> bytes.getLong();
          case 4 -> bytes.getInt();
          case 2 -> bytes.getShort();
          default -> bytes.get();
        };
    return kind == 'i' || signed >= 0 ? signed : signed + Math.scalb(1.0, 8 * size);
  }

  private static ByteBuffer next(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes);
  }

  private static BadInputException damaged() {
    return new BadInputException("a .npy file that is damaged or cut short; save it again");
  }
}
