package org.chifit.cli.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chifit.analysis.Flag.Group;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The data files, and the flags that say what is fitted and by which method. */
public final class FitInput {
  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description = "Data files, which are merged; - is standard input.")
  public List<Path> files = new ArrayList<>();

  @Mixin
  public Flags flags = new Flags(Group.MODEL, Group.READING, Group.CONVENTIONS, Group.APPARATUS);
}
