package org.chifit.io;

import java.io.IOException;
import org.chifit.Internal;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.InputFile;

/** Another tool's way of storing measurements. {@link Datasets} lists the formats. */
@Internal
public interface DataFormat {
  /** Whether the file is in this format, judged from {@link InputFile#head()} alone. */
  boolean recognises(InputFile file);

  /** The measurements, with the conventions that were applied as {@link Dataset#notes()}. */
  Dataset read(InputFile file, ReadOptions options) throws IOException;

  /** The counts that calibrate the read-out, for a format whose files may hold other data too. */
  default Dataset readCalibration(InputFile file, ReadOptions options) throws IOException {
    return read(file, options);
  }
}
