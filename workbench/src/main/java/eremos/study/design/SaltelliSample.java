package eremos.study.design;

import eremos.common.random.RandomStreams;
import org.hipparchus.random.SobolSequenceGenerator;

/** Saltelli's design for Sobol indices: a point A, then A with each factor in turn taken from B, then B. */
final class SaltelliSample implements Design {
    private static final int BITS = 52;

    private final int factors;
    private final int samples;
    private final SobolSequenceGenerator sequence;

    /** Flipping the same binary digits of every point keeps the sequence even, and makes it depend on the seed. */
    private final long[] flips;

    SaltelliSample(int factors, int samples, long seed) {
        this.factors = factors;
        this.samples = samples;
        sequence = new SobolSequenceGenerator(2 * factors);
        flips = RandomStreams.DESIGN
                .open(seed, 2, 0)
                .longs(2L * factors, 0, 1L << BITS)
                .toArray();
    }

    @Override
    public Kind kind() {
        return Kind.SOBOL;
    }

    @Override
    public int points() {
        return samples * pointsPerSample();
    }

    @Override
    public int pointsPerSample() {
        return factors + 2;
    }

    @Override
    public synchronized double[] point(int index) {
        double[] both = sequence.skipTo(index / pointsPerSample());
        int swapped = index % pointsPerSample() - 1;
        double[] units = new double[factors];
        for (int factor = 0; factor < factors; factor++) {
            int column = swapped == factor || swapped == factors ? factors + factor : factor;
            units[factor] = Math.scalb((double) ((long) Math.scalb(both[column], BITS) ^ flips[column]), -BITS);
        }
        return units;
    }
}
