package org.chifit.solver.interior;

import java.util.Arrays;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;

/**
 * A = UᵀU by ojAlgo's factorisation, substitution and product on tiles. For a three-qubit gate that
 * is twice as fast as one call, and it can stop between the tiles.
 */
final class TiledCholesky {
  private static final int TILE = 256;

  /** Row i holds the tiles from the diagonal on. Those on the diagonal are transposed. */
  private final R064Store[][] tiles;

  private TiledCholesky(R064Store[][] tiles) {
    this.tiles = tiles;
  }

  /** The entries of a symmetric matrix. */
  interface Entries {
    double at(int i, int j);
  }

  /** The factors; null unless the matrix is positive definite. */
  static @Nullable TiledCholesky of(int n, Entries entries, Runnable checkpoint) {
    int count = (n + TILE - 1) / TILE;
    R064Store[][] tiles = new R064Store[count][];
    for (int i = 0; i < count; i++) {
      tiles[i] = new R064Store[count - i];
      R064Store[] transposed = new R064Store[i];
      for (int k = 0; k < i; k++) {
        transposed[k] = R064Store.FACTORY.transpose(tiles[k][i - k]);
      }
      for (int j = i; j < count; j++) {
        R064Store tile = tile(n, entries, i * TILE, j * TILE);
        R064Store product = R064Store.FACTORY.make(tile);
        for (int k = 0; k < i; k++) {
          checkpoint.run();
          product.fillByMultiplying(transposed[k], tiles[k][j - k]);
          Vectors.add(-1, product.data, tile.data);
        }
        if (j == i) {
          Cholesky<Double> cholesky = Cholesky.R064.make(tile);
          if (!cholesky.decompose(tile) || !cholesky.isSPD()) {
            return null;
          }
          tile = R064Store.FACTORY.copy(cholesky.getL());
        } else {
          tile.substituteForwards(tiles[i][0], false, false, false);
        }
        tiles[i][j - i] = tile;
      }
    }
    return new TiledCholesky(tiles);
  }

  private static R064Store tile(int n, Entries entries, int top, int left) {
    int height = Math.min(TILE, n - top);
    R064Store tile = R064Store.FACTORY.make(height, Math.min(TILE, n - left));
    for (int j = 0; j < tile.getColDim(); j++) {
      for (int i = 0; i < height; i++) {
        tile.data[j * height + i] = entries.at(left + j, top + i);
      }
    }
    return tile;
  }

  /** A⁻¹b. */
  double[] solve(double[] b) {
    R064Store[] parts = new R064Store[tiles.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          R064Store.wrap(Arrays.copyOfRange(b, i * TILE, Math.min(b.length, (i + 1) * TILE)));
      for (int k = 0; k < i; k++) {
        Vectors.add(
            -1, parts[k].transpose().multiply(tiles[k][i - k]).toRawCopy1D(), parts[i].data);
      }
      parts[i].substituteForwards(tiles[i][0], false, false, false);
    }
    double[] x = new double[b.length];
    for (int i = parts.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < parts.length; j++) {
        Vectors.add(-1, tiles[i][j - i].multiply(parts[j]).toRawCopy1D(), parts[i].data);
      }
      parts[i].substituteBackwards(tiles[i][0], false, true, false);
      System.arraycopy(parts[i].data, 0, x, i * TILE, parts[i].data.length);
    }
    return x;
  }
}
