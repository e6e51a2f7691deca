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

/** Compares runs with and without a plan, up to the horizon and after it, to show whether the plan's gain lasts. */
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

    static PlanFollowUp of(PlantingCase problem, PlanTrialLand land, TargetMisfit target, PlantingPlan plan) {
        double horizon = problem.clock().years();
        double after = problem.followUp().setup().clock().years() - horizon;
        double[] pictured = DoubleStream.concat(
                        IntStream.rangeClosed(0, PARTS).mapToDouble(part -> horizon * part / PARTS),
                        Arrays.stream(LATER).map(share -> horizon + after * share))
                .toArray();
        double[] stops = Stream.of(
                        Arrays.stream(pictured),
                        IntStream.range(1, SAMPLES).mapToDouble(i -> horizon * i / SAMPLES),
                        IntStream.range(1, SAMPLES).mapToDouble(i -> horizon + after * i * i / SAMPLES / SAMPLES))
                .flatMapToDouble(years -> years.map(elapsed -> problem.clock().start() + elapsed))
                .toArray();
        PlantingPlan divided = plan.dividedAt(stops);
        PlantingPlan none = divided.withMaps(Collections.nCopies(divided.maps().size(), CellValues.of(0)));
        return new PlanFollowUp(
                follow(problem, land, target, divided, pictured),
                follow(problem, land, target, none, pictured),
                horizon);
    }

    private static Trajectory follow(
            PlantingCase problem, PlanTrialLand land, TargetMisfit target, PlantingPlan plan, double[] pictured) {
        List<Moment> moments = new ArrayList<>();
        try {
            land.watch(problem.followUp().setup(), plan, (state, time) -> {
                double years = time - problem.clock().start();
                double[] biomass = problem.biomass(state);
                boolean shown = Arrays.stream(pictured).anyMatch(at -> Math.abs(at - years) <= PlantingPlan.SAME_TIME);
                moments.add(new Moment(
                        years, target.misfit(state), problem.grid().mean(biomass), shown ? biomass : new double[0]));
            });
        } catch (LandFailure e) {
            // The trajectory ends where the equations broke down.
        }
        return new Trajectory(moments);
    }

    /** The indices of the moments, from the horizon on, that both runs reached. */
    private int[] later() {
        int shared = Math.min(planted.moments().size(), unplanted.moments().size());
        return IntStream.range(0, shared)
                .filter(i -> yearsAt(i) >= horizon - PlantingPlan.SAME_TIME)
                .toArray();
    }

    private double yearsAt(int moment) {
        return planted.moments().get(moment).years();
    }

    /** By how much the plan has lowered the misfit. */
    private double gain(int moment) {
        return unplanted.moments().get(moment).misfit()
                - planted.moments().get(moment).misfit();
    }

    /** For how many years after the horizon the two runs can be compared. */
    public double years() {
        int[] later = later();
        return later.length < 2 ? 0 : yearsAt(later[later.length - 1]) - horizon;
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
                double from = yearsAt(later[i - 1]);
                return from + (yearsAt(later[i]) - from) * above / (above + below) - horizon;
            }
        }
        return Double.NaN;
    }
}
