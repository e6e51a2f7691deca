package eremos.land.solver;

/**
 * The LU factors for implicit diffusion along a line: those of {@code 1 - a L}, where L is the second difference with
 * closed ends. For a right-hand side b, the solution u is:
 *
 * <pre>
 * y[i] = b[i] + lower[i] y[i-1]        u[i] = scale[i] y[i] + upper[i] u[i+1]
 * </pre>
 *
 * The line may be cut into bands, which start their y from 0. The true y before a band then adds {@code reach[i]} times
 * itself, and the band's own part of its first u is the sum of {@code gather[i] y[i]}.
 *
 * <p>A periodic line has a link between its ends. With δ = u[0] - u[n-1], that is a y of -a δ before the line and a u
 * of δ after it. By the Sherman-Morrison formula, δ is {@link #link} times the same difference on the closed line.
 */
final class TridiagonalFactors {
    private final RowBands bands;
    final double[] lower;
    final double[] upper;
    final double[] scale;
    final double[] reach;
    final double[] gather;

    // By band, what its first u gains from the y before the band, and from the u after it.
    final double[] fromBefore;
    final double[] fromAfter;

    // By band, that y and that u when δ is 1.
    final double[] linkBefore;
    final double[] linkAfter;

    double link;

    private final boolean periodic;

    TridiagonalFactors(RowBands bands, boolean periodic) {
        this.bands = bands;
        this.periodic = periodic;
        int n = bands.rows();
        lower = new double[n];
        upper = new double[n];
        scale = new double[n];
        reach = new double[n];
        gather = new double[n];
        fromBefore = new double[bands.count()];
        fromAfter = new double[bands.count()];
        linkBefore = new double[bands.count()];
        linkAfter = new double[bands.count()];
    }

    void factor(double a) {
        int n = scale.length;
        for (int i = 0; i < n; i++) {
            lower[i] = i == 0 ? 0 : upper[i - 1];
            // The factors soon settle, which saves a chain of divisions.
            boolean settled = i > 1 && i < n - 1 && lower[i] == lower[i - 1];
            scale[i] = settled ? scale[i - 1] : 1 / (1 + a * ((i == 0 ? 0 : 1) + (i == n - 1 ? 0 : 1) - lower[i]));
            upper[i] = a * scale[i];
        }
        if (periodic || fromAfter.length > 1) {
            cut();
        }
        if (periodic) {
            link(a);
        }
    }

    private void cut() {
        for (int band = 0; band < fromAfter.length; band++) {
            double entering = band == 0 ? 1 : lower[bands.first(band)];
            double product = 1;
            double sum = 0;
            for (int i = bands.first(band); i < bands.end(band); i++) {
                reach[i] = entering * product;
                gather[i] = scale[i] * product;
                sum += gather[i] * reach[i];
                // The product dies away along the line, and would end in slow subnormal numbers.
                product = product < 1e-30 ? 0 : product * upper[i];
            }
            fromBefore[band] = sum;
            fromAfter[band] = product;
        }
    }

    private void link(double a) {
        double y = -a;
        for (int band = 0; band < linkBefore.length; band++) {
            linkBefore[band] = y;
            y = Math.abs(y) < 1e-30 * a ? 0 : y * reach[bands.end(band) - 1];
        }
        double u = 1;
        for (int band = linkAfter.length - 1; band >= 0; band--) {
            linkAfter[band] = u;
            u = fromBefore[band] * linkBefore[band] + (Math.abs(u) < 1e-30 ? 0 : fromAfter[band] * u);
        }
        int last = scale.length - 1;
        link = 1 / (1 - u + scale[last] * y + upper[last]);
    }
}
