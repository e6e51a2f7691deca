package eremos.land.model;

import java.util.Map;

/** A second copy of the rangeland model's rates, with some of its parameters changed. */
public record Rangeland(Map<String, Double> changed) {
    private double p(String name, double usual) {
        return changed.getOrDefault(name, usual);
    }

    /** The rates of G, D, R, W, C and Z. */
    public double[] rates(double[] u, double rain, double fertility) {
        double g = u[0];
        double d = u[1];
        double r = u[2];
        double w = u[3];
        double c = u[4];
        double z = u[5];
        double shade = (g + d) / (g + d + p("G_half", 60));
        double wet = w / (w + p("W_half", 20));
        double transpired = p("T_max", 1800) * wet * g / (g + p("G_half", 60));
        double grown = fertility * z * p("wue", 1.2) * transpired * (1 - g / p("K", 600));
        double sprouted = p("s", 6) * r * wet * wet;
        double wilted = (p("m", 1.5) + p("m_dry", 14) * (1 - wet)) * g;
        double runoff = p("r_C", 0.5) * c * rain;
        double drained = p("k", 50) * Math.max(0, w - p("W_max", 120));
        return new double[] {
            (1 - p("a", 0.15)) * grown + sprouted - wilted,
            wilted - p("d", 1.8) * d,
            p("a", 0.15) * grown - sprouted - p("m_R", 0.3) * r + p("seed", 0.1),
            rain - runoff - transpired - p("E", 12) * w * (1 - shade / 2) - drained,
            p("c_up", 0.3) * (1 - c) * (1 - shade) - p("c_down", 1) * c * shade,
            p("z_up", 0.005) * (1 - z) - p("z_down", 1e-4) * runoff * Math.max(0, 1 - 4 * shade) * z
        };
    }
}
