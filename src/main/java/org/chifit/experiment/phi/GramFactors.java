package org.chifit.experiment.phi;

import java.util.List;
import org.chifit.linalg.Halves;

/**
 * B = V diag(squares) Vᵀ, where V has orthonormal columns and is zero on the coordinates that a
 * trace condition fixes. On the others, B is ΦᵀΦ if {@link #exact}, and no smaller otherwise.
 */
public final class GramFactors {
  /** A multiple of one eigenbasis, on some of the coordinates. */
  static final class Block {
    final Eigenbasis basis;
    final int[] coordinates;
    final double scale;

    Block(Eigenbasis basis, int[] coordinates, double scale) {
      this.basis = basis;
      this.coordinates = coordinates;
      this.scale = scale;
    }
  }

  /** Coordinates that are eigenvectors themselves; their eigenvalues come first. */
  private final int[] lone;

  private final Block[] blocks;
  private final double[] squares;
  private final boolean exact;
  private final int rank;
  private final int widest;

  /** Where each block's eigenvalues start, and where the last end. */
  private final int[] offsets;

  /** Whether the products are worth a second core. No two blocks have a coordinate in common. */
  private final boolean shared;

  GramFactors(int[] lone, double[] loneSquares, List<Block> blocks, boolean exact, int mostRank) {
    this.lone = lone;
    this.blocks = blocks.toArray(new Block[0]);
    this.exact = exact;
    int size = lone.length;
    int width = 0;
    for (Block block : blocks) {
      size += block.basis.squares().length;
      width = Math.max(width, block.coordinates.length);
    }
    widest = width;
    squares = new double[size];
    System.arraycopy(loneSquares, 0, squares, 0, lone.length);
    int next = lone.length;
    int positive = lone.length;
    offsets = new int[blocks.size() + 1];
    offsets[0] = next;
    for (int b = 0; b < blocks.size(); b++) {
      for (double square : blocks.get(b).basis.squares()) {
        squares[next++] = blocks.get(b).scale * square;
        positive += square > 0 ? 1 : 0;
      }
      offsets[b + 1] = next;
    }
    shared = (long) blocks.size() * widest >= 1 << 15;
    rank = Math.min(positive, mostRank);
  }

  /** The eigenvalues, in no order; some may be zero. The caller does not change them. */
  public double[] squares() {
    return squares;
  }

  /** Whether B is ΦᵀΦ. */
  public boolean exact() {
    return exact;
  }

  public int rank() {
    return rank;
  }

  /** x += B⁺g, with the pseudo-inverse. */
  public void addSolution(double[] g, double[] x) {
    double[] t = new double[squares.length];
    Transform transform = transform();
    transform.analyse(g, t);
    for (int k = 0; k < t.length; k++) {
      t[k] = squares[k] > 0 ? t[k] / squares[k] : 0;
    }
    transform.addSynthesis(t, x);
  }

  /** A new workspace for one thread. */
  public Transform transform() {
    return new Transform();
  }

  /** Multiplies by V and Vᵀ without allocating. */
  public final class Transform {
    /** For each of two cores, three arrays as long as the widest block. */
    private final double[][][] work = new double[shared ? 2 : 1][3][widest];

    private Transform() {}

    /** t = Vᵀx. */
    public void analyse(double[] x, double[] t) {
      gather(x, lone, t);
      if (shared) {
        Halves.run(true, half -> analyse(half, x, t));
      } else {
        analyse(0, x, t);
      }
    }

    private void analyse(int core, double[] x, double[] t) {
      double[][] own = work[core];
      for (int b = core * blocks.length / work.length;
          b < (core + 1) * blocks.length / work.length;
          b++) {
        gather(x, blocks[b].coordinates, own[0]);
        blocks[b].basis.analyse(own[0], own[1], own[2]);
        System.arraycopy(own[1], 0, t, offsets[b], offsets[b + 1] - offsets[b]);
      }
    }

    /** x += Vt. */
    public void addSynthesis(double[] t, double[] x) {
      addScattered(t, lone, x);
      if (shared) {
        Halves.run(true, half -> addSynthesis(half, t, x));
      } else {
        addSynthesis(0, t, x);
      }
    }

    private void addSynthesis(int core, double[] t, double[] x) {
      double[][] own = work[core];
      for (int b = core * blocks.length / work.length;
          b < (core + 1) * blocks.length / work.length;
          b++) {
        System.arraycopy(t, offsets[b], own[1], 0, offsets[b + 1] - offsets[b]);
        blocks[b].basis.synthesise(own[1], own[0], own[2]);
        addScattered(own[0], blocks[b].coordinates, x);
      }
    }
  }

  private static void gather(double[] from, int[] indices, double[] to) {
    for (int k = 0; k < indices.length; k++) {
      to[k] = from[indices[k]];
    }
  }

  private static void addScattered(double[] from, int[] indices, double[] to) {
    for (int k = 0; k < indices.length; k++) {
      to[indices[k]] += from[k];
    }
  }
}
