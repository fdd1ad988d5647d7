package org.chifit.cli;

import org.chifit.report.BudgetSummary;
import picocli.CommandLine.Option;

/** {@code --budget}: where the error comes from. */
final class BudgetFlag implements FitExtension {
  @Option(
      names = "--budget",
      description =
          "Show the error budget: a gate's rotation angles, Pauli rates and diamond distance; a"
              + " state's entropy, trace distance and concurrence.")
  boolean wanted;

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (wanted) {
      BudgetSummary budget = outcome.report().budget();
      outcome.put("budget", budget.json());
      budget.sections().forEach(outcome::addDetail);
    }
  }
}
