package eremos.study.design;

import eremos.common.random.RandomStreams;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** A design that cuts each factor into as many slices as there are points, and puts one point in each slice. */
record LatinHypercube(int factors, int points, long seed) implements Design {
    private static final int ROUNDS = 8;

    @Override
    public Kind kind() {
        return Kind.LATIN;
    }

    @Override
    public double[] point(int index) {
        UniformRandomProvider random = RandomStreams.DESIGN.open(seed, 0, index);
        double[] units = new double[factors];
        for (int factor = 0; factor < factors; factor++) {
            units[factor] = (slice(factor, index) + random.nextDouble()) / points;
        }
        return units;
    }

    /** A permutation that needs no storage: a Feistel cipher, applied again until its result is a valid index. */
    private long slice(int factor, int index) {
        long key = RandomStreams.DESIGN.open(seed, 1, factor).nextLong();
        int bits = Math.max(3, (Integer.SIZE - Integer.numberOfLeadingZeros(points) + 1) / 2);
        long mask = (1L << bits) - 1;
        long value = index;
        do {
            for (long round = 0; round < ROUNDS; round++) {
                long right = value & mask;
                long noise = new SplitMix64(key ^ (round << Integer.SIZE) ^ right).nextLong();
                value = (right << bits) | (((value >> bits) ^ noise) & mask);
            }
        } while (value >= points);
        return value;
    }
}
