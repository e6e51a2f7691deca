package eremos.run;

import eremos.checkpoint.Checkpoint;
import eremos.checkpoint.Checksums;
import eremos.folder.ResultFolder;
import eremos.output.Csv;
import eremos.output.GeoTiffMaps;
import eremos.output.History;
import eremos.output.MapsFile;
import eremos.output.MovesFile;
import eremos.output.SeriesFile;
import eremos.report.Film;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.state.StateMismatch;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import eremos.survey.IndicatorLog;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Everything that observes a run for its folder, and what each needs to go on after a stop. */
final class Writers implements Closeable {
    private static final String SERIES_FILE = "series.csv";

    private static final String INPUTS = "inputs";
    private static final String FILES = "files";
    private static final String SERIES = "series";
    private static final String MAPS = "maps";
    private static final String FILM = "film";
    private static final String GEOTIFF = "geotiff";

    final History history;
    final Film film;

    private final ResultFolder folder;
    private final Map<String, String> growing;
    private final String fingerprint;
    private final GrowingFiles files;
    private final SeriesFile series;
    private final MapsFile maps;
    private final @Nullable GeoTiffMaps finalMaps;
    private final List<Observer> observers;

    /** Starts the files afresh, or where they stood at a checkpoint. */
    Writers(ResultFolder folder, Scenario scenario, Map<String, String> checksums, @Nullable Checkpoint from)
            throws IOException {
        this.folder = folder;
        fingerprint = Checksums.of(checksums);
        files = new GrowingFiles(folder.path(), scenario);
        growing = growing(scenario);
        if (from == null) {
            folder.remove(growing::containsKey);
        }
        for (Map.Entry<String, String> file : growing.entrySet()) {
            folder.growing(file.getKey(), file.getValue());
        }
        if (from != null) {
            files.restore(from.section(FILES), Resumption.cure(folder.path()));
        }
        film = new Film(scenario);
        finalMaps = scenario.wants("geotiff") ? new GeoTiffMaps(scenario) : null;
        series = new SeriesFile(folder.path().resolve(SERIES_FILE), History.columns(scenario.setup()));
        history = new History(scenario.setup(), scenario.rows(), series::write);
        maps = new MapsFile(
                folder.path().resolve(MapsFile.FILE),
                scenario,
                from == null ? null : new StateReader(from.section(MAPS)));
        observers = new ArrayList<>(List.of(history, maps, film));
        if (finalMaps != null) {
            observers.add(finalMaps);
        }
        if (scenario.wants("indicators")) {
            observers.add(new IndicatorLog(folder.path(), scenario));
        }
        if (scenario.wants("moves")) {
            observers.add(new MovesFile(folder.path()));
        }
        if (from != null) {
            history.restore(new StateReader(from.section(SERIES)));
            film.restore(new StateReader(from.section(FILM)));
            if (finalMaps != null) {
                finalMaps.restore(new StateReader(from.section(GEOTIFF)));
            }
        }
    }

    private static Map<String, String> growing(Scenario scenario) {
        Map<String, String> files = GrowingFiles.of(scenario);
        files.put(
                SERIES_FILE, new Csv().texts(History.columns(scenario.setup())).line());
        return files;
    }

    /** The files that the writers of a scenario's run make. */
    static List<String> files(Scenario scenario) {
        List<String> names = new ArrayList<>(growing(scenario).keySet());
        names.add(Checkpoint.FILE);
        if (scenario.wants("geotiff")) {
            names.addAll(GeoTiffMaps.files(scenario));
        }
        return names;
    }

    static void requireSameInputs(Checkpoint checkpoint, Map<String, String> checksums) {
        if (!new StateReader(checkpoint.section(INPUTS)).text().equals(Checksums.of(checksums))) {
            throw new StateMismatch("it was made by a run with other inputs");
        }
    }

    void watch(Simulation simulation) {
        observers.forEach(simulation::addObserver);
    }

    void checkpoint(Simulation simulation) throws IOException {
        Map<String, byte[]> sections = new LinkedHashMap<>();
        sections.put(Checkpoint.SNAPSHOT, simulation.snapshot());
        sections.put(INPUTS, new StateWriter().text(fingerprint).toBytes());
        sections.put(FILES, files.save());
        sections.put(SERIES, bytes(history::save));
        sections.put(MAPS, bytes(maps::save));
        sections.put(FILM, bytes(film::save));
        if (finalMaps != null) {
            sections.put(GEOTIFF, bytes(finalMaps::save));
        }
        new Checkpoint(sections).write(folder.growing(Checkpoint.FILE, Checkpoint.BEGINNING));
    }

    private static byte[] bytes(Consumer<StateWriter> saver) {
        StateWriter out = new StateWriter();
        saver.accept(out);
        return out.toBytes();
    }

    /** Writes what only a complete run has. */
    void complete() throws IOException {
        if (finalMaps != null) {
            finalMaps.write(folder);
        }
    }

    @Override
    public void close() throws IOException {
        try (series) {
            maps.close();
        }
        for (String name : growing.keySet()) {
            folder.finished(name);
        }
        folder.finished(Checkpoint.FILE);
    }
}
