package org.chifit.io;

import java.io.IOException;
import org.chifit.experiment.Dataset;

/** Another tool's way of storing measurements. {@link Datasets} lists the formats. */
interface DataFormat {
  /** Whether the file is in this format, judged from {@link InputFile#head()} alone. */
  boolean recognises(InputFile file);

  /** The measurements, with the conventions that were applied as {@link Dataset#notes()}. */
  Dataset read(InputFile file, ReadOptions options) throws IOException;
}
