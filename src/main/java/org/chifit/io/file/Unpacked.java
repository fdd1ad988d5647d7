package org.chifit.io.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** The content of a gzip stream. Java's own reader can drop the later ones of joined files. */
final class Unpacked extends InputStream {
  private final InputStream content;

  /** The stream begins with {@code start} and goes on with {@code rest}, which stays open. */
  Unpacked(byte[] start, InputStream rest) throws IOException {
    InputStream all =
        new SequenceInputStream(new ByteArrayInputStream(start), CloseShieldInputStream.wrap(rest));
    try {
      content =
          GzipCompressorInputStream.builder()
              .setInputStream(all)
              .setDecompressConcatenated(true)
              .get();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      return content.read(into, offset, length);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static IOException damaged(IOException e) {
    return new IOException("its gzip data are damaged or cut short; copy or pack it again", e);
  }
}
