package eremos.study.design;

import java.math.BigInteger;
import java.util.Arrays;
import org.hipparchus.util.ArithmeticUtils;

/** The order in which a design's points are run: every one once, by strides of a fixed length that wrap round. */
public record StridedOrder(int points, long step, long inverse) {
    private static final double GOLDEN = 0.6180339887498949;
    private static final int CANDIDATES = 2000;

    static StridedOrder sequential(int points) {
        return new StridedOrder(points, 1, 1);
    }

    /**
     * For a grid with these levels, the last of which changes fastest. Near the golden section, it takes the step under
     * which the least evenly visited factor does best.
     */
    static StridedOrder even(int... levels) {
        int points = Arrays.stream(levels).reduce(1, Math::multiplyExact);
        long best = 1;
        long least = Long.MAX_VALUE;
        for (int tried = 0; tried < Math.min(points, CANDIDATES); tried++) {
            long step = ((long) (GOLDEN * points) + tried) % points;
            long worst = ArithmeticUtils.gcd(step, points) == 1 ? unevenness(step, levels) : Long.MAX_VALUE;
            if (worst < least) {
                least = worst;
                best = step;
            }
        }
        BigInteger inverse = BigInteger.valueOf(best).modInverse(BigInteger.valueOf(points));
        return new StridedOrder(points, best, inverse.longValue());
    }

    /** A rotation fills a circle evenly when the terms of its continued fraction are small. */
    private static long unevenness(long step, int[] levels) {
        long worst = 0;
        long period = 1;
        for (int factor = levels.length - 1; factor >= 0; factor--) {
            period *= levels[factor];
            long above = period;
            for (long below = step % period; below > 0; ) {
                worst = Math.max(worst, above / below);
                long rest = above % below;
                above = below;
                below = rest;
            }
        }
        return worst;
    }

    public int pointAt(int position) {
        return (int) (position * step % points);
    }

    public int positionOf(int point) {
        return (int) (point * inverse % points);
    }
}
