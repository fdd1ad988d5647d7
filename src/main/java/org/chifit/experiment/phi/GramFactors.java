package org.chifit.experiment.phi;

import java.util.List;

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
    for (Block block : blocks) {
      for (double square : block.basis.squares()) {
        squares[next++] = block.scale * square;
        positive += square > 0 ? 1 : 0;
      }
    }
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
    private final double[] gathered = new double[widest];
    private final double[] part = new double[widest];
    private final double[] work = new double[widest];

    private Transform() {}

    /** t = Vᵀx. */
    public void analyse(double[] x, double[] t) {
      gather(x, lone, t);
      int offset = lone.length;
      for (Block block : blocks) {
        gather(x, block.coordinates, gathered);
        block.basis.analyse(gathered, part, work);
        int count = block.basis.squares().length;
        System.arraycopy(part, 0, t, offset, count);
        offset += count;
      }
    }

    /** x += Vt. */
    public void addSynthesis(double[] t, double[] x) {
      addScattered(t, lone, x);
      int offset = lone.length;
      for (Block block : blocks) {
        int count = block.basis.squares().length;
        System.arraycopy(t, offset, part, 0, count);
        block.basis.synthesise(part, gathered, work);
        addScattered(gathered, block.coordinates, x);
        offset += count;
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
