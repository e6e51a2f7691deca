package eremos.study.experiment;

/**
 * One run of an experiment.
 *
 * @param point its place in the design
 * @param arm its place among the arms
 */
public record Member(int run, int replicate, int point, int arm, long seed) {}
