package eremos.benchmarks;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.weather.GridFootprint;
import eremos.formats.weather.RainRecord;
import eremos.formats.weather.ReadOptions;
import eremos.formats.weather.WeatherFiles;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;

/**
 * Times the reading of daily rain tables in NOAA's layout, of growing length. The first reading is that of a cold JVM,
 * as on the command line; the last is past the size limit. Processor time is the reading thread's, so a busy machine
 * does not count.
 */
public final class RainBenchmark {
    private static final int[] YEARS = {100, 100, 1000, 6000};

    private RainBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println("years  file MB  seconds  processor s  allocated MB  again, ms");
        for (int years : YEARS) {
            // Each reading has a new file, which the cache of records does not know.
            Path file = Files.createTempFile(Measurements.scratch(), "rain", ".csv");
            write(file, years);
            measure(file, years);
            Files.delete(file);
        }
    }

    private static void write(Path file, int years) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("STATION,DATE,NAME,PRCP,PRCP_ATTRIBUTES,TMAX,TMIN\n");
            for (LocalDate day = LocalDate.of(1901, 1, 1); day.getYear() <= 1900 + years; day = day.plusDays(1)) {
                long n = Math.abs(day.toEpochDay());
                out.write("SU000062771," + day + ",\"EL OBEID, SU\"," + (n % 13 == 0 ? n % 301 : 0) + ",\",,E\","
                        + (300 + n % 97) + "," + (150 + n % 89) + "\n");
            }
        }
    }

    private static void measure(Path file, int years) throws IOException {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = threads.getCurrentThreadAllocatedBytes();
        long processor = threads.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        boolean read = read(file);
        double seconds = Measurements.secondsSince(start);
        processor = threads.getCurrentThreadCpuTime() - processor;
        bytes = threads.getCurrentThreadAllocatedBytes() - bytes;
        String again = read ? Numbers.rounded(1000 * Measurements.seconds(() -> read(file)), 3) : "refused";
        Measurements.print(
                "%5d  %7.1f  %7.2f  %11.2f  %12.0f  %9s",
                years, Files.size(file) / 1e6, seconds, processor / 1e9, bytes / 1e6, again);
    }

    private static boolean read(Path file) {
        try {
            RainRecord record = WeatherFiles.rain(InputFile.file(file), ReadOptions.NONE, () -> GridFootprint.NONE);
            return record.complete().length > 0;
        } catch (InputException e) {
            return false;
        }
    }
}
