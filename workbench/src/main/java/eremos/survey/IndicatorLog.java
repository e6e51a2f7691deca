package eremos.survey;

import eremos.indicators.Indicators;
import eremos.indicators.Surface;
import eremos.input.Numbers;
import eremos.land.Land;
import eremos.output.Csv;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.solver.Grid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes indicators.csv: at each row of the series, the statistics of the landscape's biomass and of each patch's. */
public final class IndicatorLog implements Observer {
    public static final String FILE = "indicators.csv";
    public static final String BEGINNING = "time,row,column,";

    private final Path path;
    private final Scenario scenario;

    public IndicatorLog(Path folder, Scenario scenario) throws IOException {
        path = folder.resolve(FILE);
        this.scenario = scenario;
        Indicators any = Indicators.ofBiomass(Surface.inCells(1, 1, new double[1]));
        if (!Files.exists(path)) {
            Files.writeString(path, BEGINNING + String.join(",", any.named().keySet()) + "\n");
        }
    }

    @Override
    public void observe(Simulation simulation) {
        if (!scenario.rows().isDue(simulation)) {
            return;
        }
        Land land = simulation.land();
        Grid grid = land.landscape().grid();
        String time = Numbers.exact(simulation.time());
        StringBuilder rows = new StringBuilder(time + ",,," + cells(LandSurfaces.cells(land)));
        for (int cell :
                land.landscape().patch() == null ? new int[0] : grid.inside().toArray()) {
            rows.append(time + "," + cell / grid.columns() + "," + cell % grid.columns() + ",");
            rows.append(cells(LandSurfaces.patch(land, cell)));
        }
        try {
            Files.writeString(path, rows, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cells(Surface biomass) {
        return new Csv().values(Indicators.ofBiomass(biomass).named().values()).line();
    }
}
