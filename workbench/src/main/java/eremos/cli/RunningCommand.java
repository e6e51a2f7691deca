package eremos.cli;

import eremos.experiment.Backend;
import eremos.experiment.RunsTable;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.findings.ExperimentReport;
import eremos.input.Numbers;
import eremos.report.Report;
import eremos.report.Words;
import eremos.run.Run;
import eremos.scenario.Scenario;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import picocli.CommandLine.Mixin;

/** A command that runs a scenario or an experiment, and says how it ended. */
abstract class RunningCommand extends Subcommand {
    @Mixin
    ThreadOption threads = new ThreadOption();

    /** Returns the exit code. */
    final int tell(Scenario scenario, Run.Result result) {
        warn(result.warnings());
        if (result.failure() != null) {
            err().println("error: " + result.failure());
            err().println("What came before is kept in " + result.folder() + ".");
            return Main.FAILED;
        }
        say(scenario.title());
        say(Report.setting(scenario.setup()));
        paragraphs(result.story());
        if (result.time() < scenario.setup().clock().end()) {
            say("\nStopped at " + Numbers.exact(result.time()) + ". To go on: eremos resume " + result.folder());
        }
        say("\nReport: " + result.folder().resolve(Report.FILE));
        return 0;
    }

    /** Makes at most so many of a study's missing runs, writes its tables and report, and returns the exit code. */
    final int conduct(Study study, Backend backend, int most) throws IOException {
        warn(study.files().warnings());
        BitSet runs = study.pending();
        runs.stream().skip(most).findFirst().ifPresent(first -> runs.clear(first, runs.length()));
        int wanted = study.done() + runs.cardinality();
        if (!runs.isEmpty()) {
            err().println("Making " + Words.count(runs.cardinality(), "run", "runs")
                    + ". If it is stopped, 'eremos resume " + study.folder() + "' goes on.");
            try (Meter meter = new Meter(err())) {
                backend.run(study, runs, result -> {
                    study.record(result);
                    meter.show(
                            () -> Numbers.grouped(study.done()) + " of " + Numbers.grouped(wanted) + " runs"
                                    + (study.failed() > 0 ? ", " + Numbers.grouped(study.failed()) + " failed" : ""),
                            study.done() / (double) wanted);
                });
            }
        }
        return conclude(study);
    }

    final int conclude(Study study) throws IOException {
        List<String> findings = ExperimentReport.publish(study, study.results());
        warn(study.runWarnings().stream()
                .map(warning -> warning.describe(study.done()))
                .toList());
        say(study.experiment().title());
        if (study.shard().equals(Shard.WHOLE)) {
            paragraphs(findings);
            say("\nReport: " + study.folder().resolve(Report.FILE));
        } else {
            say("Shard " + study.shard() + " has " + Words.count(study.done(), "run", "runs") + " in " + study.folder()
                    + ". When all shards are done, 'eremos merge' joins them.");
        }
        if (!study.pending().isEmpty()) {
            say("To go on: eremos resume " + study.folder());
        }
        if (study.failed() == 0) {
            return 0;
        }
        boolean all = study.failed() == study.done();
        err().println((all ? "error: " : "warning: ") + Numbers.grouped(study.failed()) + " of "
                + Words.count(study.done(), "run", "runs") + " failed. The reasons are in "
                + study.folder().resolve(RunsTable.FILE) + ".");
        return all ? Main.FAILED : 0;
    }
}
