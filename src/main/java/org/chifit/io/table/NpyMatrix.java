package org.chifit.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.linalg.ComplexMatrix;

/** Reads a vector, a matrix or a stack of matrices from NumPy's .npy format, versions 1 to 3. */
public final class NpyMatrix {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final List<String> TYPES =
      List.of("c16", "c8", "f8", "f4", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "b1");

  private NpyMatrix() {}

  /** An array's matrices: one, unless it has three axes. A vector is one column. */
  public record Stack(List<Integer> shape, List<ComplexMatrix> matrices) {}

  /** Reads a matrix of a known size; the arguments are those of {@link MatrixTable#read}. */
  public static ComplexMatrix read(
      InputFile file, int rows, int cols, boolean mayBeKet, String needed) throws IOException {
    Predicate<List<Integer>> fits =
        shape ->
            shape.equals(List.of(rows, cols))
                || (mayBeKet && (shape.equals(List.of(rows)) || shape.equals(List.of(rows, 1))));
    return read(file, fits, needed).matrices().get(0);
  }

  /** Reads an array of one to three axes, if its shape fits. */
  public static Stack read(InputFile file, Predicate<List<Integer>> fits, String needed)
      throws IOException {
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
      List<Integer> sides = sides(shape);
      if (sides.isEmpty() || !fits.test(sides)) {
        throw new BadInputException(
            "the array has shape " + Messages.quote(shape) + ", but " + needed);
      }
      boolean byColumn = field(header, "fortran_order", "(True|False)").equals("True");
      int layers = sides.size() == 3 ? sides.get(0) : 1;
      int rows = sides.get(sides.size() == 3 ? 1 : 0);
      int cols = sides.size() == 1 ? 1 : sides.get(sides.size() - 1);
      Limits.requireMemory(16L * layers * rows * cols);
      if ((long) layers * rows * cols > Limits.FILE_BYTES / 16) {
        throw Limits.tooLarge(Limits.FILE_BYTES);
      }
      ComplexMatrix all = entries(in, type, layers, layers * rows, cols, byColumn);
      return new Stack(sides, layers == 1 ? List.of(all) : all.rowBlocks(layers));
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  /** The rows and columns of each matrix, and then the number of axes; zeros for over three. */
  public static int[] shape(InputFile file) throws IOException {
    try {
      List<Integer> sides = sides(shape(header(file.bytes())));
      int axes = sides.size();
      return axes == 0
          ? new int[3]
          : new int[] {sides.get(axes == 3 ? 1 : 0), axes == 1 ? 1 : sides.get(axes - 1), axes};
    } catch (BadInputException e) {
      throw e.at(file.name());
    }
  }

  private static List<Integer> sides(String shape) {
    return shape.matches("[1-9]\\d{0,8}(,[1-9]\\d{0,8}){0,2}")
        ? Arrays.stream(shape.split(",", -1)).map(Integer::valueOf).toList()
        : List.of();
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
      InputStream in, String type, int layers, int rows, int cols, boolean byColumn)
      throws IOException {
    char kind = type.charAt(1);
    int size = Integer.parseInt(type.substring(2));
    ByteOrder order = type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    double[] re = new double[rows * cols];
    double[] im = new double[rows * cols];
    int run = byColumn ? rows : cols;
    for (int outer = 0; outer < re.length / run; outer++) {
      ByteBuffer bytes = next(in, run * size).order(order);
      for (int inner = 0; inner < run; inner++) {
        // In Fortran order the first axis, which counts the layers, runs fastest.
        int row = inner % layers * (rows / layers) + inner / layers;
        int at = byColumn ? row * cols + outer : outer * cols + inner;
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
