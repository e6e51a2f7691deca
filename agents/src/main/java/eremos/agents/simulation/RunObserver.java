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
            public boolean wantsPeaks() {
                return first.wantsPeaks() || next.wantsPeaks();
            }

            @Override
            public void spinningUp(double done) {
                first.spinningUp(done);
                next.spinningUp(done);
            }
        };
    }

    /**
     * Whether it needs the yearly peaks of biomass. They change no other result, but under seasons they can double the time that a run
     * with long ticks takes, and a checkpoint does not keep them.
     */
    default boolean wantsPeaks() {
        return false;
    }

    /** Called after each tick of the spin-up, with the share of it that is done. */
    default void spinningUp(double done) {}
}
