package org.chifit.report.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** A PNG of at most 256 colours. It avoids ImageIO, so that SVG and HTML need no Java 2D. */
final class IndexedPng {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte BIT_DEPTH = 8;
  private static final byte INDEXED_COLOUR = 3;
  private static final int NO_FILTER = 0;

  private IndexedPng() {}

  /** The file of these 0xRRGGBB pixels, row by row. */
  static byte[] encode(int width, int[] pixels) {
    Map<Integer, Integer> indices = new HashMap<>();
    ByteArrayOutputStream palette = new ByteArrayOutputStream();
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    for (int k = 0; k < pixels.length; k++) {
      if (k % width == 0) {
        lines.write(NO_FILTER);
      }
      if (indices.putIfAbsent(pixels[k], indices.size()) == null) {
        palette.write(bytes(pixels[k]), 1, 3);
      }
      lines.write(indices.getOrDefault(pixels[k], 0));
    }
    if (indices.size() > 1 << BIT_DEPTH) {
      throw new IllegalArgumentException(indices.size() + " colours do not fit a palette");
    }
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(pixels.length / width);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    chunk(file, "IHDR", header.put(BIT_DEPTH).put(INDEXED_COLOUR).array());
    chunk(file, "PLTE", palette.toByteArray());
    chunk(file, "IDAT", deflate(lines));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static byte[] deflate(ByteArrayOutputStream plain) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      plain.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] content) {
    CRC32 check = new CRC32();
    check.update(type.getBytes(US_ASCII));
    check.update(content);
    file.writeBytes(bytes(content.length));
    file.writeBytes(type.getBytes(US_ASCII));
    file.writeBytes(content);
    file.writeBytes(bytes((int) check.getValue()));
  }

  private static byte[] bytes(int word) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(word).array();
  }
}
