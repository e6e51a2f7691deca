package eremos.land;

import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.solver.SolverMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Shared steps of the tests of the land. */
final class Lands {
    static final Model CRUST = ModelReader.read(ModelReader.builtIn("crust"));
    static final SolverMethod DEFAULT = new SolverMethod.Adaptive(1e-3);

    private Lands() {}

    /** A model of one field u, with a parameter k of 1. */
    static Model model(Path folder, String field) throws IOException {
        String text = "{name: test, parameters: {k: {value: 1}}, fields: {u: {" + field
                + "}}, biomass: {field: u, t_km2: 1}}";
        return ModelReader.read(
                InputFile.file(Files.writeString(Files.createTempFile(folder, "model", ".yaml"), text)));
    }

    static Land started(Landscape landscape, double rain, InitialState start, int threads) {
        Land land = new Land(landscape, 1, threads);
        land.set(Model.RAIN, CellValues.of(rain));
        land.start(start, 0, 1);
        return land;
    }

    static Land run(Land land, double years) {
        for (double time = 0; time < years; time += 0.5) {
            land.advance(time, Math.min(0.5, years - time));
        }
        land.close();
        return land;
    }

    static double[] field(Land land, int field) {
        return IntStream.range(0, land.landscape().grid().cells())
                .mapToDouble(cell -> land.mean(field, cell))
                .toArray();
    }

    /** The relative L2 norm of the difference. */
    static double error(double[] values, double[] truth) {
        return Math.sqrt(IntStream.range(0, truth.length)
                        .mapToDouble(i -> Math.pow(values[i] - truth[i], 2))
                        .sum()
                / IntStream.range(0, truth.length)
                        .mapToDouble(i -> truth[i] * truth[i])
                        .sum());
    }
}
