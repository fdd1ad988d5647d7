package org.chifit.cli.shell;

import java.io.IOException;

/**
 * One subcommand: a class with picocli's annotations, a constructor without arguments and a line in
 * {@link Main}. Its {@code header} is its line in the list of commands and its {@code footer} holds
 * its examples. {@code --help}, {@code --version} and {@code --quiet} are added for it.
 */
public interface Subcommand {
  /** Does the work and returns an {@link ExitStatus}; whatever it throws becomes one line. */
  int run(Terminal terminal) throws IOException;
}
