package org.chifit.linalg;

import org.chifit.Internal;

/** The kernels of {@link Dense} on whole arrays. */
@Internal
public final class Vectors {
  private Vectors() {}

  /** A new vector of length n, which is 1 at this index and 0 elsewhere. */
  public static double[] unit(int n, int index) {
    double[] unit = new double[n];
    unit[index] = 1;
    return unit;
  }

  /** Σ aᵢbᵢ. */
  public static double dot(double[] a, double[] b) {
    return Dense.dot(a, 0, b, 0, a.length);
  }

  /** ‖a‖₂. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** y += αx. */
  public static void add(double alpha, double[] x, double[] y) {
    Dense.axpy(alpha, x, 0, y, 0, y.length);
  }

  /** out = αx + βy, where out may be x or y. */
  public static void combine(double alpha, double[] x, double beta, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * x[i] + beta * y[i];
    }
  }

  /** x *= α. */
  public static void scale(double alpha, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= alpha;
    }
  }

  /** Fills one array from the start of another. */
  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** A new vector x + αy. */
  public static double[] plus(double[] x, double alpha, double[] y) {
    double[] sum = x.clone();
    add(alpha, y, sum);
    return sum;
  }

  /** A new vector αx. */
  public static double[] times(double alpha, double[] x) {
    double[] product = x.clone();
    scale(alpha, product);
    return product;
  }

  /** ‖a‖². */
  public static double squaredNorm(double[] a) {
    return dot(a, a);
  }

  /** The Kronecker product, in which the index of b runs fastest. */
  public static double[] kron(double[] a, double[] b) {
    double[] product = new double[Math.multiplyExact(a.length, b.length)];
    for (int k = 0; k < product.length; k++) {
      product[k] = a[k / b.length] * b[k % b.length];
    }
    return product;
  }
}
