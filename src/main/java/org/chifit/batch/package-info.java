/** Runs independent, seeded tasks on threads, in shards or on Spark, with the same results. */
@NullMarked
package org.chifit.batch;

import org.jspecify.annotations.NullMarked;
