package eremos.agents.simulation;

/** Watches a run, and never changes it. */
public interface RunObserver {
    /** Called at the start, at each pause within a tick, and at the end of each tick. */
    void observe(Simulation simulation);

    /** This observer, and then another. */
    default RunObserver andThen(RunObserver next) {
        RunObserver first = this;
        return new RunObserver() {
            @Override
            public void observe(Simulation simulation) {
                first.observe(simulation);
                next.observe(simulation);
            }

            @Override
            public void spinningUp(double done) {
                first.spinningUp(done);
                next.spinningUp(done);
            }
        };
    }

    /** Called after each tick of the spin-up, with the share of it that is done. */
    default void spinningUp(double done) {}
}
