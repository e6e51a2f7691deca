package eremos.findings;

import eremos.design.Design;
import eremos.design.Factor;
import eremos.experiment.Bundle;
import eremos.experiment.Experiment;
import eremos.experiment.MemberResult;
import eremos.experiment.Plan;
import eremos.experiment.RunsTable;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.folder.ResultFolder;
import eremos.input.Numbers;
import eremos.output.Documents;
import eremos.output.Version;
import eremos.report.Html;
import eremos.report.Report;
import eremos.report.Words;
import eremos.scenario.Change;
import eremos.simulation.Setup;
import eremos.statistics.Mean;
import eremos.warnings.Alarm;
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
    private final Plan plan;
    private final Study.Results results;
    private final Case pooled;
    private final List<Topic> topics = new ArrayList<>();
    private final Caveats caveats;

    private ExperimentReport(Study study, Study.Results results) {
        this.results = results;
        experiment = study.experiment();
        caveats = new Caveats(study);
        plan = experiment.plan();
        pooled = new Case(experiment, List.of(), Case.pooling(plan));
    }

    /** Writes a study's runs.csv, and unless it is a shard its tables and report. Returns the findings, in paragraphs. */
    public static List<String> publish(Study study, Study.Results results) throws IOException {
        study.writeRuns(results);
        List<String> findings = study.shard().equals(Shard.WHOLE) ? write(study, results) : List.of();
        study.settle();
        return findings;
    }

    private static List<String> write(Study study, Study.Results results) throws IOException {
        ExperimentReport report = new ExperimentReport(study, results);
        try (Drafts drafts = new Drafts(study.files())) {
            report.chooseTopics(study, drafts);
            report.gather(new CaseTables(study.experiment(), drafts));
            return report.conclude(study.files(), drafts);
        }
    }

    /** How the number of runs comes about. */
    public static String size(Plan plan) {
        List<String> parts = new ArrayList<>();
        if (!plan.factors().isEmpty()) {
            parts.add(Words.count(plan.design().points(), "point", "points")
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
        parts.add(Words.count(plan.replicates(), "replicate", "replicates"));
        return String.join(" × ", parts);
    }

    private void chooseTopics(Study study, Drafts drafts) throws IOException {
        Design.Kind kind = plan.design().kind();
        boolean screening = kind == Design.Kind.SOBOL || kind == Design.Kind.MORRIS;
        topics.add(new Arms(experiment, pooled));
        if (screening) {
            int missing = study.pending().nextSetBit(0);
            topics.add(new Sensitivity(
                    experiment,
                    missing < 0
                            ? plan.replicates()
                            : Math.max(1, plan.member(missing).replicate())));
        } else if (plan.factors().size() > 1) {
            topics.add(0, new RiskMaps(experiment));
        }
        if (!experiment.questions().times().isEmpty()) {
            topics.add(0, new MedianTimes(experiment, pooled));
        }
        if (plan.design().points() > 1 && kind != Design.Kind.MORRIS) {
            topics.add(new Responses(experiment));
        }
        if (experiment.questions().migrationArm() >= 0) {
            topics.add(new Places(experiment));
        }
        Alarm alarm = experiment.questions().alarm();
        if (alarm != null) {
            topics.add(new Scores(plan, alarm, drafts));
        }
        topics.add(new Courses(experiment, pooled));
        topics.add(new Precision(experiment));
    }

    private void gather(CaseTables tables) throws IOException {
        for (int point = 0; point < plan.design().points(); point++) {
            Case own = null;
            double[] units = null;
            for (int replicate = 0; replicate < plan.replicates(); replicate++) {
                int first = plan.run(replicate, point, 0);
                @Nullable MemberResult[] arms = arms(first);
                if (Arrays.stream(arms).allMatch(Objects::isNull)) {
                    continue;
                }
                if (units == null) {
                    units = plan.design().point(point);
                    own = plan.hasCases() ? new Case(experiment, plan.labels(point), Mean.Chance.RUNS) : null;
                }
                Turn turn = new Turn(replicate, point, point / plan.design().pointsPerSample(), units, arms);
                pooled.add(turn, !plan.hasBandsByCase() && plan.isInPooledBands(first));
                if (own != null) {
                    own.add(turn, plan.hasBandsByCase());
                }
                for (Topic topic : topics) {
                    topic.add(turn);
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

    private void close(Case one, CaseTables tables) throws IOException {
        tables.summarise(one);
        if (plan.hasBandsByCase()) {
            tables.trace(one);
        }
        topics.forEach(topic -> topic.add(one));
    }

    private List<String> conclude(ResultFolder folder, Drafts drafts) throws IOException {
        Page page = new Page();
        List<String> story = new ArrayList<>();
        for (Topic topic : pooled.runs() > pooled.failed() ? topics : List.<Topic>of()) {
            story.addAll(topic.conclude(page, drafts));
            if (topic instanceof Arms && !experiment.caveat().isEmpty()) {
                story.add(experiment.caveat());
            }
        }
        drafts.commit();
        String setting = Words.count(plan.runs(), "run", "runs") + ": " + size(plan)
                + ". Brackets hold 95% confidence intervals.";
        Html html = new Html(experiment.title()).element("p class=\"setting\"", setting);
        caveats.write(html);
        html.element("h2", "What was found");
        story.forEach(paragraph -> html.element("p class=\"story\"", paragraph));
        about(page, drafts);
        page.write(html, folder);
        folder.write(Report.FILE, html.finish());
        return Stream.of(List.of(setting), caveats.alerts(), story)
                .flatMap(List::stream)
                .toList();
    }

    private void about(Page page, Drafts drafts) {
        page.heading("About this experiment");
        Stream.of(experiment.about(), experiment.sample().about())
                .filter(text -> !text.isEmpty())
                .forEach(page::text);
        Setup setup = experiment.sample().setup();
        page.text("The first run covers " + Report.setting(setup) + " Land has collapsed when its biomass falls below "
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
        page.text("Made by Eremos " + Version.number() + " with seed " + plan.seed() + ". The numbers are in "
                + RunsTable.FILE + ", " + String.join(", ", drafts.names()) + "; " + Bundle.EXPERIMENT
                + " runs it again.");
    }

    private static String changes(List<Change> changes) {
        return changes.isEmpty()
                ? "none"
                : changes.stream()
                        .map(change -> change.key() + ": " + Documents.line(change.value()))
                        .collect(Collectors.joining("; "));
    }

    /** The values of a varied key, or their span if they are many. */
    public static String values(Factor factor) {
        return factor.levels() > 0 && factor.levels() <= 12
                ? IntStream.range(0, factor.levels())
                        .mapToObj(level ->
                                Documents.line(factor.at(factor.unitOf(level)).value()))
                        .collect(Collectors.joining(", "))
                : Documents.line(factor.at(0).value()) + " to "
                        + Documents.line(factor.at(1).value());
    }
}
