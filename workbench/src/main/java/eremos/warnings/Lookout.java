package eremos.warnings;

import eremos.indicators.Moments;
import eremos.land.Land;
import eremos.land.Maps;
import eremos.scenario.Interval;
import eremos.simulation.Observer;
import eremos.simulation.Outcome;
import eremos.simulation.Simulation;
import eremos.survey.LandSurfaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Notes the land's biomass and its pattern once a year, until it collapses. */
public final class Lookout implements Observer {
    private static final Interval YEARLY = new Interval(1);

    /** Each year's biomass, and then its spatial variance, skewness and Moran's I. */
    private final List<double[]> years = new ArrayList<>();

    private double watched;

    @Override
    public void observe(Simulation simulation) {
        Outcome whole = simulation.outcomes().get(0);
        watched = whole.collapsedAt().orElse(simulation.time())
                - simulation.setup().clock().start();
        if (whole.collapsedAt().isPresent() || simulation.isOver() || !YEARLY.isDue(simulation)) {
            return;
        }
        Land land = simulation.land();
        List<Moments> maps = land.landscape().patch() == null
                ? List.of(Moments.of(LandSurfaces.cells(land), 1))
                : land.landscape()
                        .grid()
                        .inside()
                        .mapToObj(cell -> Moments.of(LandSurfaces.patch(land, cell), 1))
                        .toList();
        years.add(new double[] {
            whole.biomass(), mean(maps, Moments::variance), mean(maps, Moments::skewness), mean(maps, Moments::moran)
        });
    }

    private static double mean(List<Moments> maps, ToDoubleFunction<Moments> statistic) {
        return maps.stream()
                .mapToDouble(statistic)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Every signal's {@link Alarm.Verdict}, one after another. */
    public double[] verdicts(Alarm alarm) {
        return Arrays.stream(Signal.values())
                .map(signal -> alarm.judge(count -> Trends.tau(signal(signal, count)), years.size(), watched))
                .flatMapToDouble(
                        verdict -> DoubleStream.of(verdict.lastTau(), verdict.highestTau(), verdict.noticeYears()))
                .toArray();
    }

    private double[] signal(Signal signal, int count) {
        return switch (signal) {
            case VARIANCE -> Trends.variances(Trends.residuals(column(0, count)));
            case AUTOCORRELATION -> Trends.autocorrelations(Trends.residuals(column(0, count)));
            case SPATIAL_VARIANCE -> column(1, count);
            case SPATIAL_SKEWNESS -> column(2, count);
            case MORAN -> column(3, count);
            case BIOMASS_LOSS -> Maps.scaled(column(0, count), -1);
        };
    }

    private double[] column(int column, int count) {
        return years.stream().limit(count).mapToDouble(year -> year[column]).toArray();
    }
}
