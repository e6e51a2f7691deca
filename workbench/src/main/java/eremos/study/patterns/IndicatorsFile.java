package eremos.study.patterns;

import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.formats.table.CsvRow;
import eremos.land.Land;
import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.study.folder.AppendedTable;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;

/** Writes indicators.csv: at each row of the series, the statistics of the landscape's biomass and of each patch's. */
public final class IndicatorsFile implements RunObserver {
    public static final String FILE = "indicators.csv";
    public static final String BEGINNING = "time,row,column,";

    private final AppendedTable table;
    private final Scenario scenario;

    public IndicatorsFile(Path folder, Scenario scenario) throws IOException {
        this.scenario = scenario;
        PatternIndicators any = PatternIndicators.ofBiomass(BiomassMap.inCells(1, 1, new double[1]));
        table = new AppendedTable(
                folder.resolve(FILE), BEGINNING + String.join(",", any.named().keySet()) + "\n");
    }

    @Override
    public void observe(Simulation simulation) {
        if (!scenario.seriesInterval().isDue(simulation)) {
            return;
        }
        Land land = simulation.land();
        Grid grid = land.landscape().grid();
        String time = Numbers.exact(simulation.time());
        StringBuilder rows = new StringBuilder(time + ",,," + cells(LandBiomassMaps.cells(land)));
        for (int cell :
                land.landscape().patch() == null ? new int[0] : grid.inside().toArray()) {
            rows.append(time + "," + cell / grid.columns() + "," + cell % grid.columns() + ",");
            rows.append(cells(LandBiomassMaps.patch(land, cell)));
        }
        table.add(rows);
    }

    private static String cells(BiomassMap biomass) {
        return new CsvRow()
                .values(PatternIndicators.ofBiomass(biomass).named().values())
                .line();
    }
}
