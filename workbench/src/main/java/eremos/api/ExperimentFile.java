package eremos.api;

import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.ExperimentReader;
import eremos.experiment.Member;
import eremos.experiment.MemberResult;
import eremos.experiment.Plan;
import eremos.experiment.Rehearsal;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.experiment.Threads;
import eremos.findings.ExperimentReport;
import eremos.folder.OutputFolder;
import eremos.scenario.BuiltIns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An experiment, with any changes to it. It is immutable. Bad input throws an {@link IllegalArgumentException} that names
 * the place and the cure.
 */
public final class ExperimentFile {
    /**
     * One run.
     *
     * @param varied the value of each varied key
     * @param outcomes by their columns in runs.csv, with 1 for true, 0 for false and NaN for an empty value
     * @param failure why the run failed, or empty if it did not
     */
    public record Row(
            int replicate, String arm, Map<String, String> varied, Map<String, Double> outcomes, String failure) {}

    private final Request request;

    private ExperimentFile(Request request) {
        this.request = request;
    }

    /** The experiment in a file, or the built-in one of this name. */
    public static ExperimentFile of(String pathOrName) {
        return new ExperimentFile(Request.of(pathOrName, BuiltIns.EXPERIMENTS));
    }

    /** Changes a key of the experiment, or of its scenario in every run. The value is a number, a flag or YAML text. */
    public ExperimentFile with(String key, Object value) {
        return new ExperimentFile(request.with(key, value));
    }

    /** The default is all cores. Results do not depend on it. */
    public ExperimentFile onThreads(int count) {
        return new ExperimentFile(request.onThreads(count));
    }

    /**
     * Makes every run, and writes what {@code eremos experiment} writes. The folder must be new or empty.
     *
     * @return the rows of runs.csv, in run order
     */
    public List<Row> runInto(Path folder) {
        return Faults.translated(() -> {
            Rehearsal rehearsal = new Rehearsal(ExperimentReader.read(request.file(), request.changes()));
            try (Study study = Study.begin(rehearsal, Shard.WHOLE, OutputFolder.at(folder, false), List.of())) {
                new Threads(request.threads()).run(study, study.pending(), study::record);
                Study.Results results = study.results();
                ExperimentReport.publish(study, results);
                return rows(study.experiment(), results);
            }
        });
    }

    private static List<Row> rows(Experiment experiment, Study.Results results) throws IOException {
        Plan plan = experiment.plan();
        List<Row> rows = new ArrayList<>();
        for (int run = 0; run < plan.runs(); run++) {
            Member member = plan.member(run);
            MemberResult result = Objects.requireNonNull(results.of(run));
            Map<String, String> varied = new LinkedHashMap<>();
            plan.labels(member.point()).forEach(value -> varied.put(plan.keys().get(varied.size()), value));
            Map<String, Double> outcomes = new LinkedHashMap<>();
            List<Column> columns = experiment.questions().columns();
            columns.forEach(column -> outcomes.put(column.name(), result.value(column)));
            columns.stream()
                    .filter(Column::isShare)
                    .forEach(region -> outcomes.put(
                            region.bareName(), result.failed() ? Double.NaN : result.wasBare(region) ? 1 : 0));
            rows.add(new Row(
                    member.replicate(), plan.arms().get(member.arm()).name(), varied, outcomes, result.failure()));
        }
        return rows;
    }
}
