package eremos.study.design;

import eremos.common.random.RandomStreams;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;

/** Morris's screening design: paths on four levels, whose steps each move one factor, in a random order. */
record MorrisPaths(int factors, int samples, long seed) implements Design {
    private static final int LEVELS = 4;

    @Override
    public Kind kind() {
        return Kind.MORRIS;
    }

    @Override
    public int points() {
        return samples * pointsPerSample();
    }

    @Override
    public int pointsPerSample() {
        return factors + 1;
    }

    @Override
    public double[] point(int index) {
        UniformRandomProvider random = RandomStreams.DESIGN.open(seed, 3, index / pointsPerSample());
        int[] stepOfFactor = new PermutationSampler(random, factors, factors).sample();
        double[] units = new double[factors];
        for (int factor = 0; factor < factors; factor++) {
            int moved = stepOfFactor[factor] < index % pointsPerSample() ? LEVELS / 2 : 0;
            units[factor] = (random.nextInt(LEVELS) + moved) % LEVELS / (LEVELS - 1.0);
        }
        return units;
    }
}
