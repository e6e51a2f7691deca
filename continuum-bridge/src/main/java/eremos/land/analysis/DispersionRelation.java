package eremos.land.analysis;

import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Gives the growth rate and speed of a small wave on a uniform steady state, as functions of its wavelength. */
public final class DispersionRelation {
    private static final int SAMPLES_PER_DECADE = 8;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /**
     * A small wave.
     *
     * @param growthRate per year
     * @param speed uphill, in m/yr
     */
    public record Wave(double wavelengthM, double growthRate, double speed) {}

    private final int n;
    private final WaveMedium medium;
    private final double[][] jacobian;
    private final ReactionTerms.Linear diffusion;
    private final ReactionTerms.Linear runoff;
    private final Complex[] uniform;
    private double fastestRate;
    private double leastWavenumber = Double.POSITIVE_INFINITY;
    private double greatestWavenumber;

    DispersionRelation(ReactionTerms reactions, double[] point, WaveMedium medium) {
        this.medium = medium;
        n = reactions.fields;
        jacobian = reactions.jacobian(point);
        diffusion = reactions.diffusion(point);
        runoff = reactions.runoff(point);
        uniform = Eigenvalues.of(jacobian);
        boundWavenumbers();
    }

    public static DispersionRelation of(
            Model model, ToDoubleFunction<String> inputs, double[] fields, WaveMedium medium) {
        return new DispersionRelation(
                new ReactionTerms(model, inputs), Arrays.copyOf(fields, fields.length + 1), medium);
    }

    /** Finds the range of wavenumbers that matters. Transport hardly acts on longer waves, and rules shorter ones. */
    private void boundWavenumbers() {
        double slowestRate = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            fastestRate = Math.max(fastestRate, Math.max(uniform[i].norm(), Math.abs(jacobian[i][i])));
            slowestRate = Math.min(slowestRate, uniform[i].norm());
        }
        slowestRate = Math.max(slowestRate, 1e-6 * fastestRate);
        for (int i = 0; i < n; i++) {
            double diffusivity = diffusion.value(i);
            double speed = Math.abs(medium.slope() * runoff.slope(i, i));
            if (diffusivity > 0) {
                leastWavenumber = Math.min(leastWavenumber, 0.03 * Math.sqrt(slowestRate / diffusivity));
                greatestWavenumber = Math.max(greatestWavenumber, 10 * Math.sqrt(fastestRate / diffusivity));
            }
            if (speed > 0) {
                leastWavenumber = Math.min(leastWavenumber, 0.03 * slowestRate / speed);
                greatestWavenumber = Math.max(greatestWavenumber, 100 * fastestRate / speed);
            }
        }
        if (medium.cellM() > 0) {
            greatestWavenumber = Math.min(greatestWavenumber, Math.PI / medium.cellM());
        }
    }

    /** The growth rate of the fastest-growing uniform disturbance. */
    public double uniformGrowthRate() {
        return uniform[0].getReal();
    }

    /** The fastest-growing wave of this length. */
    public Wave at(double wavelengthM) {
        return wave(2 * Math.PI / wavelengthM);
    }

    /** The leading eigenvalue of J - k² D - i k A, where A is the derivative of the runoff. */
    private Wave wave(double k) {
        double h = medium.cellM();
        double curvature = h > 0 ? StrictMath.pow(2 * StrictMath.sin(k * h / 2) / h, 2) : k * k;
        double gradient = h > 0 ? StrictMath.sin(k * h) / h : k;
        double[][] real = new double[n][];
        double[][] imaginary = new double[n][n];
        for (int i = 0; i < n; i++) {
            real[i] = jacobian[i].clone();
            real[i][i] -= curvature * diffusion.value(i);
            for (int j = 0; j < n && medium.slope() != 0; j++) {
                double speed = medium.slope() * runoff.slope(i, j);
                imaginary[i][j] = -gradient * speed;
                // Upwind differences spread a field as a diffusion of half its speed times the spacing would.
                real[i][j] -= curvature * h / 2 * speed * Math.signum(medium.slope() * runoff.slope(i, i));
            }
        }
        Complex leading = Eigenvalues.of(real, imaginary)[0];
        return new Wave(2 * Math.PI / k, leading.getReal(), medium.slope() == 0 ? 0 : leading.getImaginary() / k);
    }

    /** Waves from long to short, over all the lengths at which anything changes; none if no field moves. */
    public List<Wave> curve(int samplesPerDecade) {
        List<Wave> waves = new ArrayList<>();
        if (leastWavenumber > 0 && leastWavenumber < greatestWavenumber) {
            double ratio = greatestWavenumber / leastWavenumber;
            int steps = (int) Math.ceil(samplesPerDecade * Math.min(20, StrictMath.log10(ratio)));
            for (int i = 0; i <= steps; i++) {
                waves.add(wave(leastWavenumber * StrictMath.pow(ratio, (double) i / steps)));
            }
        }
        return waves;
    }

    /** The wave that grows fastest, if any grows, and faster than a uniform disturbance. */
    public Optional<Wave> fastest() {
        return peak().filter(wave -> wave.growthRate() > 0);
    }

    /** The top of the curve, growing or not, unless that lies at the uniform disturbance. */
    Optional<Wave> peak() {
        List<Wave> waves = curve(SAMPLES_PER_DECADE);
        double noise = 1e-11 * fastestRate;
        Wave best = null;
        for (int i = 1; i < waves.size(); i++) {
            Wave longer = waves.get(i - 1);
            Wave shorter = waves.get(Math.min(i + 1, waves.size() - 1));
            double growth = waves.get(i).growthRate();
            if (growth > longer.growthRate() + noise && growth >= shorter.growthRate()) {
                Wave top = maximise(2 * Math.PI / longer.wavelengthM(), 2 * Math.PI / shorter.wavelengthM());
                best = best == null || top.growthRate() > best.growthRate() ? top : best;
            }
        }
        return Optional.ofNullable(best).filter(wave -> wave.growthRate() > uniformGrowthRate() + noise);
    }

    /** Golden-section search between two wavenumbers. */
    private Wave maximise(double low, double high) {
        Wave left = wave(high - GOLDEN * (high - low));
        Wave right = wave(low + GOLDEN * (high - low));
        while (high - low > 1e-8 * high) {
            if (left.growthRate() > right.growthRate()) {
                high = low + GOLDEN * (high - low);
                right = left;
                left = wave(high - GOLDEN * (high - low));
            } else {
                low = high - GOLDEN * (high - low);
                left = right;
                right = wave(low + GOLDEN * (high - low));
            }
        }
        return left;
    }

    /** The growth rate of the fastest-growing disturbance, whether uniform or a wave. */
    double worstGrowthRate() {
        return peak().map(Wave::growthRate).orElse(uniformGrowthRate());
    }
}
