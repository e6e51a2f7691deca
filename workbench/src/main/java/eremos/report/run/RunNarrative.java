package eremos.report.run;

import static eremos.common.text.Phrasing.amount;
import static eremos.common.text.Phrasing.count;
import static eremos.common.text.Phrasing.instant;
import static eremos.common.text.Phrasing.percent;

import eremos.agents.people.PeopleFlow;
import eremos.agents.quantities.Catalogue;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.study.output.SeriesTable;
import eremos.study.run.RunOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What happened in a run, in plain sentences. */
public final class RunNarrative {
    private static final int DECADE = 10;

    private final Simulation simulation;
    private final SeriesTable series;
    private final RunSetup setup;
    private final Clock clock;
    private final Grid grid;
    private final double[] times;

    private RunNarrative(Simulation simulation, SeriesTable history) {
        this.simulation = simulation;
        this.series = history;
        setup = simulation.setup();
        clock = setup.clock();
        grid = setup.grid();
        times = history.column("time");
    }

    /** A paragraph each on the rain, the plants, the damage and the people. */
    public static List<String> of(RunOutput output) {
        if (output.series().values().size() < 2) {
            return List.of();
        }
        RunNarrative narrative = new RunNarrative(output.simulation(), output.series());
        List<String> paragraphs = new ArrayList<>(List.of(narrative.rain(), narrative.plants(), narrative.damage()));
        if (output.scenario().setup().people().exist()) {
            paragraphs.add(narrative.people());
        }
        return paragraphs;
    }

    private String rain() {
        double[] rain = series.column(Catalogue.RAIN);
        NavigableMap<Double, Double> byYear = new TreeMap<>();
        double total = 0;
        double last = times[times.length - 1];
        boolean yearly = true;
        for (int row = 1; row < rain.length; row++) {
            double fallen = rain[row] * (times[row] - times[row - 1]);
            total += fallen;
            yearly &= times[row] <= Math.floor(times[row - 1]) + 1;
            byYear.merge(Math.floor(times[row - 1]), fallen, Double::sum);
        }
        byYear.tailMap(Math.floor(last)).clear();
        String mean = amount(total / (last - times[0])) + " mm a year";
        double[] totals =
                byYear.values().stream().mapToDouble(Double::doubleValue).toArray();
        if (!yearly || totals.length < 2) {
            return "Rain averaged " + mean + ".";
        }
        Map.Entry<Double, Double> driest =
                byYear.entrySet().stream().min(Map.Entry.comparingByValue()).orElseThrow();
        if (totals[highest(totals)] - driest.getValue() < 1e-6) {
            return "Rain was steady at " + mean + ".";
        }
        String text = "Rain averaged " + mean + ". The driest year was " + instant(driest.getKey()) + ", with "
                + amount(driest.getValue()) + " mm";
        if (totals.length < 3 * DECADE) {
            return text + ".";
        }
        double[] dryness = IntStream.rangeClosed(0, totals.length - DECADE)
                .mapToDouble(
                        first -> -Arrays.stream(totals, first, first + DECADE).sum() / DECADE)
                .toArray();
        int first = highest(dryness);
        return text + ", and the driest ten years were " + instant(clock.start() + first) + " to "
                + instant(clock.start() + first + DECADE - 1) + ", with " + amount(-dryness[first]) + " mm a year.";
    }

    private String plants() {
        RegionOutcome whole = simulation.wholeLandscape();
        double first = series.column(Catalogue.BIOMASS)[0];
        String text = "Plant biomass began at " + amount(first) + " t/km²";
        boolean seasonal = setup.isSeasonal();
        if (!seasonal && whole.lowestBiomass() < 0.95 * Math.min(first, whole.biomass())) {
            text += ", was lowest in " + year(whole.lowestAt()) + " at " + amount(whole.lowestBiomass()) + ",";
        }
        text += " and ended at " + amount(whole.biomass()) + ".";
        if (seasonal) {
            text += " Over all seasons it averaged " + amount(whole.meanBiomass())
                    + (whole.lowestBiomass() < 0.95 * whole.meanBiomass()
                            ? ", and its lowest twelve months, which ended in " + year(whole.lowestAt()) + ", averaged "
                                    + amount(whole.lowestBiomass())
                            : "")
                    + ".";
        }
        if (setup.landscape().resolvesPlants()) {
            text += " Plants then covered " + percent(series.column(Catalogue.COVER)[times.length - 1])
                    + " of the ground.";
        }
        return text;
    }

    private String damage() {
        RegionOutcome whole = simulation.wholeLandscape();
        List<String> sentences = new ArrayList<>();
        if (grid.cells() > 1 && !setup.landscape().isPlot()) {
            sentences.add(degradation(whole));
        }
        String collapse = percent(setup.thresholds().collapsedBelow());
        for (RegionOutcome outcome : simulation.outcomes()) {
            boolean named = outcome != whole;
            String subject = named ? "The region '" + outcome.region().name() + "'" : "The land as a whole";
            if (outcome.collapsedAt().isPresent()) {
                sentences.add(subject + " collapsed in "
                        + year(outcome.collapsedAt().getAsDouble()) + ", falling below "
                        + collapse + " of its reference biomass, and "
                        + (outcome.recoveryYears().isPresent()
                                ? "took " + count(outcome.recoveryYears().getAsDouble(), "year", "years")
                                        + " to recover."
                                : "had not recovered by the end."));
            } else if (outcome.bareCells() < outcome.region().cells().length) {
                sentences.add(subject + " never collapsed: at its worst it kept "
                        + percent(outcome.lowestBiomass() / outcome.reference()) + " of its reference biomass.");
            }
        }
        if (whole.bareCells() > 0 && (!setup.landscape().isPlot() || whole.bareCells() == grid.cellsInside())) {
            sentences.add(count(whole.bareCells(), "cell is", "cells are")
                    + " bare by nature, and never counted as degraded.");
        }
        if (setup.isSeasonal() && whole.bareCells() < grid.cellsInside()) {
            sentences.add(
                    "Where rain has seasons, this is judged on the mean of the last twelve months, so a dry season alone does not count."
                            + (clock.spinUpYears() == 0 && setup.start().saved() == null
                                    ? " The reference is the first biomass, which may be far from a usual year's mean: time.spin_up_years gives a better one."
                                    : ""));
        }
        return String.join(" ", sentences);
    }

    private String degradation(RegionOutcome whole) {
        String meaning = "below " + percent(setup.thresholds().degradedBelow()) + " of "
                + (clock.spinUpYears() > 0 ? "the biomass it had when left alone" : "its first biomass");
        if (whole.everDegradedCells() == 0) {
            return "No cell was ever degraded, which would mean falling " + meaning + ".";
        }
        double[] share = series.column(Catalogue.DEGRADED_SHARE);
        int worst = highest(share);
        String text = amount(whole.everDegradedCells()) + " of the " + amount(grid.cellsInside()) + " cells "
                + (whole.everDegradedCells() == 1 ? "was" : "were") + " degraded at some time, each falling " + meaning
                + ".";
        return share[worst] == 0
                ? text
                : text + " The damage was widest in " + year(times[worst]) + ", on " + percent(share[worst])
                        + " of the land, and at the end "
                        + (whole.degradedShare() == 0 ? "none" : percent(whole.degradedShare()))
                        + " was degraded.";
    }

    private String people() {
        double[] people = series.column(Catalogue.PEOPLE);
        int peak = highest(people);
        double last = people[people.length - 1];
        String text = "The population began at " + amount(people[0]);
        if (people[peak] > 1.02 * Math.max(people[0], last)) {
            text += ", peaked at " + amount(people[peak]) + " in " + year(times[peak]) + ",";
        }
        text += " and ended at " + amount(last) + ". In all, " + total(PeopleFlow.EMIGRANTS)
                + " people left the region and "
                + (happened(PeopleFlow.IMMIGRANTS) ? total(PeopleFlow.IMMIGRANTS) : "none") + " came or returned";
        text += happened(PeopleFlow.SETTLERS) ? ", besides " + total(PeopleFlow.SETTLERS) + " settlers." : ".";
        if (happened(PeopleFlow.MOVED)) {
            text += " For lack of biomass, " + total(PeopleFlow.MOVED) + " moved within the region, most of all in "
                    + peakOf(PeopleFlow.MOVED) + ".";
        }
        if (happened(PeopleFlow.TRAPPED)) {
            text += " People with nowhere to go were turned back at the border " + total(PeopleFlow.TRAPPED)
                    + " times.";
        }
        if (happened(PeopleFlow.FAMINE_DEATHS)) {
            text += " Famine killed " + total(PeopleFlow.FAMINE_DEATHS) + ", most of all in "
                    + peakOf(PeopleFlow.FAMINE_DEATHS) + ".";
        }
        return text;
    }

    private boolean happened(PeopleFlow flow) {
        return simulation.population().total(flow) > 0;
    }

    private String total(PeopleFlow flow) {
        return amount(simulation.population().total(flow));
    }

    private String peakOf(PeopleFlow flow) {
        return year(times[highest(series.column(flow.key()))]);
    }

    private String year(double time) {
        return Phrasing.yearEnding(time, clock.start());
    }

    /** The first place of the largest value, leaving out NaN. */
    static int highest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] || Double.isNaN(values[best]) ? i : best;
        }
        return best;
    }
}
