package org.chifit.linalg;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the plain and the vector kernels, which give the same bits.
 *
 * <p>Vector code is about a hundred times slower than plain code until the optimising compiler has
 * been over it. So every run starts on the plain kernels. Once it has done enough work to suggest
 * that more will come, a daemon thread loads and exercises the vector kernels, and puts them in
 * place when they have become fast. A short run never loads them.
 */
final class KernelChoice {
  /** In multiply-adds: some 7,000 projections at n = 16, or 100 at n = 64. */
  private static final long WORK_BEFORE_WARM_UP = 60_000_000;

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private static final AtomicBoolean started = new AtomicBoolean();

  // Neither field is guarded: a lost count or a late view only delays the change, and kernels
  // have no state to publish.
  private static Kernels current = PlainKernels.INSTANCE;
  private static long work;

  private KernelChoice() {}

  /** The kernels for a job of about this many multiply-adds. */
  static Kernels forWork(long multiplyAdds) {
    if (work < WORK_BEFORE_WARM_UP) {
      long total = work + multiplyAdds;
      work = total;
      if (total >= WORK_BEFORE_WARM_UP && started.compareAndSet(false, true)) {
        startWarmUp();
      }
    }
    return current;
  }

  /** The vector kernels, or null where the JVM does not let their module be loaded. */
  static @Nullable Kernels loadVectorKernels() {
    try {
      if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
        // --add-modules prints a warning and slows every start, so the command line's manifest
        // exports this loader instead. Without that export the call is refused.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
      }
      return Class.forName("org.chifit.linalg.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // An incubating API may change between releases; the plain kernels always work.
      return null;
    }
  }

  private static void startWarmUp() {
    Thread thread = new Thread(KernelChoice::warmUp, "chifit-kernel-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void warmUp() {
    Kernels vector = loadVectorKernels();
    if (vector != null && new WarmUp(vector).becomesFast()) {
      current = vector;
    }
  }
}
