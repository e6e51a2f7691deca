package eremos.report.experiment;

import eremos.formats.table.CsvRow;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.folder.AtomicFile;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.KaplanMeier;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes summary.csv, differences.csv, bands.csv and survival.csv, a case at a time. */
final class ComparisonTables {
    private final RunOrder plan;
    private final AnalysisRequest questions;
    private final List<MeasureColumn> regions;

    private final AtomicFile summary;
    private final @Nullable AtomicFile differences;
    private final AtomicFile bands;
    private final AtomicFile survival;

    ComparisonTables(Experiment experiment, PendingTables pending) throws IOException {
        plan = experiment.plan();
        questions = experiment.questions();
        List<String> keys = plan.hasCases() ? plan.keys() : List.of();
        List<String> bandKeys = plan.hasBandsByCase() ? keys : List.of();
        CsvRow heading = new CsvRow().texts(keys).texts("arm", "runs", "failed");
        for (MeasureColumn column : questions.columns(true)) {
            if (column.isShare()) {
                heading.texts(column.prefix() + "collapses", column.prefix() + "recoveries");
            }
            String name = switch (column.measure().name()) {
                case "collapsed" -> column.prefix() + "collapse_chance";
                case "collapse_year" -> column.prefix() + "median_years_to_collapse";
                case "recovery_years" -> column.prefix() + "median_recovery_years";
                default -> column.name();
            };
            heading.texts(name, name + "_low", name + "_high");
        }
        regions = questions.columns().stream().filter(MeasureColumn::isShare).toList();
        heading.text("more_replicates")
                .texts(regions.stream().map(MeasureColumn::bareName).toList());
        questions
                .columns(false)
                .forEach(added -> heading.texts(added.name(), added.name() + "_low", added.name() + "_high"));
        summary = pending.open("summary.csv", heading);
        differences = questions.contrasts().isEmpty()
                ? null
                : pending.open(
                        "differences.csv",
                        new CsvRow()
                                .texts(keys)
                                .texts(
                                        "contrast",
                                        "arm",
                                        "baseline",
                                        "outcome",
                                        "pairs",
                                        "difference",
                                        "low",
                                        "high",
                                        "more_replicates"));
        bands = pending.open(
                "bands.csv",
                new CsvRow()
                        .texts(bandKeys)
                        .texts("arm", "variable", "time", "runs", "mean", "q05", "q25", "q50", "q75", "q95"));
        survival = pending.open(
                "survival.csv",
                new CsvRow()
                        .texts(bandKeys)
                        .texts("arm", "event", "years", "at_risk", "events", "censored", "survival", "low", "high"));
    }

    /** How many replicates must be added to so many, for a sample to grow by a factor. */
    static double more(double replicates, double growth) {
        return Math.ceil(replicates * growth - 1e-9) - replicates;
    }

    void summarise(ArmComparison one) throws IOException {
        boolean sampled = plan.design().kind().isSampled();
        for (int arm = 0; arm < one.arms.size(); arm++) {
            ArmStatistics group = one.arms.get(arm);
            CsvRow row =
                    new CsvRow().texts(one.labels).text(name(arm)).numbers((double) group.runs, (double) group.failed);
            for (MeasureColumn column : questions.columns(true)) {
                if (column.isShare()) {
                    row.numbers((double) group.collapse(column).events(), (double)
                            group.recovery(column).events());
                }
                Estimate estimate = switch (column.measure().name()) {
                    case "collapse_year" -> group.collapse(column).median(group.inflation(column));
                    case "recovery_years" -> group.recovery(column).median(group.inflation(column));
                    default -> group.estimate(column);
                };
                row.numbers(estimate.toArray());
            }
            double growth = questions.precision().entrySet().stream()
                    .mapToDouble(wanted -> group.growthFor(wanted.getKey(), wanted.getValue()))
                    .max()
                    .orElse(Double.NaN);
            row.numbers(sampled ? Double.NaN : more((double) group.runs, growth));
            regions.forEach(region -> row.numbers((double) group.bare(region)));
            questions
                    .columns(false)
                    .forEach(added -> row.numbers(group.estimate(added).toArray()));
            summary.append(row.line());
        }
        for (AnalysisRequest.Contrast contrast : questions.contrasts()) {
            for (MeasureColumn column : questions.columns()) {
                if (differences != null && !column.measure().isCensored()) {
                    double pairs = (double) one.pairs(contrast, column).count();
                    Double wanted = questions.precision().get(column);
                    differences.append(new CsvRow()
                            .texts(one.labels)
                            .texts(contrast.name(), name(contrast.arm()), name(contrast.baseline()), column.name())
                            .numbers(pairs)
                            .numbers(one.difference(contrast, column).toArray())
                            .numbers(
                                    wanted == null || sampled
                                            ? Double.NaN
                                            : more(pairs, one.growthFor(contrast, column, wanted)))
                            .line());
                }
            }
        }
    }

    void trace(ArmComparison one) throws IOException {
        for (int arm = 0; arm < one.arms.size(); arm++) {
            ArmStatistics group = one.arms.get(arm);
            for (String variable : group.bands.variables()) {
                for (QuantileBands.Slice slice : group.bands.of(variable)) {
                    bands.append(new CsvRow()
                            .texts(one.labels)
                            .texts(name(arm), variable)
                            .numbers(slice.time(), slice.runs(), slice.mean())
                            .numbers(slice.quantiles())
                            .line());
                }
            }
            for (MeasureColumn region : regions) {
                curve(
                        one,
                        arm,
                        region.prefix() + "collapse",
                        group.collapse(region).curve(group.inflation(region)));
                curve(
                        one,
                        arm,
                        region.prefix() + "recovery",
                        group.recovery(region).curve(group.inflation(region)));
            }
        }
    }

    private void curve(ArmComparison one, int arm, String event, List<KaplanMeier.Step> steps) throws IOException {
        for (KaplanMeier.Step step : steps) {
            survival.append(new CsvRow()
                    .texts(one.labels)
                    .texts(name(arm), event)
                    .numbers(step.time(), (double) step.atRisk(), (double) step.events(), (double) step.censored())
                    .numbers(step.waiting().toArray())
                    .line());
        }
    }

    private String name(int arm) {
        return arm < 0 ? "" : plan.arms().get(arm).name();
    }
}
