package eremos.land.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigenvaluesTest {
    /** The sums of the first n powers fix the eigenvalues, and equal the traces of the matrix's powers. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void theirPowersSumToTheTracesHoweverTheFieldsAreScaled(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 100; trial++) {
            FieldMatrix<Complex> matrix = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), n, n);
            double[] units =
                    random.doubles(n, -6, 6).map(power -> Math.pow(10, power)).toArray();
            double[][] real = new double[n][n];
            double[][] imaginary = new double[n][n];
            for (int i = 0; i < n * n; i++) {
                Complex entry = new Complex(random.nextGaussian(), trial % 2 * random.nextGaussian());
                matrix.setEntry(i / n, i % n, entry);
                real[i / n][i % n] = entry.getReal() * units[i / n] / units[i % n];
                imaginary[i / n][i % n] = entry.getImaginary() * units[i / n] / units[i % n];
            }
            Complex[] values = Eigenvalues.of(real, imaginary);
            for (int power = 1; power <= n; power++) {
                Complex gap = matrix.power(power).getTrace();
                for (Complex value : values) {
                    gap = gap.subtract(value.pow(power));
                }
                assertThat(gap.norm()).isLessThan(1e-10 * Math.pow(n, power));
            }
        }
    }
}
