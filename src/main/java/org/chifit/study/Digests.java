package org.chifit.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.Setup;
import org.chifit.operator.Target;

/**
 * The first 64 bits of SHA-256 over what was read, so that a file's name and layout are moot.
 * Stored journals hold these digests, so the bytes that go in, among them the rows' labels and the
 * device's text, must stay the same in every release.
 */
final class Digests {
  private final MessageDigest digest;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

  private Digests() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  static String of(Dataset data) {
    Digests digests = new Digests();
    for (Measurement row : data.measurements()) {
      digests.digest.update(row.label().getBytes(UTF_8));
      digests.add(Double.doubleToLongBits(row.precision()));
    }
    data.device().ifPresent(device -> digests.digest.update(device.toString().getBytes(UTF_8)));
    if (!data.isPlain()
        || !data.setup().equals(Setup.PLAIN)
        || data.measurements().stream()
            .anyMatch(row -> row.input().isNamed() || row.background() > 0)) {
      // A name does not say what it stands for, but Φ does.
      digests.digest.update(data.setup().toString().getBytes(UTF_8));
      CoefficientMatrix phi = CoefficientMatrix.on(data, null);
      for (double image :
          phi.apply(
              IntStream.range(0, phi.coordinates())
                  .mapToDouble(k -> StrictMath.sin(1.0 + k))
                  .toArray())) {
        digests.add(Math.round(image * 1e6));
      }
      data.measurements().forEach(row -> digests.add(Double.doubleToLongBits(row.background())));
    }
    for (double value : data.values()) {
      digests.add(Double.doubleToLongBits(value));
    }
    return digests.text();
  }

  /** To nine decimals, since machines may differ in the last bit of a gate's sines. */
  static String of(Target target) {
    Digests digests = new Digests();
    for (double coordinate : target.channel().coordinates()) {
      digests.add(Math.round(coordinate * 1e9));
    }
    return digests.text();
  }

  private void add(long bits) {
    digest.update(word.putLong(0, bits).array());
  }

  private String text() {
    return HexFormat.of().formatHex(digest.digest(), 0, Long.BYTES);
  }
}
