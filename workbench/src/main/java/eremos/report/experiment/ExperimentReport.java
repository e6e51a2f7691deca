package eremos.report.experiment;

import eremos.agents.simulation.RunSetup;
import eremos.common.input.DocumentWriter;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.study.design.Design;
import eremos.study.design.Factor;
import eremos.study.earlywarning.AlarmRule;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.PortableExperiment;
import eremos.study.experiment.RunOrder;
import eremos.study.experiment.RunsTable;
import eremos.study.experiment.Shard;
import eremos.study.folder.ResultFolder;
import eremos.study.output.ReleaseVersion;
import eremos.study.scenario.ScenarioChange;
import eremos.study.statistics.RunningMean;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an experiment's results once, a point at a time, and writes their statistics and report. */
public final class ExperimentReport {
    private final Experiment experiment;
    private final RunOrder plan;
    private final ExperimentStore.Results results;
    private final ArmComparison pooled;
    private final List<ReportSection> topics = new ArrayList<>();
    private final CaveatsSection caveats;

    private ExperimentReport(ExperimentStore store, ExperimentStore.Results results) {
        this.results = results;
        experiment = store.experiment();
        caveats = new CaveatsSection(store);
        plan = experiment.plan();
        pooled = new ArmComparison(experiment, List.of(), ArmComparison.pooling(plan));
    }

    /** Writes a study's runs.csv, and unless it is a shard its tables and report. Returns the findings, in paragraphs. */
    public static List<String> publish(ExperimentStore store, ExperimentStore.Results results) throws IOException {
        store.writeRuns(results);
        List<String> findings = store.shard().equals(Shard.WHOLE) ? write(store, results) : List.of();
        store.settle();
        return findings;
    }

    private static List<String> write(ExperimentStore store, ExperimentStore.Results results) throws IOException {
        ExperimentReport report = new ExperimentReport(store, results);
        try (PendingTables pending = new PendingTables(store.files())) {
            report.chooseTopics(store, pending);
            report.gather(new ComparisonTables(store.experiment(), pending));
            return report.conclude(store.files(), pending);
        }
    }

    /** How the number of runs comes about. */
    public static String size(RunOrder plan) {
        List<String> parts = new ArrayList<>();
        if (!plan.factors().isEmpty()) {
            parts.add(Phrasing.count(plan.design().points(), "point", "points")
                    + switch (plan.design().kind()) {
                        case GRID -> " on a grid";
                        case LATIN -> " of a Latin hypercube";
                        case SOBOL -> " of a Sobol design";
                        case MORRIS -> " on Morris paths";
                        case TABLE -> " from a table";
                    });
        }
        if (plan.arms().size() > 1) {
            parts.add(plan.arms().size() + " arms");
        }
        parts.add(Phrasing.count(plan.replicates(), "replicate", "replicates"));
        return String.join(" × ", parts);
    }

    private void chooseTopics(ExperimentStore store, PendingTables pending) throws IOException {
        Design.Kind kind = plan.design().kind();
        boolean screening = kind == Design.Kind.SOBOL || kind == Design.Kind.MORRIS;
        topics.add(new ArmsSection(experiment, pooled));
        if (screening) {
            int missing = store.pending().nextSetBit(0);
            topics.add(new SensitivitySection(
                    experiment,
                    missing < 0
                            ? plan.replicates()
                            : Math.max(1, plan.member(missing).replicate())));
        } else if (plan.factors().size() > 1) {
            topics.add(0, new RiskMapSection(experiment));
        }
        if (!experiment.questions().times().isEmpty()) {
            topics.add(0, new MedianTimes(experiment, pooled));
        }
        if (plan.design().points() > 1 && kind != Design.Kind.MORRIS) {
            topics.add(new ResponseSection(experiment));
        }
        if (experiment.questions().migrationArm() >= 0) {
            topics.add(new MigrationSection(experiment));
        }
        AlarmRule alarm = experiment.questions().alarm();
        if (alarm != null) {
            topics.add(new EarlyWarningSection(plan, alarm, pending));
        }
        topics.add(new TrajectorySection(experiment, pooled));
        topics.add(new PrecisionSection(experiment));
    }

    private void gather(ComparisonTables tables) throws IOException {
        for (int point = 0; point < plan.design().points(); point++) {
            ArmComparison own = null;
            double[] units = null;
            for (int replicate = 0; replicate < plan.replicates(); replicate++) {
                int first = plan.run(replicate, point, 0);
                @Nullable MemberResult[] arms = arms(first);
                if (Arrays.stream(arms).allMatch(Objects::isNull)) {
                    continue;
                }
                if (units == null) {
                    units = plan.design().point(point);
                    own = plan.hasCases()
                            ? new ArmComparison(experiment, plan.labels(point), RunningMean.Chance.RUNS)
                            : null;
                }
                PairedRuns paired =
                        new PairedRuns(replicate, point, point / plan.design().pointsPerSample(), units, arms);
                pooled.add(paired, !plan.hasBandsByCase() && plan.isInPooledBands(first));
                if (own != null) {
                    own.add(paired, plan.hasBandsByCase());
                }
                for (ReportSection section : topics) {
                    section.add(paired);
                }
            }
            if (own != null) {
                close(own, tables);
            }
        }
        if (!plan.hasCases()) {
            close(pooled, tables);
        }
        if (!plan.hasBandsByCase()) {
            tables.trace(pooled);
        }
    }

    private @Nullable MemberResult[] arms(int first) throws IOException {
        @Nullable MemberResult[] arms = new MemberResult[plan.arms().size()];
        for (int arm = 0; arm < arms.length; arm++) {
            MemberResult result = results.of(first + arm);
            arms[arm] = result;
            if (result != null) {
                caveats.add(result);
            }
        }
        return arms;
    }

    private void close(ArmComparison one, ComparisonTables tables) throws IOException {
        tables.summarise(one);
        if (plan.hasBandsByCase()) {
            tables.trace(one);
        }
        topics.forEach(section -> section.add(one));
    }

    private List<String> conclude(ResultFolder folder, PendingTables pending) throws IOException {
        ReportBody page = new ReportBody();
        List<String> story = new ArrayList<>();
        for (ReportSection section : pooled.runs() > pooled.failed() ? topics : List.<ReportSection>of()) {
            story.addAll(section.conclude(page, pending));
            if (section instanceof ArmsSection && !experiment.caveat().isEmpty()) {
                story.add(experiment.caveat());
            }
        }
        pending.commit();
        String setting = Phrasing.count(plan.runs(), "run", "runs") + ": " + size(plan)
                + ". Brackets hold 95% confidence intervals.";
        HtmlPage html = new HtmlPage(experiment.title()).element("p class=\"setting\"", setting);
        caveats.write(html);
        html.element("h2", "What was found");
        story.forEach(paragraph -> html.element("p class=\"story\"", paragraph));
        about(page, pending);
        page.write(html, folder);
        folder.write(RunReport.FILE, html.finish());
        return Stream.of(List.of(setting), caveats.alerts(), story)
                .flatMap(List::stream)
                .toList();
    }

    private void about(ReportBody page, PendingTables pending) {
        page.heading("About this experiment");
        Stream.of(experiment.about(), experiment.sample().about())
                .filter(text -> !text.isEmpty())
                .forEach(page::text);
        RunSetup setup = experiment.sample().setup();
        page.text(
                "The first run covers " + RunReport.setting(setup) + " Land has collapsed when its biomass falls below "
                        + Numbers.rounded(100 * setup.thresholds().collapsedBelow(), 6)
                        + "% of what it had at the start, and has recovered when it is back above "
                        + Numbers.rounded(100 * setup.thresholds().recoveredAbove(), 6)
                        + "%. A cell is degraded while it is below "
                        + Numbers.rounded(100 * setup.thresholds().degradedBelow(), 6) + "%."
                        + (setup.isSeasonal()
                                ? " Where rain has seasons, each is judged on the mean of the last twelve months."
                                : ""));
        List<List<String>> rows = new ArrayList<>();
        if (!plan.common().isEmpty()) {
            rows.add(List.of("All runs", changes(plan.common())));
        }
        plan.arms().stream()
                .filter(arm -> plan.arms().size() > 1)
                .forEach(arm -> rows.add(List.of("Arm " + arm.name(), changes(arm.changes()))));
        plan.factors()
                .forEach(factor -> rows.add(List.of(experiment.nameOf(factor), factor.key() + ": " + values(factor))));
        if (!rows.isEmpty()) {
            page.textTable(List.of("Part", "Changes to the scenario"), rows);
        }
        page.text("Made by Eremos " + ReleaseVersion.number() + " with seed " + plan.seed() + ". The numbers are in "
                + RunsTable.FILE + ", " + String.join(", ", pending.names()) + "; " + PortableExperiment.EXPERIMENT
                + " runs it again.");
    }

    private static String changes(List<ScenarioChange> changes) {
        return changes.isEmpty()
                ? "none"
                : changes.stream()
                        .map(change -> change.key() + ": " + DocumentWriter.line(change.value()))
                        .collect(Collectors.joining("; "));
    }

    /** The values of a varied key, or their span if they are many. */
    public static String values(Factor factor) {
        return factor.levels() > 0 && factor.levels() <= 12
                ? IntStream.range(0, factor.levels())
                        .mapToObj(level -> DocumentWriter.line(
                                factor.at(factor.unitOf(level)).value()))
                        .collect(Collectors.joining(", "))
                : DocumentWriter.line(factor.at(0).value()) + " to "
                        + DocumentWriter.line(factor.at(1).value());
    }
}
