package eremos.study.experiment;

import eremos.agents.people.Move;
import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Measure;
import eremos.agents.quantities.Sample;
import eremos.agents.simulation.CellAgent;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.LandWarnings;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunWarning;
import eremos.agents.simulation.Simulation;
import eremos.study.earlywarning.AlarmRule;
import eremos.study.earlywarning.EarlyWarningSignal;
import eremos.study.earlywarning.SignalRecorder;
import eremos.study.scenario.OutputInterval;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Observes one member of an experiment, and gathers its {@link MemberResult}. */
final class MemberRecorder implements RunObserver {
    private static final int MOST_TIMES = 250;

    private final Member member;
    private final AnalysisRequest analysis;
    private final @Nullable OutputInterval interval;
    private final SourceSinkTally roles;
    private final List<RunWarning> warnings;
    private final WeatherChecksum weather = new WeatherChecksum();
    private final SignalRecorder signalRecorder = new SignalRecorder();
    private final List<double[]> rows = new ArrayList<>();
    private final Map<List<Integer>, Double> moves = new LinkedHashMap<>();
    private final Map<String, double[]> parts = new LinkedHashMap<>();

    MemberRecorder(Experiment experiment, Member member, Scenario scenario) {
        this.member = member;
        warnings = scenario.warnings();
        analysis = experiment.analysis();
        roles = new SourceSinkTally(
                analysis.migrationArm() == member.arm()
                        ? scenario.setup().grid().cells()
                        : 0);
        interval = experiment.plan().keepsSeries(member) ? interval(scenario) : null;
    }

    /** That of the scenario's series, or a multiple of it. Outcomes are judged only once a tick. */
    static OutputInterval interval(Scenario scenario) {
        Clock clock = scenario.setup().clock();
        double years = Math.max(clock.tickYears(), scenario.seriesInterval().years());
        // Every fifth month, say, would show a cycle that is not there, so months are thinned to years.
        years = 2 * years != Math.rint(2 * years) && clock.years() / years > MOST_TIMES ? Math.ceil(years) : years;
        return new OutputInterval(years * Math.ceil(clock.years() / years / MOST_TIMES));
    }

    @Override
    public boolean wantsPeaks() {
        return true;
    }

    @Override
    public void observe(Simulation simulation) {
        weather.observe(simulation);
        if (!simulation.isBetweenTicks()) {
            return;
        }
        if (interval != null && interval.isDue(simulation)) {
            List<RegionOutcome> outcomes = simulation.outcomes();
            double[] row = new double[3 + outcomes.size()];
            row[0] = simulation.time();
            row[1] = outcomes.get(0).degradedShare();
            row[2] = simulation.population().people();
            for (int place = 0; place < outcomes.size(); place++) {
                row[3 + place] = outcomes.get(place).biomass();
            }
            rows.add(row);
        }
        if (analysis.alarm() != null) {
            signalRecorder.observe(simulation);
        }
        if (analysis.migrationArm() == member.arm()) {
            List<Move> latest = simulation.population().moves();
            double cellKm2 = simulation.setup().grid().cellKm2();
            roles.add(latest, cell -> cellKm2 * simulation.population().peoplePerKm2(cell));
            latest.forEach(move -> moves.merge(List.of(move.from(), move.to()), move.people(), Double::sum));
        }
        if (simulation.isOver()) {
            finish(simulation);
        }
    }

    private void finish(Simulation simulation) {
        Sample end = new Sample(simulation);
        List<Measure> measures = new ArrayList<>(Catalogue.measures());
        measures.addAll(Catalogue.measures(simulation.setup().livelihood()));
        for (Measure measure : measures) {
            DoubleStream byPlace = simulation.outcomes().stream()
                    .mapToDouble(outcome -> measure.reader().applyAsDouble(end, outcome));
            parts.put(MemberResult.MEASURE + measure.name(), byPlace.toArray());
        }
        parts.put(MemberResult.SPAN, new double[] {simulation.setup().clock().start(), simulation.time()});
        parts.put(MemberResult.WEATHER, weather.sums());
        Stream.concat(warnings.stream(), LandWarnings.of(simulation.land()).stream())
                .forEach(warning ->
                        parts.put(MemberResult.WARNING + warning.kind().key(), new double[0]));
        double[] bare = IntStream.range(0, simulation.outcomes().size())
                .filter(place -> simulation.outcomes().get(place).wasBare())
                .asDoubleStream()
                .toArray();
        if (bare.length > 0) {
            parts.put(MemberResult.BARE, bare);
        }
        if (interval != null) {
            parts.put(MemberResult.TIMES, column(0));
            parts.put(MemberResult.SERIES + "degraded_share", column(1));
            parts.put(MemberResult.SERIES + "people", column(2));
            analysis.columns().stream()
                    .filter(MeasureColumn::isShare)
                    .forEach(region -> parts.put(
                            MemberResult.SERIES + region.prefix() + "biomass_t_km2", column(3 + region.place())));
        }
        if (analysis.migrationArm() >= 0) {
            parts.put(MemberResult.ROLES, roles.toArray());
            parts.put(
                    MemberResult.DEGRADED,
                    simulation.cells().stream()
                            .mapToDouble(CellAgent::getDegradedYears)
                            .toArray());
            DoubleStream.Builder routes = DoubleStream.builder();
            moves.forEach((cells, people) ->
                    routes.add(cells.get(0)).add(cells.get(1)).add(people));
            parts.put(MemberResult.MOVES, routes.build().toArray());
        }
        AlarmRule alarm = analysis.alarm();
        if (alarm != null) {
            for (EarlyWarningSignal signal : EarlyWarningSignal.values()) {
                AlarmRule.Verdict verdict = signalRecorder.verdict(alarm, signal);
                double[] values = {verdict.lastTau(), verdict.highestTau(), verdict.noticeYears()};
                parts.put(MemberResult.SIGNAL + signal.key(), values);
            }
        }
    }

    private double[] column(int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }

    MemberResult result() {
        return new MemberResult(member.run(), "", parts);
    }
}
