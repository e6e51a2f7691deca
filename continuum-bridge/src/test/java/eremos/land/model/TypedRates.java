package eremos.land.model;

import java.util.Map;

/** A second copy of each model's rates, typed from the papers' equations with their values written in. */
interface TypedRates {
    Map<String, TypedRates> BY_MODEL = Map.of(
            "crust",
            TypedRates::crust,
            "lucdm",
            TypedRates::lucdm,
            "klausmeier",
            TypedRates::klausmeier,
            "climate",
            TypedRates::climate,
            "storage",
            TypedRates::storage,
            "rangeland",
            TypedRates::rangeland);

    /** Each field's diffusion, in m²/yr, and then its speed down a slope of 1%. */
    Map<String, double[][]> TRANSPORT = Map.of(
            "crust",
            new double[][] {{6.25e-4, 6.25e-3, 6.25e-2, 5}, {0, 0, 0, 0}},
            "lucdm",
            new double[2][2],
            "klausmeier",
            new double[][] {{1, 0}, {0, 365}},
            "climate",
            new double[][] {{36.5, 36_500}, {0, 0}},
            "storage",
            new double[2][3],
            "rangeland",
            new double[2][6]);

    record Inputs(double rain, double temperature, double co2, double fertility) {}

    double[] at(double[] fields, Inputs in);

    private static double[] crust(double[] u, Inputs in) {
        double b = u[0];
        double c = u[1];
        double w = u[2];
        double h = u[3];
        double infiltration = 10 * (0.1 * c + 0.0006) / (c + 0.0006);
        double roots = (1 + 1.5 * b) * (1 + 1.5 * b);
        return new double[] {
            in.fertility() * 0.032 * w * roots * b * (1 - b) - 1.2 * b - b * c / (b + 0.05),
            (0.035 * w + 0.01 * h) * c * (1 - c / 0.003) - 0.2 * c - 20 * c * b,
            infiltration * h - 4 * (1 - 0.95 * b) * w - (30 * b * roots + 0.1 * c) * w,
            in.rain() - infiltration * h - 0.02 * c * h
        };
    }

    private static double[] lucdm(double[] u, Inputs in) {
        double intact = between(u[0] / 80, 1, .99, .975, .95, .925, .87, .805, .67, .445, .2, .005);
        double effect = between((in.rain() - 100) / 90, .1, .145, .208, .258, .316, .37, .433, .487, .55, .649, .991);
        return new double[] {in.fertility() * u[0] * u[1] * intact + 10 - 0.15 * u[0], (effect - u[1]) / 1.5};
    }

    private static double between(double position, double... heights) {
        double inside = Math.max(0, Math.min(heights.length - 1, position));
        int below = Math.min(heights.length - 2, (int) inside);
        return heights[below] + (inside - below) * (heights[below + 1] - heights[below]);
    }

    private static double[] klausmeier(double[] u, Inputs in) {
        double uptake = 100 * u[1] * u[0] * u[0];
        return new double[] {in.fertility() * 0.003 * uptake - 1.8 * u[0], in.rain() - 4 * u[1] - uptake};
    }

    private static double[] climate(double[] u, Inputs in) {
        double n = u[0];
        double w = u[1];
        double t = in.temperature();
        double uptake = 0.026 * 0.01 * w * n * n;
        double deficit = 0.622 / 10.1325 * 0.611 * Math.exp(17.502 * t / (t + 240.97)) * 0.6;
        return new double[] {
            365 * (in.fertility() * in.co2() * 0.4 * 12 * uptake - Math.pow(1.6, t / 10 - 1) * n),
            in.rain() - 365 * ((1 - 0.24 * n) * w + 2500 * deficit * uptake)
        };
    }

    private static double[] rangeland(double[] u, Inputs in) {
        return new Rangeland(Map.of()).rates(u, in.rain(), in.fertility());
    }

    private static double[] storage(double[] u, Inputs in) {
        double p = u[0];
        double w = u[1];
        double q = u[2];
        double thirst = (6.25 - q) * w / (w + 1);
        return new double[] {
            1.2 * p * (in.fertility() * 2.5 * (1 - 1 / q) - 1 - 0.075 * p),
            1.2 * (in.rain() / 100 * (p + 0.1) / (p + 1) - 0.5 * w - 0.00079 * thirst * p),
            1.2 * (0.59 * thirst - 2.5 * (q - 1))
        };
    }
}
