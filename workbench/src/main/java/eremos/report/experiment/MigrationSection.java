package eremos.report.experiment;

import eremos.agents.people.Household;
import eremos.agents.people.Move;
import eremos.agents.quantities.Measure;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.table.CsvRow;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.chart.LineChart;
import eremos.report.chart.MigrationMap;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.RunOrder;
import eremos.study.experiment.SourceSinkTally;
import eremos.study.folder.AtomicFile;
import eremos.study.output.MovesFile;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RunningMean;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits degradation between the places that people left and those they went to. In each replicate, one arm's moves
 * sort the cells, and every arm is then measured on those same cells.
 */
final class MigrationSection implements ReportSection {
    private enum Kind {
        LEFT("places left"),
        ENTERED("places gone to"),
        NEITHER("other places");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        static Kind of(double role) {
            return role < 0 ? LEFT : role > 0 ? ENTERED : NEITHER;
        }
    }

    private final RunOrder plan;
    private final Grid grid;
    private final int movers;
    private final List<AnalysisRequest.Contrast> arms;
    private final List<AnalysisRequest.Contrast> effects;
    private final Map<AnalysisRequest.Contrast, List<RunningMean>> byKind = new LinkedHashMap<>();
    private final List<RunningMean> cellsByKind;
    private final List<List<RunningMean>> byRow;
    private final Map<List<Integer>, Double> moves = new TreeMap<>(
            Comparator.<List<Integer>>comparingInt(pair -> pair.get(0)).thenComparingInt(pair -> pair.get(1)));
    private final Map<AnalysisRequest.Contrast, double[]> byCell = new HashMap<>();
    private int turns;
    private long leftInTurn;

    /** The people who moved between cells, by the kind of place that they reached. */
    private final double[] arrivals = new double[Kind.values().length];

    MigrationSection(Experiment experiment) {
        plan = experiment.plan();
        grid = experiment.sample().setup().landscape().grid();
        movers = experiment.questions().migrationArm();
        arms = IntStream.range(0, plan.arms().size())
                .mapToObj(
                        arm -> new AnalysisRequest.Contrast(plan.arms().get(arm).name(), arm, -1))
                .toList();
        effects = experiment.questions().contrasts().stream()
                .filter(contrast -> contrast.baseline() >= 0)
                .toList();
        for (AnalysisRequest.Contrast subject :
                Stream.concat(arms.stream(), effects.stream()).toList()) {
            byKind.put(subject, means(Kind.values().length));
            byCell.put(subject, new double[grid.cells()]);
        }
        cellsByKind = means(Kind.values().length);
        byRow = arms.stream().map(arm -> means(grid.rows())).toList();
    }

    private List<RunningMean> means(int count) {
        return Stream.generate(() -> new RunningMean(ArmComparison.pooling(plan)))
                .limit(count)
                .toList();
    }

    @Override
    public void add(PairedRuns paired) {
        List<MemberResult> runs = IntStream.range(0, arms.size())
                .mapToObj(paired::complete)
                .filter(Objects::nonNull)
                .toList();
        if (runs.size() < arms.size()) {
            return;
        }
        turns++;
        double[] flat = runs.get(movers).part(MemberResult.MOVES);
        List<Move> own = IntStream.range(0, flat.length / 3)
                .mapToObj(i -> new Move((int) flat[3 * i], (int) flat[3 * i + 1], flat[3 * i + 2]))
                .toList();
        own.forEach(move -> moves.merge(List.of(move.from(), move.to()), move.people(), Double::sum));
        double[] roles = runs.get(movers).part(MemberResult.ROLES);
        double[] net = SourceSinkTally.tally(own, new double[grid.cells()]);
        leftInTurn +=
                grid.inside().filter(cell -> roles[cell] > 0 && net[cell] < 0).count();
        own.stream()
                .filter(move -> move.from() != Household.OUTSIDE && move.to() != Household.OUTSIDE)
                .forEach(move -> arrivals[Kind.of(roles[move.to()]).ordinal()] += move.people());
        List<double[]> degraded =
                runs.stream().map(run -> run.part(MemberResult.DEGRADED)).toList();
        byKind.forEach((subject, means) -> {
            double[] sums = new double[means.size()];
            grid.inside().forEach(cell -> {
                double years = PairedRuns.difference(subject, arm -> degraded.get(arm)[cell]);
                sums[Kind.of(roles[cell]).ordinal()] += years;
                total(subject)[cell] += years;
            });
            IntStream.range(0, sums.length).forEach(kind -> paired.add(means.get(kind), sums[kind]));
        });
        for (Kind kind : Kind.values()) {
            paired.add(cellsByKind.get(kind.ordinal()), (double)
                    grid.inside().filter(cell -> Kind.of(roles[cell]) == kind).count());
        }
        for (int arm = 0; arm < arms.size(); arm++) {
            double[] years = degraded.get(arm);
            for (int row = 0; row < grid.rows(); row++) {
                paired.add(
                        byRow.get(arm).get(row),
                        IntStream.range(row * grid.columns(), (row + 1) * grid.columns())
                                .filter(grid::isInside)
                                .mapToDouble(cell -> years[cell])
                                .average()
                                .orElse(Double.NaN));
            }
        }
    }

    private double[] total(AnalysisRequest.Contrast subject) {
        return Objects.requireNonNull(byCell.get(subject));
    }

    private Estimate estimate(AnalysisRequest.Contrast subject, Kind kind) {
        return ArmComparison.difference(
                Objects.requireNonNull(byKind.get(subject)).get(kind.ordinal()),
                subject,
                MeasureColumn.whole(Measure.DEGRADED_CELL_YEARS));
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) throws IOException {
        List<Move> mean = moves.entrySet().stream()
                .map(move -> new Move(move.getKey().get(0), move.getKey().get(1), move.getValue() / turns))
                .toList();
        tables(pending, mean);
        if (turns == 0) {
            return List.of();
        }
        String arm = arms.get(movers).name();
        page.heading("Where people moved, and what became of the land")
                .text("In each replicate, the moves between cells in the arm '" + arm
                        + "' sort the cells by what came first. A place left lost a tenth of its people"
                        + " to other cells, and a place gone to gained a tenth. Every arm is then measured on those same cells. On average "
                        + cells(Kind.LEFT) + " cells were left and " + cells(Kind.ENTERED)
                        + " gone to; " + Numbers.rounded(leftInTurn / (double) turns, 2)
                        + " of those gone to had lost more movers than they gained by the end." + returns());
        List<AnalysisRequest.Contrast> own = effects.stream()
                .filter(effect -> effect.arm() == movers)
                .limit(2)
                .toList();
        List<MigrationMap.Panel> panels = new ArrayList<>(List.of(
                new MigrationMap.Panel(
                        "Departures less arrivals",
                        "arm: " + arm,
                        "people",
                        CellValues.scaled(SourceSinkTally.tally(mean, new double[grid.cells()]), -1)),
                panel("Time degraded", arms.get(movers))));
        own.forEach(effect -> panels.add(panel("Added time degraded", effect)));
        page.wide(
                () -> new MigrationMap(grid, mean, panels)
                        .figure(
                                "flows",
                                "Moves between cells, and degradation",
                                "Means over " + Phrasing.count(turns, "run", "runs")
                                        + ". The largest flows are drawn; on a transect they join rows, southward on the right and northward on the left."));
        List<Supplier<Figure>> charts =
                new ArrayList<>(List.of(() -> chart("places", "Degradation, by kind of place", arms)));
        if (!effects.isEmpty()) {
            charts.add(() -> chart("place-effects", "Effects on degradation, by kind of place", effects));
        }
        if (grid.rows() > 2) {
            charts.add(this::profile);
        }
        page.charts(charts);
        page.table(
                Stream.concat(
                                Stream.of("Degraded cell-years"),
                                Arrays.stream(Kind.values()).map(kind -> Phrasing.capitalised(kind.label)))
                        .toList(),
                byKind.keySet().stream()
                        .map(subject -> Stream.concat(
                                        Stream.of((subject.baseline() < 0 ? "Arm: " : "Effect: ") + subject.name()),
                                        Arrays.stream(Kind.values())
                                                .map(kind -> EstimateText.of(estimate(subject, kind), "")))
                                .toList())
                        .toList());
        return List.of("In '" + arm + "', degradation was " + split(arms.get(movers))
                + own.stream()
                        .map(effect -> " The effect '" + effect.name() + "' was " + split(effect))
                        .collect(Collectors.joining()));
    }

    private String returns() {
        double all = Arrays.stream(arrivals).sum();
        return all == 0
                ? ""
                : " A place left may take in movers too: "
                        + Numbers.rounded(100 * arrivals[Kind.LEFT.ordinal()] / all, 2)
                        + "% of all moves ended in one.";
    }

    private String cells(Kind kind) {
        return Numbers.rounded(cellsByKind.get(kind.ordinal()).value(), 2);
    }

    private MigrationMap.Panel panel(String title, AnalysisRequest.Contrast subject) {
        return new MigrationMap.Panel(
                title,
                (subject.baseline() < 0 ? "arm: " : "effect: ") + subject.name(),
                "years",
                CellValues.scaled(total(subject), 1.0 / turns));
    }

    private String split(AnalysisRequest.Contrast subject) {
        return EstimateText.of(estimate(subject, Kind.LEFT), "cell-years") + " in the places that people left, and "
                + EstimateText.of(estimate(subject, Kind.ENTERED), "") + " in those they went to.";
    }

    private void tables(PendingTables pending, List<Move> mean) throws IOException {
        AtomicFile flows = pending.open("flows.csv", new CsvRow().texts("from", "to", "people"));
        for (Move move : mean) {
            flows.append(new CsvRow()
                    .texts(MovesFile.name(move.from()), MovesFile.name(move.to()))
                    .numbers(move.people())
                    .line());
        }
        AtomicFile places = pending.open(
                "places.csv",
                new CsvRow().texts("name", "arm", "baseline", "place", "cells", "degraded_cell_years", "low", "high"));
        for (AnalysisRequest.Contrast subject : byKind.keySet()) {
            for (Kind kind : Kind.values()) {
                places.append(new CsvRow()
                        .texts(
                                subject.name(),
                                arms.get(subject.arm()).name(),
                                subject.baseline() < 0
                                        ? ""
                                        : arms.get(subject.baseline()).name(),
                                kind.name().toLowerCase(Locale.ROOT))
                        .numbers(cellsByKind.get(kind.ordinal()).value())
                        .numbers(estimate(subject, kind).toArray())
                        .line());
            }
        }
    }

    private Figure chart(String name, String title, List<AnalysisRequest.Contrast> subjects) {
        IntervalChart chart = new IntervalChart(title, "cell-years");
        subjects.stream()
                .limit(ReportBody.MOST_SERIES)
                .forEach(subject -> Arrays.stream(Kind.values())
                        .forEach(kind -> chart.add(subject.name(), kind.label, estimate(subject, kind))));
        return chart.figure(name, "Means with 95% intervals.");
    }

    private Figure profile() {
        double km = grid.cellHeightM() / 1000;
        LineChart chart = new LineChart("Degradation from north to south", "years degraded")
                .xAxis("Distance from the northern edge (km)", 0, km * grid.rows());
        for (int arm = 0; arm < Math.min(ReportBody.MOST_SERIES, arms.size()); arm++) {
            List<RunningMean> rows = byRow.get(arm);
            chart.estimates(
                    arms.get(arm).name(),
                    IntStream.range(0, grid.rows())
                            .mapToObj(row -> Map.entry(
                                    (row + 0.5) * km, rows.get(row).estimate().notBelowZero()))
                            .toList(),
                    LineChart.colour(arm));
        }
        return chart.figure("profile", "The mean cell of each row, with 95% intervals.");
    }
}
