package org.chifit.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** Tells one file's content from another's. */
public final class Checksums {
  private Checksums() {}

  /**
   * What {@code sha256sum} prints. Empty for a pipe, which reading would drain, and for a file that
   * cannot be read, which its own reader reports.
   */
  public static Optional<String> sha256(Path file) {
    if (!MemoryFiles.isRegular(file)) {
      return Optional.empty();
    }
    try (InputStream in = MemoryFiles.open(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return Optional.of(HexFormat.of().formatHex(digest.digest()));
    } catch (IOException unreadable) {
      return Optional.empty();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
