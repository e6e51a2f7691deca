package eremos.study.planting;

import eremos.common.text.Numbers;
import eremos.land.solver.ThreadTeam;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers the cases of a planting file, one after another. */
public final class Planner implements AutoCloseable {
    /** The factors on the prices at which plans of less work are looked for, each from the one before. */
    private static final double[] DEARER = {3, 10, 30, 100, 1000, 10_000, 100_000};

    /** The iterations for each of those, which only sketch a curve. */
    private static final int SKETCH = 30;

    /** Beside the usual price of effort, this share of it counts as none. */
    private static final double FREE = 1e-3;

    /** A cost is negligible below this share of the misfit without a plan. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Follows the work on a case. */
    public interface Listener {
        default void working(String stage) {}

        /** The search is about to begin. */
        default void aiming(TargetMisfit target) {}

        /** The best plan so far. */
        default void improved(double[] variables, int iteration, double cost) {}

        /** Whether to end as soon as can be, with the best plan so far. */
        default boolean isStopped() {
            return false;
        }
    }

    private final int threads;
    private final ThreadTeam team;

    /** The ends of the runs that give targets, by their scenarios, since cases often share one. */
    private final Map<Map<?, ?>, double[][]> grown = new HashMap<>();

    public Planner(int threads) {
        this.threads = threads;
        team = new ThreadTeam(threads);
    }

    /** The plan, with its alternatives and its sequel. */
    public PlanResult answer(PlantingCase question, Listener listener) {
        return new Job(question, listener).elaborate();
    }

    /** The plan alone. */
    public PlanResult plan(PlantingCase question) {
        return new Job(question, new Listener() {}).answer;
    }

    public TargetMisfit target(PlantingCase question) {
        TargetRequest aim = question.aim();
        Scenario scenario = aim.grown();
        double[][] maps = scenario == null
                ? aim.maps()
                : grown.computeIfAbsent(scenario.document(), key -> PlanTrialLand.endOf(scenario.setup(), threads));
        return new TargetMisfit(question.grid(), maps, aim.meanOnly(), aim.weights());
    }

    @Override
    public void close() {
        team.close();
    }

    /** Making one finds the plan. */
    private final class Job {
        private final PlantingCase question;
        private final Listener listener;
        private final TargetMisfit target;
        private final PlanTrialLand plot;
        private final double usual;
        private final InitialGuess guesses;
        private final PlanSearch search;
        private final List<PlanResult.Option> options = new ArrayList<>();
        private final PlanResult answer;

        Job(PlantingCase question, Listener listener) {
            this.question = question;
            this.listener = listener;
            listener.working("Growing the start and the target");
            target = target(question);
            plot = new PlanTrialLand(question.scenario().setup(), threads);
            listener.aiming(target);
            usual = WorkPrices.usual(question, target, plot.uncontrolled());
            guesses = new InitialGuess(question, plot, target);
            search = new PlanSearch(
                    question.control(),
                    new FixedStepSurrogate(question, plot, target, team),
                    FREE * usual,
                    NEGLIGIBLE * target.misfit(plot.uncontrolled()));
            answer = Double.isNaN(question.effortPrice()) ? atOwnPrice() : at(question.effortPrice());
        }

        /** Lowers the price of effort until the target is reached, or until that brings it no nearer. */
        private PlanResult atOwnPrice() {
            PlanResult best = at(usual);
            for (int tries = 1; tries <= 3 && !best.reached() && !listener.isStopped(); tries++) {
                PlanResult cheaper = at(WorkPrices.rounded(usual / StrictMath.pow(10, tries)));
                if (cheaper.misfit() > 0.99 * best.misfit() && best.share(best.misfit()) < 0.9) {
                    return best;
                }
                best = cheaper.misfit() <= best.misfit() ? cheaper : best;
            }
            return best;
        }

        private PlanResult at(double effortPrice) {
            WorkPrices prices = new WorkPrices(effortPrice, question.amountPrice());
            PlanSearch.Limits limits = question.limits();
            double[] first = guesses.best(prices, listener::isStopped);
            PlanSearch.Result found = search.run(first, prices, limits, (variables, iteration, cost, residual) -> {
                listener.improved(variables, iteration, cost);
                listener.working("Iteration " + iteration + ", cost " + Numbers.rounded(cost, 4) + ", residual "
                        + Numbers.rounded(residual, 2));
                return !listener.isStopped();
            });
            note(prices, found);
            return new PlanResult(
                    question,
                    target,
                    plot.start(),
                    plot.uncontrolled(),
                    plot.warnings(),
                    prices,
                    found,
                    List.copyOf(options),
                    null);
        }

        private void note(WorkPrices prices, PlanSearch.Result result) {
            AllowedWork control = question.control();
            options.add(new PlanResult.Option(
                    prices,
                    control.effort(result.variables()),
                    control.amount(result.variables()),
                    target.misfit(result.end())));
        }

        PlanResult elaborate() {
            double[] variables = answer.found().variables();
            double misfit = answer.misfit();
            WorkPrices base = new WorkPrices(
                    Math.max(FREE * usual, answer.prices().effort()),
                    answer.prices().amount());
            for (int i = 0; i < DEARER.length && answer.share(misfit) < 0.8 && !listener.isStopped(); i++) {
                PlanSearch.Result result = compare(variables, base.times(DEARER[i]), SKETCH);
                variables = result.variables();
                misfit = target.misfit(result.end());
            }
            if (answer.reached() && !listener.isStopped()) {
                compare(answer.found().variables(), base.times(0.1), SKETCH);
            } else {
                lookCloser();
            }
            listener.working("Following the land after the horizon");
            return answer.with(
                    options, listener.isStopped() ? null : PlanFollowUp.of(question, plot, target, answer.plan()));
        }

        /** Tells a target that costs too much from one that the bounds rule out. */
        private void lookCloser() {
            for (double price : new double[] {usual, FREE * usual}) {
                boolean cheaper = options.stream()
                        .allMatch(option ->
                                option.prices().amount() > 0 || option.prices().effort() > 1.1 * price);
                if (cheaper
                        && !listener.isStopped()
                        && options.stream().noneMatch(option -> answer.reaches(option.misfit()))) {
                    WorkPrices prices = new WorkPrices(WorkPrices.rounded(price), 0);
                    compare(
                            guesses.best(prices, listener::isStopped),
                            prices,
                            question.limits().iterations());
                }
            }
        }

        private PlanSearch.Result compare(double[] first, WorkPrices prices, int iterations) {
            PlanSearch.Limits limits =
                    new PlanSearch.Limits(iterations, question.limits().tolerance());
            PlanSearch.Result result = search.run(first, prices, limits, (variables, iteration, cost, residual) -> {
                listener.working("Comparing a price of effort of " + Numbers.rounded(prices.effort(), 2)
                        + ", iteration " + iteration);
                return !listener.isStopped();
            });
            note(prices, result);
            return result;
        }
    }
}
