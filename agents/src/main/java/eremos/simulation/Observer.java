package eremos.simulation;

/** Watches a run, and never changes it. */
public interface Observer {
    /** Called at the start, at each pause within a tick, and at the end of each tick. */
    void observe(Simulation simulation);

    /** Called after each tick of the spin-up, with the share of it that is done. */
    default void spinningUp(double done) {}
}
