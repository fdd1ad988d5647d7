package org.chifit.io.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.chifit.BadInputException;

/**
 * A file or stream that is read once, whose beginning can be looked at first. The one place where
 * gzip is unpacked, where bytes become text and where a failure to read becomes a refusal.
 */
public final class InputFile {
  private static final int HEAD_BYTES = 1 << 18;

  /** Turns a file into a value. */
  public interface Parser<T> {
    T parse(InputFile file) throws IOException;
  }

  private final String name;
  private final InputStream rest;
  private final long limit;
  private final byte[] first;
  private final Charset charset;
  private final int markLength;
  private final String head;

  private InputFile(String name, InputStream in, long limit) throws IOException {
    this.name = name;
    this.limit = limit;
    byte[] start = in.readNBytes(HEAD_BYTES);
    boolean packed = start.length > 1 && start[0] == 0x1F && start[1] == (byte) 0x8B;
    rest =
        packed
            ? new Unpacked(start, start.length < HEAD_BYTES ? InputStream.nullInputStream() : in)
            : in;
    first = packed ? rest.readNBytes(HEAD_BYTES) : start;
    charset = charsetOf(first);
    String text = new String(first, charset);
    markLength = text.startsWith("\uFEFF") ? "\uFEFF".getBytes(charset).length : 0;
    head = markLength > 0 ? text.substring(1) : text;
  }

  /** Parses a file of at most {@code limit} bytes; the path {@code -} is standard input. */
  public static <T> T read(Path path, long limit, Parser<T> parser) {
    String name = path.toString();
    if (name.equals("-")) {
      return read(System.in, "standard input", limit, parser);
    }
    if (Files.isDirectory(path)) {
      throw new BadInputException("is a folder; name a file in it").at(name);
    }
    try (InputStream in = MemoryFiles.open(path)) {
      if (!MemoryFiles.holds(path) && Files.size(path) > limit) {
        throw Limits.tooLarge(limit).at(name);
      }
      return read(in, name, limit, parser);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Parses a stream, which stays open. */
  public static <T> T read(InputStream in, String name, long limit, Parser<T> parser) {
    try {
      return parser.parse(new InputFile(name, in, limit));
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (UncheckedIOException e) {
      throw unreadable(name, e.getCause() == null ? new IOException(e) : e.getCause());
    }
  }

  /** Whether a word that may also be a built-in name is the path of something to read. */
  public static boolean exists(String nameOrPath) {
    try {
      Path path = Path.of(nameOrPath);
      return nameOrPath.equals("-")
          || MemoryFiles.holds(path)
          || (Files.exists(path) && !Files.isDirectory(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  public static BadInputException unreadable(String name, IOException e) {
    return new BadInputException(name + ": cannot be read: " + Messages.reason(e), e);
  }

  private static Charset charsetOf(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
      return Charset.forName(start.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
      return start.charAt(0) == 0xFF ? UTF_16LE : UTF_16BE;
    }
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > bytes.length / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    boolean utf8 =
        start.startsWith("\u00EF\u00BB\u00BF")
            || !UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
                .isError();
    // Labels and numbers are ASCII in every legacy code page, so one stands in for all.
    return utf8 ? UTF_8 : Charset.forName("windows-1252");
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** The first 256 kB as text, by which a format is recognised. */
  public String head() {
    return head;
  }

  /** Whether {@link #head()} is the whole file. */
  public boolean headIsAll() {
    return first.length < HEAD_BYTES;
  }

  /** Whether the file begins with these bytes, given as characters up to U+00FF. */
  public boolean startsWith(String magic) {
    return new String(first, 0, Math.min(first.length, magic.length()), ISO_8859_1).equals(magic);
  }

  /** Whether the text starts, below any comments, like a JSON object or a list of them. */
  public boolean isJson() {
    int at = 0;
    while (at < head.length() && "[ \t\r\n#/`".indexOf(head.charAt(at)) >= 0) {
      boolean comment = "#/`".indexOf(head.charAt(at)) >= 0;
      at = comment ? Math.max(head.indexOf('\n', at), at + 1) : at + 1;
    }
    return head.startsWith("{", at) && head.substring(at + 1).stripLeading().matches("(?s)[\"'].*");
  }

  /** Whether this is JSON whose head has this key. */
  public boolean isJsonWith(String key) {
    return isJson() && head.contains('"' + key + '"');
  }

  /** All the bytes. Call this or {@link #text()} once. */
  public InputStream bytes() {
    return from(0);
  }

  /** All the text, without a byte-order mark. Call this or {@link #bytes()} once. */
  public Reader text() {
    return new InputStreamReader(from(markLength), charset);
  }

  /** Refuses a file that is empty or is not text. */
  public void requireText() {
    if (head.isBlank() && headIsAll()) {
      throw refusal("the file is empty");
    }
    if (startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw refusal("an old or encrypted Excel file; save it as .xlsx or CSV, with no password");
    }
    if (startsWith("\u001F\u008B")) {
      throw refusal("compressed with gzip twice; unpack it once");
    }
    if (head.lastIndexOf(0, 1024) >= 0) {
      throw refusal("not a text file; check that it is the right one, or save it as text");
    }
  }

  public BadInputException refusal(String cause) {
    return new BadInputException(cause).at(name);
  }

  private InputStream from(int offset) {
    InputStream start = new ByteArrayInputStream(first, offset, first.length - offset);
    // A terminal would wait for a second end-of-file.
    return headIsAll() ? start : new SequenceInputStream(start, new Remainder());
  }

  /** What follows the head, counted against the limit, since a pipe does not tell its size. */
  private final class Remainder extends InputStream {
    private long count = first.length;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int got = rest.read(into, offset, length);
      count += Math.max(got, 0);
      if (count > limit) {
        throw new IOException(Limits.tooLarge(limit).getMessage());
      }
      return got;
    }
  }
}
