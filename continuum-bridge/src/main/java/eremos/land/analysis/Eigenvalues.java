package eremos.land.analysis;

import java.util.Arrays;
import java.util.Comparator;
import org.hipparchus.complex.Complex;

/**
 * The eigenvalues of a small complex matrix, by the shifted QR method. Runoff makes a dispersion matrix complex, and
 * fields of very different sizes need it balanced; Hipparchus offers neither.
 */
public final class Eigenvalues {
    private static final int MOST_SWEEPS = 200;

    private final int n;
    private final double[][] re;
    private final double[][] im;

    private Eigenvalues(double[][] re, double[][] im) {
        n = re.length;
        this.re = re;
        this.im = im;
    }

    public static Complex[] of(double[][] matrix) {
        double[][] copy = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        return of(copy, new double[matrix.length][matrix.length]);
    }

    /** From the greatest real part to the least; all NaN if the matrix is not finite. Overwrites its arguments. */
    static Complex[] of(double[][] real, double[][] imaginary) {
        Eigenvalues work = new Eigenvalues(real, imaginary);
        Complex[] values = new Complex[work.n];
        if (work.balance()) {
            work.toHessenberg();
            work.toTriangle();
            Arrays.setAll(values, i -> work.entry(i, i));
            Arrays.sort(values, Comparator.comparingDouble(value -> -value.getReal()));
        } else {
            Arrays.fill(values, Complex.NaN);
        }
        return values;
    }

    private Complex entry(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    private double size(int row, int column) {
        return Math.abs(re[row][column]) + Math.abs(im[row][column]);
    }

    private boolean balance() {
        int unchanged = 0;
        for (int pass = 0; unchanged < n && pass < MOST_SWEEPS * n; pass++) {
            int i = pass % n;
            double row = 0;
            double column = 0;
            for (int j = 0; j < n; j++) {
                row += j == i ? 0 : size(i, j);
                column += j == i ? 0 : size(j, i);
            }
            if (!Double.isFinite(row + column + size(i, i))) {
                return false;
            }
            // With an empty row or column, the diagonal entry is an eigenvalue, and the rest does not bear on it.
            boolean alone = row == 0 || column == 0;
            double factor = alone ? 1 : Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
            unchanged = factor == 1 ? unchanged + 1 : 0;
            for (int j = 0; j < n; j++) {
                if (j != i) {
                    re[i][j] = alone ? 0 : re[i][j] / factor;
                    im[i][j] = alone ? 0 : im[i][j] / factor;
                    re[j][i] = alone ? 0 : re[j][i] * factor;
                    im[j][i] = alone ? 0 : im[j][i] * factor;
                }
            }
        }
        return true;
    }

    private void toHessenberg() {
        for (int column = 0; column < n - 2; column++) {
            for (int row = n - 1; row > column + 1; row--) {
                eliminate(row, column, 0, n - 1);
            }
        }
    }

    private void toTriangle() {
        int sweeps = 0;
        for (int last = n - 1; last > 0; ) {
            int first = last;
            while (first > 0 && size(first, first - 1) > 1e-16 * (size(first, first) + size(first - 1, first - 1))) {
                first--;
            }
            if (first == last || sweeps == MOST_SWEEPS) {
                last--;
                sweeps = 0;
                continue;
            }
            // An occasional odd shift breaks the cycles into which symmetric cases fall.
            Complex shift = ++sweeps % 10 == 0
                    ? entry(last, last).add(new Complex(0.6, 0.3).multiply(size(last, last - 1)))
                    : wilkinsonShift(last);
            Complex top = entry(first, first).subtract(shift);
            rotate(first, top.getReal(), top.getImaginary(), re[first + 1][first], im[first + 1][first], first, last);
            for (int k = first + 1; k < last; k++) {
                eliminate(k + 1, k - 1, first, last);
            }
        }
    }

    /** Rotates an entry into the one above it. What rounding leaves of it would grow in later sweeps. */
    private void eliminate(int row, int column, int first, int last) {
        rotate(row - 1, re[row - 1][column], im[row - 1][column], re[row][column], im[row][column], first, last);
        re[row][column] = 0;
        im[row][column] = 0;
    }

    /** The eigenvalue of the last two rows and columns that is nearer to the last entry. */
    private Complex wilkinsonShift(int last) {
        Complex corner = entry(last, last);
        Complex half = entry(last - 1, last - 1).subtract(corner).multiply(0.5);
        Complex product = entry(last - 1, last).multiply(entry(last, last - 1));
        Complex root = half.multiply(half).add(product).sqrt();
        boolean aligned = half.getReal() * root.getReal() + half.getImaginary() * root.getImaginary() >= 0;
        Complex divisor = aligned ? half.add(root) : half.subtract(root);
        return divisor.isZero() ? corner : corner.subtract(product.divide(divisor));
    }

    /** Applies to rows and columns k and k + 1 the rotation that turns (a, b) into (r, 0), within first to last. */
    private void rotate(int k, double aRe, double aIm, double bRe, double bIm, int first, int last) {
        double norm = Math.sqrt(aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm);
        if (norm == 0 || (bRe == 0 && bIm == 0)) {
            return;
        }
        double[] rotation = {aRe / norm, aIm / norm, bRe / norm, bIm / norm};
        for (int j = first; j <= last; j++) {
            mix(k, j, k + 1, j, rotation, -1);
        }
        for (int i = first; i <= last; i++) {
            mix(i, k, i, k + 1, rotation, 1);
        }
    }

    /** Turns entries (x, y) into (c x + s y, c* y - s* x); a sign of -1 conjugates c and s first. */
    private void mix(int xRow, int xColumn, int yRow, int yColumn, double[] rotation, int sign) {
        double cRe = rotation[0];
        double cIm = sign * rotation[1];
        double sRe = rotation[2];
        double sIm = sign * rotation[3];
        double xRe = re[xRow][xColumn];
        double xIm = im[xRow][xColumn];
        double yRe = re[yRow][yColumn];
        double yIm = im[yRow][yColumn];
        re[xRow][xColumn] = cRe * xRe - cIm * xIm + sRe * yRe - sIm * yIm;
        im[xRow][xColumn] = cRe * xIm + cIm * xRe + sRe * yIm + sIm * yRe;
        re[yRow][yColumn] = cRe * yRe + cIm * yIm - sRe * xRe - sIm * xIm;
        im[yRow][yColumn] = cRe * yIm - cIm * yRe - sRe * xIm + sIm * xRe;
    }
}
