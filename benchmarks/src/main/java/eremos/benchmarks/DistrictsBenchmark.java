package eremos.benchmarks;

import eremos.common.input.InputFile;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Times an invented country of Niger's size, with 70 districts and 41 years of pentad rain, and then the same with ten times
 * the cells and ten times the polygon points. A folder with Niger's own files may be given as well.
 */
public final class DistrictsBenchmark {
    private static final int COLUMNS = 10;
    private static final int ROWS = 7;
    private static final double SIDE_DEGREES = 1.2;
    private static final int ROUNDS = 3;

    private DistrictsBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Measurements.printMachine();
        if (arguments.length > 0) {
            Path folder = Path.of(arguments[0]).toAbsolutePath();
            Path niger = scenario(folder.resolve("niger_admin2.shp"), folder.resolve("rainfallMean_ts_niger_adm2.csv"));
            Measurements.print(
                    "Niger, with its report: %.1f s",
                    Measurements.eremos(ROUNDS, "run " + niger).seconds());
        }
        Path rain = Measurements.write("pentads.csv", rain()).toAbsolutePath();
        String run = "run "
                + scenario(
                        Measurements.write("country.geojson", boundaries(10_000))
                                .toAbsolutePath(),
                        rain);
        InterleavedTimings cells =
                InterleavedTimings.of(ROUNDS, () -> seconds(run), () -> seconds(run + " --set land.grid.cell_m=6325"));
        Measurements.print("An invented country, with its report: %.1f s", cells.median(0));
        Measurements.print("Ten times the cells: %s times as long", cells.ratio(1, 0));
        String few = boundaries(200_000);
        String many = boundaries(2_000_000);
        InterleavedTimings points = InterleavedTimings.of(ROUNDS, () -> secondsToRead(few), () -> secondsToRead(many));
        Measurements.print("Reading, checking and laying 200,000 points on the grid: %.2f s", points.median(0));
        Measurements.print("Ten times the points: %s times as long", points.ratio(1, 0));
    }

    private static Path scenario(Path boundaries, Path rain) throws IOException {
        return Measurements.write(
                "country.yaml", """
                time: {ticks_per_year: 12, spin_up_years: 30}
                districts: {file: 'BOUNDARIES', name: admin2Pcod}
                land: {model: rangeland, grid: {file: 'BOUNDARIES', cell_m: 20000}}
                climate: {rain: {kind: record, file: 'RAIN', by: admin2Pcod}}
                output: {every_months: 1}
                """.replace("BOUNDARIES", boundaries.toString()).replace("RAIN", rain.toString()));
    }

    private static double seconds(String arguments) {
        try {
            return Measurements.eremos(1, arguments).seconds();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The file is written anew, so that nothing comes from the cache. */
    private static double secondsToRead(String boundaries) {
        try {
            Measurements.write("points.geojson", boundaries);
            InputFile file = InputFile.file(Measurements.write("points.yaml", """
                    time: {years: 1}
                    districts: {file: points.geojson, name: admin2Pcod}
                    land: {model: lucdm, grid: {file: points.geojson, cell_m: 20000}}
                    climate: {rain: {kind: constant, mean_mm: 300}}
                    """));
            return Measurements.seconds(() -> ScenarioReader.read(file, List.of()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Squares whose sides wind. Neighbours share their points, as in a real file. */
    private static String boundaries(int points) {
        int perSide = points / (4 * COLUMNS * ROWS);
        int[][] corners = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
        StringJoiner features = new StringJoiner(",\n", "{\"type\": \"FeatureCollection\", \"features\": [\n", "]}\n");
        for (int district = 0; district < COLUMNS * ROWS; district++) {
            StringJoiner ring = new StringJoiner(",");
            for (int point = 0; point <= 4 * perSide; point++) {
                int[] from = corners[point / perSide];
                int[] to = corners[Math.min(4, point / perSide + 1)];
                int along = point % perSide;
                double x = (double) ((district % COLUMNS + from[0]) * perSide + along * (to[0] - from[0])) / perSide;
                double y = (double) ((district / COLUMNS + from[1]) * perSide + along * (to[1] - from[1])) / perSide;
                ring.add(String.format(
                        Locale.ROOT,
                        "[%.7f,%.7f]",
                        2 + SIDE_DEGREES * (x + 0.02 * Math.sin(20 * y)),
                        12 + SIDE_DEGREES * (y + 0.02 * Math.sin(20 * x))));
            }
            features.add("{\"type\": \"Feature\", \"properties\": {\"admin2Pcod\": \"D" + district
                    + "\"}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[" + ring + "]]}}");
        }
        return features.toString();
    }

    /** A summer wet season, from 600 mm in the south to 30 in the north. */
    private static String rain() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder("admin2Pcod");
        for (int pentad = 0; pentad < 41 * 72; pentad++) {
            table.append(String.format(
                    Locale.ROOT,
                    ",%d%02d%02d_precipitation",
                    1981 + pentad / 72,
                    pentad / 6 % 12 + 1,
                    pentad % 6 * 5 + 1));
        }
        for (int district = 0; district < COLUMNS * ROWS; district++) {
            table.append("\nD").append(district);
            double yearly = 600 * Math.pow(0.6, Math.floorDiv(district, COLUMNS));
            for (int pentad = 0; pentad < 41 * 72; pentad++) {
                double share = Math.exp(-Math.pow((pentad % 72 - 43) / 10.0, 2)) / (10 * Math.sqrt(Math.PI));
                table.append(String.format(Locale.ROOT, ",%.3f", yearly * share * random.nextExponential()));
            }
        }
        return table + "\n";
    }
}
