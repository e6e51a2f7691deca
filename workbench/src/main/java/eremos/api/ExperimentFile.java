package eremos.api;

import eremos.report.experiment.ExperimentReport;
import eremos.report.experiment.ExperimentReportFiles;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.ExperimentReader;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.LocalBackend;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.Member;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.Preflight;
import eremos.study.experiment.RunOrder;
import eremos.study.experiment.Shard;
import eremos.study.folder.OutputTarget;
import eremos.study.scenario.BuiltIns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Loads an experiment from Java code, changes its keys and runs it. It is immutable. Bad input throws an {@link
 * IllegalArgumentException} that names the place and the cure.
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

    private final FileRequest request;

    private ExperimentFile(FileRequest request) {
        this.request = request;
    }

    /** The experiment in a file, or the built-in one of this name. */
    public static ExperimentFile of(String pathOrName) {
        return new ExperimentFile(FileRequest.of(pathOrName, BuiltIns.EXPERIMENTS));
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
        return FileRequest.translated(() -> {
            Preflight preflight = new Preflight(ExperimentReader.read(request.file(), request.changes()));
            try (ExperimentStore store = ExperimentStore.begin(
                    preflight, Shard.WHOLE, OutputTarget.at(folder, false), ExperimentReportFiles.with(List.of()))) {
                new LocalBackend(request.threads()).run(store, store.pending(), store::record);
                ExperimentStore.Results results = store.results();
                ExperimentReport.publish(store, results);
                return rows(store.experiment(), results);
            }
        });
    }

    private static List<Row> rows(Experiment experiment, ExperimentStore.Results results) throws IOException {
        RunOrder plan = experiment.plan();
        List<Row> rows = new ArrayList<>();
        for (int run = 0; run < plan.runs(); run++) {
            Member member = plan.member(run);
            MemberResult result = Objects.requireNonNull(results.of(run));
            Map<String, String> varied = new LinkedHashMap<>();
            plan.labels(member.point()).forEach(value -> varied.put(plan.keys().get(varied.size()), value));
            Map<String, Double> outcomes = new LinkedHashMap<>();
            List<MeasureColumn> columns = experiment.analysis().columns();
            columns.forEach(column -> outcomes.put(column.name(), result.value(column)));
            for (MeasureColumn region :
                    columns.stream().filter(MeasureColumn::isShare).toList()) {
                outcomes.put(region.bareName(), result.failed() ? Double.NaN : result.wasBare(region) ? 1 : 0);
            }
            String arm = plan.arms().get(member.arm()).name();
            rows.add(new Row(member.replicate(), arm, varied, outcomes, result.failure()));
        }
        return rows;
    }
}
