package eremos.agents.livelihood;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * How a household gets its first value of a trait or a stock.
 *
 * @param arguments the value itself, or the distribution's two, in the order of its {@link Kind#keys}
 */
public record FirstValue(Kind kind, List<Formula> arguments) {
    /** A fixed value, or the distribution that has this name in a file. */
    public enum Kind {
        FIXED("", ""),
        UNIFORM("min", "max"),
        NORMAL("mean", "sd"),
        LOGNORMAL("mean", "cv");

        private final String first;
        private final String second;

        Kind(String first, String second) {
            this.first = first;
            this.second = second;
        }

        List<String> keys() {
            return List.of(first, second);
        }
    }

    public double from(UniformRandomProvider random, ToDoubleFunction<String> symbols) {
        double first = arguments.get(0).expr().evaluate(symbols);
        double second = kind == Kind.FIXED ? 0 : arguments.get(1).expr().evaluate(symbols);
        return switch (kind) {
            case FIXED -> first;
            case UNIFORM -> first + (second - first) * random.nextDouble();
            case NORMAL -> first + second * normal(random);
            case LOGNORMAL -> {
                double variance = StrictMath.log1p(second * second);
                yield first * StrictMath.exp(Math.sqrt(variance) * normal(random) - variance / 2);
            }
        };
    }

    private static double normal(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
}
