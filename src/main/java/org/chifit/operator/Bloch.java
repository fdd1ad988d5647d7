package org.chifit.operator;

import java.io.Serializable;
import org.chifit.BadInputException;
import org.chifit.linalg.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The one-qubit state (I + xX + yY + zZ)/2. The length is at most 1; a vector that rounding to
 * three decimals has made longer is scaled back.
 *
 * @param x ⟨X⟩
 * @param y ⟨Y⟩
 * @param z ⟨Z⟩
 */
public record Bloch(double x, double y, double z) implements Serializable {
  /** Checks the length. */
  public Bloch {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (!(length <= 1.001)) {
      throw new BadInputException(
          "a Bloch vector has length at most 1, but this one has length " + Checks.number(length));
    }
    double divisor = length > 1 + 1e-14 ? length : 1;
    // Adding 0 turns −0 into 0, which equals() would tell apart.
    x = x / divisor + 0.0;
    y = y / divisor + 0.0;
    z = z / divisor + 0.0;
  }

  /** The expectation of I, X, Y or Z, numbered 0 to 3. */
  public double expectation(int pauli) {
    return switch (pauli) {
      case 0 -> 1;
      case 1 -> x;
      case 2 -> y;
      case 3 -> z;
      default -> throw new IndexOutOfBoundsException(pauli);
    };
  }

  /** The 2 × 2 density matrix. */
  public ComplexMatrix density() {
    return ComplexMatrix.of(
        2,
        2,
        new double[] {(1 + z) / 2, x / 2, x / 2, (1 - z) / 2},
        new double[] {0, -y / 2, y / 2, 0});
  }

  // Written out: the generated pair costs tens of milliseconds at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bloch that && x == that.x && y == that.y && z == that.z;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Double.hashCode(x) + Double.hashCode(y)) + Double.hashCode(z);
  }
}
