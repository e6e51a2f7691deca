package eremos.study.experiment;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.input.InputException;
import eremos.common.state.RunFailure;
import eremos.study.folder.OutputTarget;
import eremos.study.run.CheckpointTimes;
import eremos.study.run.Run;
import eremos.study.run.RunOutput;
import eremos.study.scenario.RunCost;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs an experiment's members by number. Any number of threads may share one, and a member's result depends on
 * nothing but its number. Members with neighbouring numbers tend to share a spin-up.
 */
public final class MemberRunner {
    private static final int MOST_SCENARIOS = 2048;
    private static final int HEAP_SHARES = 1 << 20;

    private final Experiment experiment;
    private final RunOrder plan;
    private final SpinUpCache spinUps = new SpinUpCache();
    /** Members may differ in size, so each waits until there is room for its own. */
    private final Semaphore heap = new Semaphore(HEAP_SHARES, true);

    /** By point and arm. Replicates come round in turn, so keeping the first ones is as good as any other choice. */
    private final Map<List<Integer>, SoftReference<Scenario>> scenarios = new ConcurrentHashMap<>();

    public MemberRunner(Experiment experiment) {
        this.experiment = experiment;
        plan = experiment.plan();
    }

    /** Runs one member, on some threads of its own. If it fails, the result says why. */
    public MemberResult run(int run, int threads) {
        Member member = plan.member(run);
        try {
            return run(member, scenario(member), threads);
        } catch (UncheckedIOException e) {
            // That is the machine's failure and not the member's, which must be tried again.
            throw e;
        } catch (InputException | RunFailure e) {
            return failed(run, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            return failed(
                    run,
                    "A fault in Eremos; 'eremos replay' shows where. "
                            + e.getClass().getName());
        }
    }

    private MemberResult run(Member member, Scenario scenario, int threads) {
        int share = HEAP_SHARES / Math.max(1, RunCost.runsThatFit(scenario.setup()));
        heap.acquireUninterruptibly(share);
        try (Simulation simulation =
                Run.stableSimulation(scenario, scenario.setup().withSeed(member.seed()), threads)) {
            MemberRecorder recorder = new MemberRecorder(experiment, member, scenario);
            simulation.addObserver(recorder);
            spinUps.start(simulation, scenario);
            simulation.runOn();
            return recorder.result();
        } finally {
            heap.release(share);
        }
    }

    private MemberResult failed(int run, String reason) {
        return new MemberResult(run, experiment.withoutFolder(reason), Map.of());
    }

    private Scenario scenario(Member member) {
        List<Integer> key = List.of(member.point(), member.arm());
        SoftReference<Scenario> kept = scenarios.get(key);
        Scenario scenario = kept == null ? null : kept.get();
        if (scenario == null) {
            scenario = plan.read(member);
            if (plan.replicates() > 1 && (kept != null || scenarios.size() < MOST_SCENARIOS)) {
                scenarios.put(key, new SoftReference<>(scenario));
            }
        }
        return scenario;
    }

    /** What a member gave when it was run again: its result, and its full output unless it could not start. */
    public record Replay(MemberResult result, @Nullable RunOutput output) {}

    /** Runs a member as {@code run} would, with all its files, and with its row in a runs.csv. */
    public Replay replay(
            int run, OutputTarget out, int threads, Run.Reporter report, Function<Clock, RunObserver> progress)
            throws IOException {
        Member member = plan.member(run);
        Scenario scenario;
        Run whole;
        try {
            scenario = plan.read(member);
            whole = new Run(scenario, threads);
        } catch (InputException e) {
            return new Replay(failed(run, String.valueOf(e.getMessage())), null);
        }
        try (whole) {
            MemberRecorder recorder = new MemberRecorder(experiment, member, scenario);
            Function<RunOutput, MemberResult> result =
                    output -> output.failure() == null ? recorder.result() : failed(run, output.failure());
            RunsTable table = new RunsTable(experiment);
            whole.with(report)
                    .with(new Run.Reporter(
                            unused -> List.of(RunsTable.FILE),
                            (output, folder) ->
                                    folder.write(RunsTable.FILE, table.heading() + table.row(result.apply(output)))));
            RunOutput output = whole.into(
                    out,
                    CheckpointTimes.NEVER,
                    progress.apply(scenario.setup().clock()).andThen(recorder));
            return new Replay(result.apply(output), output);
        }
    }
}
