package eremos.study.planting;

import eremos.common.text.Numbers;
import eremos.land.solver.ThreadTeam;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the cheapest plan for each case of a planting file, choosing the price of effort if the file gives none. */
public final class Planner implements AutoCloseable {
    /** The prices are raised by these factors in turn, to find plans of less work for the trade-off curve. */
    private static final double[] PRICE_FACTORS = {3, 10, 30, 100, 1000, 10_000, 100_000};

    /** The iterations for each of those plans, which need only be rough. */
    private static final int ROUGH_ITERATIONS = 30;

    /** Work counts as free at this share of the usual price of effort. */
    private static final double FREE = 1e-3;

    /** A cost is negligible below this share of the misfit without a plan. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Is told how the work on a case is going, and may stop it. */
    public interface Listener {
        default void working(String stage) {}

        /** The search is about to begin. */
        default void searchBegins(TargetMisfit target) {}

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
    private final Map<Map<?, ?>, double[][]> grownTargets = new HashMap<>();

    public Planner(int threads) {
        this.threads = threads;
        team = new ThreadTeam(threads);
    }

    /** The plan, with the plans found at other prices and with its follow-up. */
    public PlanResult solve(PlantingCase problem, Listener listener) {
        return new Job(problem, listener).withAlternatives();
    }

    /** The plan alone. */
    public PlanResult plan(PlantingCase problem) {
        return new Job(problem, new Listener() {}).answer;
    }

    public TargetMisfit target(PlantingCase problem) {
        TargetRequest wanted = problem.target();
        Scenario scenario = wanted.grown();
        TargetQuantities quantities = new TargetQuantities(problem.model());
        double[][] maps = scenario == null
                ? wanted.maps()
                : quantities.of(grownTargets.computeIfAbsent(
                        scenario.document(), key -> PlanTrialLand.endOf(scenario.setup(), threads)));
        return new TargetMisfit(problem.grid(), quantities, maps, wanted.meanOnly(), wanted.weights());
    }

    @Override
    public void close() {
        team.close();
    }

    /** The work on one case. Its constructor finds the plan. */
    private final class Job {
        private final PlantingCase problem;
        private final Listener listener;
        private final TargetMisfit target;
        private final PlanTrialLand land;
        private final double usualPrice;
        private final InitialGuess guesses;
        private final PlanSearch search;
        private final List<PlanResult.Option> options = new ArrayList<>();
        private final PlanResult answer;

        Job(PlantingCase problem, Listener listener) {
            this.problem = problem;
            this.listener = listener;
            listener.working("Growing the start and the target");
            target = target(problem);
            land = PlanTrialLand.of(problem.scenario().setup(), threads);
            listener.searchBegins(target);
            usualPrice = WorkPrices.usual(problem, target, land.uncontrolled());
            guesses = new InitialGuess(problem, land, target);
            FixedStepSurrogate surrogate = new FixedStepSurrogate(problem, land, target, team);
            double negligibleCost = NEGLIGIBLE * target.misfit(land.uncontrolled());
            search = new PlanSearch(problem.control(), surrogate, FREE * usualPrice, negligibleCost);
            answer = Double.isNaN(problem.effortPrice()) ? atChosenPrice() : atPrice(problem.effortPrice());
        }

        /** Lowers the price of effort until the target is reached, or until that brings it no nearer. */
        private PlanResult atChosenPrice() {
            PlanResult best = atPrice(usualPrice);
            for (int tries = 1; tries <= 3 && !best.reached() && !listener.isStopped(); tries++) {
                PlanResult cheaper = atPrice(WorkPrices.rounded(usualPrice / StrictMath.pow(10, tries)));
                if (cheaper.misfit() > 0.99 * best.misfit() && best.share(best.misfit()) < 0.9) {
                    return best;
                }
                best = cheaper.misfit() <= best.misfit() ? cheaper : best;
            }
            return best;
        }

        private PlanResult atPrice(double effortPrice) {
            WorkPrices prices = new WorkPrices(effortPrice, problem.amountPrice());
            double[] first = guesses.best(prices, listener::isStopped);
            PlanSearch.Result found = search(first, prices, problem.limits().iterations(), true);
            List<PlanResult.Option> soFar = List.copyOf(options);
            return new PlanResult(
                    problem, target, land.start(), land.uncontrolled(), land.warnings(), prices, found, soFar, null);
        }

        /** Adds the plans found at other prices, and follows the land after the horizon. */
        PlanResult withAlternatives() {
            double[] variables = answer.found().variables();
            double misfit = answer.misfit();
            WorkPrices paid = answer.prices();
            WorkPrices base = new WorkPrices(Math.max(FREE * usualPrice, paid.effort()), paid.amount());
            for (int i = 0; i < PRICE_FACTORS.length && answer.share(misfit) < 0.8 && !listener.isStopped(); i++) {
                PlanSearch.Result result = search(variables, base.times(PRICE_FACTORS[i]), ROUGH_ITERATIONS, false);
                variables = result.variables();
                misfit = target.misfit(result.end());
            }
            if (answer.reached() && !listener.isStopped()) {
                search(answer.found().variables(), base.times(0.1), ROUGH_ITERATIONS, false);
            } else {
                tryLowerPrices();
            }
            listener.working("Following the land after the horizon");
            return answer.with(
                    options, listener.isStopped() ? null : PlanFollowUp.of(problem, land, target, answer.plan()));
        }

        /** Searches at lower prices, to tell a target that costs too much from one that the bounds rule out. */
        private void tryLowerPrices() {
            for (double price : new double[] {usualPrice, FREE * usualPrice}) {
                boolean untried = options.stream()
                        .map(PlanResult.Option::prices)
                        .allMatch(tried -> tried.amount() > 0 || tried.effort() > 1.1 * price);
                boolean reached = options.stream().anyMatch(option -> answer.reaches(option.misfit()));
                if (untried && !reached && !listener.isStopped()) {
                    WorkPrices prices = new WorkPrices(WorkPrices.rounded(price), 0);
                    double[] first = guesses.best(prices, listener::isStopped);
                    search(first, prices, problem.limits().iterations(), false);
                }
            }
        }

        /** Searches, and adds the result to the options. Only a candidate for the answer is passed to the listener. */
        private PlanSearch.Result search(double[] first, WorkPrices prices, int iterations, boolean candidate) {
            PlanSearch.Limits limits =
                    new PlanSearch.Limits(iterations, problem.limits().tolerance());
            PlanSearch.Result result = search.run(first, prices, limits, (variables, iteration, cost, residual) -> {
                if (candidate) {
                    listener.improved(variables, iteration, cost);
                    listener.working("Iteration " + iteration + ", cost " + Numbers.rounded(cost, 4) + ", residual "
                            + Numbers.rounded(residual, 2));
                } else {
                    listener.working("Comparing a price of effort of " + Numbers.rounded(prices.effort(), 2)
                            + ", iteration " + iteration);
                }
                return !listener.isStopped();
            });
            double effort = problem.control().effort(result.variables());
            double amount = problem.control().amount(result.variables());
            options.add(new PlanResult.Option(prices, effort, amount, target.misfit(result.end())));
            return result;
        }
    }
}
