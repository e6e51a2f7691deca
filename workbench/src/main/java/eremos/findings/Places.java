package eremos.findings;

import eremos.checkpoint.AtomicFile;
import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.Measure;
import eremos.experiment.MemberResult;
import eremos.experiment.Plan;
import eremos.experiment.Questions;
import eremos.experiment.Roles;
import eremos.input.Numbers;
import eremos.land.Maps;
import eremos.output.Csv;
import eremos.output.MovesFile;
import eremos.people.Household;
import eremos.people.Move;
import eremos.report.Figure;
import eremos.report.FlowMap;
import eremos.report.IntervalChart;
import eremos.report.LineChart;
import eremos.report.Words;
import eremos.solver.Grid;
import eremos.statistics.Estimate;
import eremos.statistics.Mean;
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
final class Places implements Topic {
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

    private final Plan plan;
    private final Grid grid;
    private final int movers;
    private final List<Questions.Contrast> arms;
    private final List<Questions.Contrast> effects;
    private final Map<Questions.Contrast, List<Mean>> byKind = new LinkedHashMap<>();
    private final List<Mean> cellsByKind;
    private final List<List<Mean>> byRow;
    private final Map<List<Integer>, Double> moves = new TreeMap<>(
            Comparator.<List<Integer>>comparingInt(pair -> pair.get(0)).thenComparingInt(pair -> pair.get(1)));
    private final Map<Questions.Contrast, double[]> byCell = new HashMap<>();
    private int turns;
    private long leftInTurn;

    /** The people who moved between cells, by the kind of place that they reached. */
    private final double[] arrivals = new double[Kind.values().length];

    Places(Experiment experiment) {
        plan = experiment.plan();
        grid = experiment.sample().setup().landscape().grid();
        movers = experiment.questions().migrationArm();
        arms = IntStream.range(0, plan.arms().size())
                .mapToObj(arm -> new Questions.Contrast(plan.arms().get(arm).name(), arm, -1))
                .toList();
        effects = experiment.questions().contrasts().stream()
                .filter(contrast -> contrast.baseline() >= 0)
                .toList();
        for (Questions.Contrast subject :
                Stream.concat(arms.stream(), effects.stream()).toList()) {
            byKind.put(subject, means(Kind.values().length));
            byCell.put(subject, new double[grid.cells()]);
        }
        cellsByKind = means(Kind.values().length);
        byRow = arms.stream().map(arm -> means(grid.rows())).toList();
    }

    private List<Mean> means(int count) {
        return Stream.generate(() -> new Mean(Case.pooling(plan))).limit(count).toList();
    }

    @Override
    public void add(Turn turn) {
        List<MemberResult> runs = IntStream.range(0, arms.size())
                .mapToObj(turn::complete)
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
        double[] net = Roles.tally(own, new double[grid.cells()]);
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
                double years = Turn.difference(subject, arm -> degraded.get(arm)[cell]);
                sums[Kind.of(roles[cell]).ordinal()] += years;
                total(subject)[cell] += years;
            });
            IntStream.range(0, sums.length).forEach(kind -> turn.add(means.get(kind), sums[kind]));
        });
        for (Kind kind : Kind.values()) {
            turn.add(cellsByKind.get(kind.ordinal()), (double)
                    grid.inside().filter(cell -> Kind.of(roles[cell]) == kind).count());
        }
        for (int arm = 0; arm < arms.size(); arm++) {
            double[] years = degraded.get(arm);
            for (int row = 0; row < grid.rows(); row++) {
                turn.add(
                        byRow.get(arm).get(row),
                        IntStream.range(row * grid.columns(), (row + 1) * grid.columns())
                                .filter(grid::isInside)
                                .mapToDouble(cell -> years[cell])
                                .average()
                                .orElse(Double.NaN));
            }
        }
    }

    private double[] total(Questions.Contrast subject) {
        return Objects.requireNonNull(byCell.get(subject));
    }

    private Estimate estimate(Questions.Contrast subject, Kind kind) {
        return Case.difference(
                Objects.requireNonNull(byKind.get(subject)).get(kind.ordinal()),
                subject,
                Column.whole(Measure.DEGRADED_CELL_YEARS));
    }

    @Override
    public List<String> conclude(Page page, Drafts drafts) throws IOException {
        List<Move> mean = moves.entrySet().stream()
                .map(move -> new Move(move.getKey().get(0), move.getKey().get(1), move.getValue() / turns))
                .toList();
        tables(drafts, mean);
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
        List<Questions.Contrast> own = effects.stream()
                .filter(effect -> effect.arm() == movers)
                .limit(2)
                .toList();
        List<FlowMap.Panel> panels = new ArrayList<>(List.of(
                new FlowMap.Panel(
                        "Departures less arrivals\n" + "arm: " + arm,
                        "people",
                        Maps.scaled(Roles.tally(mean, new double[grid.cells()]), -1)),
                panel("Time degraded", arms.get(movers))));
        own.forEach(effect -> panels.add(panel("Added time degraded", effect)));
        page.wide(
                () -> new FlowMap(grid, mean, panels)
                        .figure(
                                "flows",
                                "Moves between cells, and degradation",
                                "Means over " + Words.count(turns, "run", "runs")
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
                                Arrays.stream(Kind.values()).map(kind -> Words.capitalised(kind.label)))
                        .toList(),
                byKind.keySet().stream()
                        .map(subject -> Stream.concat(
                                        Stream.of((subject.baseline() < 0 ? "Arm: " : "Effect: ") + subject.name()),
                                        Arrays.stream(Kind.values())
                                                .map(kind -> Phrases.of(estimate(subject, kind), "")))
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

    private FlowMap.Panel panel(String title, Questions.Contrast subject) {
        return new FlowMap.Panel(
                title + (subject.baseline() < 0 ? "\narm: " : "\neffect: ") + subject.name(),
                "years",
                Maps.scaled(total(subject), 1.0 / turns));
    }

    private String split(Questions.Contrast subject) {
        return Phrases.of(estimate(subject, Kind.LEFT), "cell-years") + " in the places that people left, and "
                + Phrases.of(estimate(subject, Kind.ENTERED), "") + " in those they went to.";
    }

    private void tables(Drafts drafts, List<Move> mean) throws IOException {
        AtomicFile flows = drafts.open("flows.csv", new Csv().texts("from", "to", "people"));
        for (Move move : mean) {
            flows.append(new Csv()
                    .texts(MovesFile.name(move.from()), MovesFile.name(move.to()))
                    .numbers(move.people())
                    .line());
        }
        AtomicFile places = drafts.open(
                "places.csv",
                new Csv().texts("name", "arm", "baseline", "place", "cells", "degraded_cell_years", "low", "high"));
        for (Questions.Contrast subject : byKind.keySet()) {
            for (Kind kind : Kind.values()) {
                places.append(new Csv()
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

    private Figure chart(String name, String title, List<Questions.Contrast> subjects) {
        IntervalChart chart = new IntervalChart(title, "cell-years");
        subjects.stream()
                .limit(Page.MOST_SERIES)
                .forEach(subject -> Arrays.stream(Kind.values())
                        .forEach(kind -> chart.add(subject.name(), kind.label, estimate(subject, kind))));
        return chart.figure(name, "Means with 95% intervals.");
    }

    private Figure profile() {
        double km = grid.cellHeightM() / 1000;
        LineChart chart = new LineChart("Degradation from north to south", "years degraded")
                .across("Distance from the northern edge (km)", 0, km * grid.rows());
        for (int arm = 0; arm < Math.min(Page.MOST_SERIES, arms.size()); arm++) {
            List<Mean> rows = byRow.get(arm);
            Curves.add(
                    chart,
                    arms.get(arm).name(),
                    arm,
                    IntStream.range(0, grid.rows())
                            .mapToObj(row -> Map.entry(
                                    (row + 0.5) * km, rows.get(row).estimate().notBelowZero()))
                            .toList());
        }
        return chart.figure("profile", "The mean cell of each row, with 95% intervals.");
    }
}
