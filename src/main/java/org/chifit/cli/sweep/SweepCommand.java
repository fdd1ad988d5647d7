package org.chifit.cli.sweep;

import static org.chifit.cli.shell.Flags.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.chifit.Text;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Flag.Group;
import org.chifit.analysis.Options;
import org.chifit.analysis.Sources;
import org.chifit.batch.Runner;
import org.chifit.batch.Shard;
import org.chifit.cli.shell.ExitStatus;
import org.chifit.cli.shell.FitInput;
import org.chifit.cli.shell.Flags;
import org.chifit.cli.shell.ResultOutput;
import org.chifit.cli.shell.Subcommand;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.stored.SweepJournal;
import org.chifit.report.page.Origin;
import org.chifit.study.Sweep;
import org.chifit.study.SweepPlan;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepTask;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code chifit sweep}. */
@Command(
    header = "Find how few data would do, by fitting random subsets.",
    description =
        "The flags of fit hold for every method, but an unknown noise is estimated once, from all"
            + " the data.",
    footer = {
      "%nExample:",
      "  chifit sweep examples/cnot-nmr-44.csv --target cnot --sizes 20,30 --trials 5"
    })
public final class SweepCommand implements Subcommand {
  @Spec CommandSpec spec;
  @Mixin FitInput input;
  @Mixin SweepFlags flags;
  @Mixin Flags limits = new Flags(Group.LIMITS);

  @Mixin(name = "output")
  SweepOutput output;

  @Mixin Flags runners = new Flags(Group.RUNNER);

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description =
          "Keep every fit here, and resume from it. Default: a file in the working folder, removed"
              + " when the sweep ends.")
  @Nullable Path journal;

  @Option(names = "--no-journal", description = "Keep no journal.")
  boolean noJournal;

  @Option(
      names = "--shard",
      paramLabel = "i/N",
      description = "Run only the i-th of N parts, counted from 1, and keep its journal.")
  @Nullable String shard;

  @Option(names = "--merge", description = "Take DATA as the shards' journals, and sum them up.")
  boolean merge;

  @Override
  public int run(Terminal terminal) throws IOException {
    output.requireValid();
    Options options = Flags.options(input.flags, limits, runners);
    Sources sources = Sources.of(input.files, options, flags.named());
    ResultOutput.requireWritable(
        sources.files(), output.file, output.report.file(), output.plot.file(), journal);
    Origin origin = output.report.origin(spec, sources);
    String target = options.get(Flag.TARGET);
    String title = "Sweep of " + sources.subject() + (target == null ? "" : " against " + target);
    if (merge) {
      return merge(title, origin, terminal);
    }
    Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
    refuseIf(
        noJournal && (journal != null || shard != null),
        "--no-journal goes with neither --journal nor --shard; drop it");
    Sweep sweep = flags.sweep(input.files, options);
    Optional<SweepPlan> earlier = Optional.ofNullable(journal).flatMap(SweepJournal::plan);
    SweepTask task = earlier.map(sweep::resuming).orElse(sweep).task();
    Path file = journal != null || noJournal ? journal : defaultJournal(task, part);
    try (Runner runner = options.runner();
        SweepRun run = new SweepRun(task, part, file, journal == null && shard == null, terminal)) {
      SweepResult result = run.run(runner);
      output.deliver(result, title, origin, terminal);
      if (!run.complete()) {
        terminal.fail(run.stopMessage());
        return ExitStatus.STOPPED;
      }
      if (shard != null) {
        terminal.inform("shard " + part + " is in " + file + "; sum all up with sweep --merge");
        return ExitStatus.SUCCESS;
      }
      if (!terminal.out().checkError()) {
        run.discardJournal();
      }
      return conclude(result, terminal);
    }
  }

  private Path defaultJournal(SweepTask task, Shard part) {
    String which = shard == null ? "" : "-" + part.number() + "-of-" + part.count();
    return Path.of("chifit-sweep-" + SweepJournal.tag(task.plan()) + which + ".jsonl");
  }

  private int merge(String title, Origin origin, Terminal terminal) throws IOException {
    Flags.allowOnly(
        spec,
        name -> name.equals("--merge") || isOutputFlag(name),
        "does not go with --merge, whose journals hold the settings; name only those");
    SweepJournal.Contents contents = SweepJournal.merge(input.files);
    SweepRun.warnOfDamage(contents, terminal);
    SweepResult result =
        SweepResult.of(contents.plan().fittedBy(contents.releases()), contents.fits());
    output.deliver(result, title, origin, terminal);
    if (result.missing() > 0) {
      terminal.fail(
          "the journals lack "
              + Text.count(result.missing(), "fit")
              + " of "
              + contents.plan().indices().length
              + "; name every shard's journal, and run again any shard that was stopped");
      return ExitStatus.STOPPED;
    }
    return conclude(result, terminal);
  }

  private boolean isOutputFlag(String name) {
    CommandSpec mixin = spec.mixins().get("output");
    return mixin != null && mixin.findOption(name) != null;
  }

  /** Failed fits are part of a sweep's answer, unless there is nothing else. */
  private static int conclude(SweepResult result, Terminal terminal) {
    if (result.points().stream().anyMatch(point -> point.failed() < point.trials())) {
      return ExitStatus.SUCCESS;
    }
    boolean infeasible = result.points().stream().allMatch(p -> p.infeasible() == p.trials());
    terminal.fail(
        infeasible
            ? "no subset has a physical estimate within ε; give a larger one, or leave it out"
            : "no fit was solved; the warnings give the reasons");
    return infeasible ? ExitStatus.INFEASIBLE : ExitStatus.STOPPED;
  }
}
