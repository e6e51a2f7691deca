package eremos.land;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small stiff model with random parameters, written twice: as a model file, and in Java. Its first field is plants. */
record DrawnModel(String name, Map<String, Double> parameters, List<Field> fields, double rain, Rates rates) {
    static final List<Function<Random, DrawnModel>> KINDS = List.of(
            DrawnModel::annualGrass,
            DrawnModel::rietkerk,
            DrawnModel::grassAndSeed,
            DrawnModel::fastExchange,
            DrawnModel::fastWater,
            DrawnModel::grazers);

    record Field(String name, double initial, String rate, double diffusion) {}

    interface Rates {
        double[] at(double[] y, double rain);
    }

    String text() {
        return "name: drawn\nparameters: " + parameters.toString().replace("=", ": ") + "\nfields:\n"
                + fields.stream()
                        .map(field -> "  %s: {initial: %s, rate: '%s', diffusion: %s}\n"
                                .formatted(field.name, field.initial, field.rate, field.diffusion))
                        .collect(Collectors.joining())
                + "biomass: {field: " + fields.get(0).name + ", t_km2: 1}\n";
    }

    /** Even in the logarithm. */
    static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Map<String, Double> named(String names, double... values) {
        Map<String, Double> map = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(i -> map.put(names.split(" ")[i], values[i]));
        return map;
    }

    private static DrawnModel annualGrass(Random random) {
        double m = between(random, 2, 100);
        double r = m * between(random, 1.3, 3) / 400;
        return new DrawnModel(
                "annual grass",
                named("r m", r, m),
                List.of(new Field("G", 100, "r * rain * G * (1 - G / 300) - m * G", between(random, 0.01, 10))),
                400,
                (y, rain) -> new double[] {r * rain * y[0] * (1 - y[0] / 300) - m * y[0]});
    }

    /** Rietkerk and others (2002), whose rates are per day. */
    private static DrawnModel rietkerk(Random random) {
        double d = between(random, 0.15, 0.3);
        double alpha = between(random, 0.1, 1);
        double rw = between(random, 0.1, 0.2);
        String uptake = "0.05 * W / (W + 5) * P";
        String infiltration = "alpha * O * (P + 1) / (P + 5)";
        return new DrawnModel(
                "Rietkerk",
                named("d alpha rw", d, alpha, rw),
                List.of(
                        new Field("P", 10, "365 * (10 * " + uptake + " - d * P)", 36.5),
                        new Field("W", 5, "365 * (" + infiltration + " - " + uptake + " - rw * W)", 36.5),
                        new Field("O", 10, "rain - 365 * " + infiltration, 3650)),
                365 * rw * 5 * d / (0.5 - d) * between(random, 1.3, 2),
                (y, rain) -> {
                    double up = 0.05 * y[1] / (y[1] + 5) * y[0];
                    double in = alpha * y[2] * (y[0] + 1) / (y[0] + 5);
                    return new double[] {365 * (10 * up - d * y[0]), 365 * (in - up - rw * y[1]), rain - 365 * in};
                });
    }

    /** Neither grass nor seed can come back without the other. */
    private static DrawnModel grassAndSeed(Random random) {
        double m = between(random, 5, 60);
        double s = between(random, 5, 100);
        double loss = between(random, 2, 30);
        double e = between(random, 10, 500);
        double a = m * (1 + 2 * loss / s) * between(random, 1.5, 4);
        return new DrawnModel(
                "grass and seed",
                named("m s loss e a", m, s, loss, e, a),
                List.of(
                        new Field("G", 50, "s * R * e * W / (e * W + 400) - m * G * (1 + G / 100)", 0),
                        new Field(
                                "R", 20, "a * G - s * R * e * W / (e * W + 400) - loss * R", between(random, 0.1, 10)),
                        new Field("W", 30, "rain - e * W * (1 + G / 500)", between(random, 1, 300))),
                400,
                (y, rain) -> {
                    double sprouting = s * y[1] * e * y[2] / (e * y[2] + 400);
                    return new double[] {
                        sprouting - m * y[0] * (1 + y[0] / 100),
                        a * y[0] - sprouting - loss * y[1],
                        rain - e * y[2] * (1 + y[0] / 500)
                    };
                });
    }

    /** Two stores of water that are each stiff, while their sum changes slowly. */
    private static DrawnModel fastExchange(Random random) {
        double k = between(random, 30, 3000);
        double e = between(random, 1, 6);
        double m = between(random, 2, 30);
        double r = m * e / 400 * between(random, 1.5, 3);
        return new DrawnModel(
                "fast exchange",
                named("k e m r", k, e, m, r),
                List.of(
                        new Field("B", 50, "r * V * B * (1 - B / 200) - m * B", between(random, 0.01, 1)),
                        new Field("U", 400 / e, "rain - e * U - k * (U - V)", between(random, 1, 300)),
                        new Field("V", 400 / e, "k * (U - V) - 0.01 * V * B", 0)),
                400,
                (y, rain) -> new double[] {
                    r * y[2] * y[0] * (1 - y[0] / 200) - m * y[0],
                    rain - e * y[1] - k * (y[1] - y[2]),
                    k * (y[1] - y[2]) - 0.01 * y[2] * y[0]
                });
    }

    /** Klausmeier's feedback, with plants that can also grow from a remnant, and water that settles within days. */
    private static DrawnModel fastWater(Random random) {
        double loss = between(random, 20, 1500);
        double m = between(random, 2, 40);
        double j = m / 400 * between(random, 1.2, 2.5);
        return new DrawnModel(
                "fast water",
                named("L m j", loss, m, j),
                List.of(
                        new Field("N", 1, "j * L * W * N * (1 + N) - m * N", m * between(random, 0.05, 0.5)),
                        new Field("W", 1, "rain - L * W * (1 + N * (1 + N))", loss * between(random, 0.5, 4))),
                400,
                (y, rain) -> new double[] {
                    j * loss * y[1] * y[0] * (1 + y[0]) - m * y[0], rain - loss * y[1] * (1 + y[0] * (1 + y[0]))
                });
    }

    /** The grazers outlast a drought as a remnant of their own, and swing against the grass as they return. */
    private static DrawnModel grazers(Random random) {
        double m = between(random, 2, 20);
        double d = between(random, 1, 10);
        return new DrawnModel(
                "grazers",
                named("m d", m, d),
                List.of(
                        new Field("G", 60, "m * G * (rain / 200 - 1 - G / 100 - Z / 10)", between(random, 0.1, 10)),
                        new Field("Z", 3, "d * Z * (G / 50 - 1)", between(random, 0.1, 10))),
                400,
                (y, rain) ->
                        new double[] {m * y[0] * (rain / 200 - 1 - y[0] / 100 - y[1] / 10), d * y[1] * (y[0] / 50 - 1)
                        });
    }
}
