package eremos.study.experiment;

import eremos.report.chart.Figure;
import eremos.report.run.RunReport;
import eremos.study.design.Design;
import eremos.study.folder.FolderClaim;
import eremos.study.output.ScenarioCopy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files that an experiment may write, which must be known before its first run. */
public final class ExperimentFiles {
    /** Leads the name of each figure. */
    public static final String FIGURE_PREFIX = "ensemble-";

    private ExperimentFiles() {}

    static FolderClaim claim(Experiment experiment, Shard shard) {
        if (!shard.equals(Shard.WHOLE)) {
            return ofShard();
        }
        RunOrder plan = experiment.plan();
        AnalysisRequest questions = experiment.questions();
        Design.Kind kind = plan.design().kind();
        int measures = questions.measures().size();
        FolderClaim claim = ofArms(questions.contrasts().size(), measures);
        List<String> figures = new ArrayList<>(numbered(
                "response-", kind == Design.Kind.MORRIS ? 0 : plan.factors().size()));
        if (kind == Design.Kind.SOBOL || kind == Design.Kind.MORRIS) {
            claim.writes("sensitivity.csv");
            figures.addAll(numbered(
                    "sensitivity-",
                    measures * (plan.arms().size() + questions.contrasts().size())));
        } else if (plan.factors().size() > 1) {
            figures.addAll(List.of("risk-map", "risk-difference"));
        }
        if (questions.migrationArm() >= 0) {
            claim.writes("flows.csv", "places.csv");
            figures.addAll(List.of("flows", "places", "place-effects", "profile"));
        }
        if (questions.alarm() != null) {
            claim.writes("warnings.csv", "warning-scores.csv");
            figures.addAll(List.of("warning-rates", "warning-curves"));
        }
        return claim.writes(files(figures));
    }

    private static FolderClaim ofShard() {
        return new FolderClaim(FolderClaim.Kind.RUNS)
                .writes(ExperimentManifest.FILE, ResultJournal.FILE, RunsTable.FILE);
    }

    private static FolderClaim ofArms(int contrasts, int measures) {
        return ofShard()
                .writes(RunReport.FILE, "summary.csv", "bands.csv", "survival.csv")
                .writes(contrasts > 0 ? List.of("differences.csv") : List.of())
                .writes(files(numbered("effects-", contrasts > 1 ? measures : 0)))
                .writes(files(List.of(
                        "fan-biomass", "fan-people", "fan-degraded", "survival-collapse", "survival-recovery")));
    }

    /** Those of an experiment that cannot be read yet, and will only compare arms. {@code inputs} are file names. */
    public static FolderClaim expected(int contrasts, int measures, Stream<String> inputs) {
        return ofArms(contrasts, measures)
                .writes(PortableExperiment.EXPERIMENT, ScenarioCopy.FILE)
                .writes(inputs.map(name -> ScenarioCopy.INPUTS + "/" + name).toList());
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(n -> prefix + n).toList();
    }

    private static List<String> files(List<String> figures) {
        return figures.stream().map(name -> Figure.file(FIGURE_PREFIX + name)).toList();
    }
}
