package eremos.study.output;

import eremos.agents.events.Region;
import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A run's series: the columns of series.csv, and then the biomass of each named region. NaN stands for an empty value.
 *
 * @param inFile how many of the columns series.csv has
 */
public record SeriesTable(List<String> columns, int inFile, List<double[]> values) {
    /** The column of the month in which a row's interval began. */
    public static final String MONTH = "month";

    /** The month follows the columns of the first release. */
    static int quantitiesBeforeMonth(RunSetup setup) {
        return Catalogue.series(setup.model(), setup.livelihood()).size()
                - Catalogue.added(setup.livelihood()).size();
    }

    /** The month of an interval that began at this time; NaN in the row of the start, which has no interval. */
    static double month(double began) {
        return Double.isNaN(began) ? began : Clock.monthOf(began);
    }

    public static SeriesTable of(RunSetup setup, List<double[]> values) {
        List<String> columns = new ArrayList<>(List.of("time", "year"));
        Catalogue.series(setup.model(), setup.livelihood()).forEach(quantity -> columns.add(quantity.name()));
        columns.add(2 + quantitiesBeforeMonth(setup), MONTH);
        int inFile = columns.size();
        setup.regions().forEach(region -> columns.add(biomassOf(region)));
        return new SeriesTable(List.copyOf(columns), inFile, List.copyOf(values));
    }

    /** The name of a region's column. */
    public static String biomassOf(Region region) {
        return region.name() + "." + Catalogue.BIOMASS.name();
    }

    /** The columns that series.csv has. */
    public static List<String> fileColumns(RunSetup setup) {
        SeriesTable empty = of(setup, List.of());
        return empty.columns.subList(0, empty.inFile);
    }

    public double[] column(Quantity quantity) {
        return column(quantity.name());
    }

    public double[] column(String name) {
        int index = columns.indexOf(name);
        return values.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The time of the last row. */
    public double reached() {
        return values.get(values.size() - 1)[0];
    }

    /** The value in the last row at or before a time. */
    public double at(String name, double time) {
        int row = values.size() - 1;
        while (row > 0 && values.get(row)[0] > time) {
            row--;
        }
        return values.get(row)[columns.indexOf(name)];
    }

    /** The sum of a flow between two instants. */
    public double sum(String name, double from, double until) {
        return between(name, from, until).sum();
    }

    public double mean(String name, double from, double until) {
        return between(name, from, until).average().orElse(Double.NaN);
    }

    private DoubleStream between(String name, double from, double until) {
        int index = columns.indexOf(name);
        return values.stream()
                .skip(1)
                .filter(row -> row[0] > from && row[0] <= until)
                .mapToDouble(row -> row[index]);
    }

    /** Writes what {@code eremos run} writes to series.csv. */
    public void write(Path file) throws IOException {
        try (SeriesFile series = new SeriesFile(file, columns.subList(0, inFile))) {
            values.forEach(series::write);
        }
    }
}
