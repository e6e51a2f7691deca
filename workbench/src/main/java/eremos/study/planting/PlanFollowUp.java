package eremos.study.planting;

import eremos.common.grid.CellValues;
import eremos.land.LandFailure;
import eremos.land.PlantingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The land with the plan and without it, through the horizon and after it. */
public record PlanFollowUp(Trajectory planted, Trajectory unplanted, double horizon) {
    private static final int SAMPLES = 40;

    /** The parts into which pictures divide the horizon, and then the time after it. */
    public static final int PARTS = 5;

    /** The shares of the follow-up at which it is pictured, closer together at first. */
    private static final double[] LATER = {0.03, 0.1, 0.25, 0.5, 1};

    /** The land at some years after the start. Its biomass is in t/km², and the map is empty unless it is pictured. */
    public record Moment(double years, double misfit, double biomass, double[] map) {}

    /** One run, which ends early if its equations break down. */
    public record Trajectory(List<Moment> moments) {
        public List<Moment> pictured() {
            return moments.stream().filter(moment -> moment.map().length > 0).toList();
        }

        public Moment last() {
            return moments.get(moments.size() - 1);
        }
    }

    static PlanFollowUp of(PlantingCase question, PlanTrialLand plot, TargetMisfit target, PlantingPlan plan) {
        double horizon = question.clock().years();
        double after = question.followUp().setup().clock().years() - horizon;
        double[] pictured = DoubleStream.concat(
                        IntStream.rangeClosed(0, PARTS).mapToDouble(part -> horizon * part / PARTS),
                        Arrays.stream(LATER).map(share -> horizon + after * share))
                .toArray();
        double[] stops = Stream.of(
                        Arrays.stream(pictured),
                        IntStream.range(1, SAMPLES).mapToDouble(i -> horizon * i / SAMPLES),
                        IntStream.range(1, SAMPLES).mapToDouble(i -> horizon + after * i * i / SAMPLES / SAMPLES))
                .flatMapToDouble(years -> years.map(elapsed -> question.clock().start() + elapsed))
                .toArray();
        PlantingPlan divided = plan.dividedAt(stops);
        PlantingPlan none = divided.withMaps(Collections.nCopies(divided.maps().size(), CellValues.of(0)));
        return new PlanFollowUp(
                follow(question, plot, target, divided, pictured),
                follow(question, plot, target, none, pictured),
                horizon);
    }

    private static Trajectory follow(
            PlantingCase question, PlanTrialLand plot, TargetMisfit target, PlantingPlan plan, double[] pictured) {
        List<Moment> moments = new ArrayList<>();
        try {
            plot.watch(question.followUp().setup(), plan, (state, time) -> {
                double years = time - question.clock().start();
                double[] biomass = question.biomass(state);
                boolean shown = Arrays.stream(pictured).anyMatch(at -> Math.abs(at - years) <= PlantingPlan.SAME_TIME);
                moments.add(new Moment(
                        years, target.misfit(state), question.grid().mean(biomass), shown ? biomass : new double[0]));
            });
            return new Trajectory(moments);
        } catch (LandFailure e) {
            return new Trajectory(moments);
        }
    }

    /** The moments from the horizon on that both runs came to, by their place in either. */
    private int[] later() {
        return IntStream.range(
                        0,
                        Math.min(planted.moments().size(), unplanted.moments().size()))
                .filter(i -> planted.moments().get(i).years() >= horizon - PlantingPlan.SAME_TIME)
                .toArray();
    }

    /** By how much the plan has lowered the misfit. */
    private double gain(int moment) {
        return unplanted.moments().get(moment).misfit()
                - planted.moments().get(moment).misfit();
    }

    /** For how many years after the horizon the two runs can be compared. */
    public double years() {
        int[] later = later();
        return later.length < 2
                ? 0
                : planted.moments().get(later[later.length - 1]).years() - horizon;
    }

    /** The share of the gain at the horizon that is left at the end; NaN if there was no gain, or no follow-up. */
    public double gainLeft() {
        int[] later = later();
        return later.length < 2 || gain(later[0]) <= 0 ? Double.NaN : gain(later[later.length - 1]) / gain(later[0]);
    }

    /** How many years after the horizon half the gain is first gone; NaN if it never is. */
    public double halfLife() {
        int[] later = later();
        for (int i = 1; i < later.length && gain(later[0]) > 0; i++) {
            double above = gain(later[i - 1]) - gain(later[0]) / 2;
            double below = gain(later[0]) / 2 - gain(later[i]);
            if (below > 0) {
                double from = planted.moments().get(later[i - 1]).years();
                double to = planted.moments().get(later[i]).years();
                return from + (to - from) * above / (above + below) - horizon;
            }
        }
        return Double.NaN;
    }
}
