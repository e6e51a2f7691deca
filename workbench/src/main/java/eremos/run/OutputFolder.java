package eremos.run;

import eremos.checkpoint.Checkpoint;
import eremos.checkpoint.FolderLock;
import eremos.input.InputException;
import eremos.output.GeoTiffMaps;
import eremos.output.Layer;
import eremos.output.MapsFile;
import eremos.output.RunFile;
import eremos.output.ScenarioCopy;
import eremos.report.Report;
import eremos.scenario.Cost;
import eremos.scenario.Scenario;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a place for results without harming anything that is there. */
public final class OutputFolder {
    public static final String EXPERIMENT_FILE = "experiment.json";

    /** Holds the results for which no folder is asked. */
    static final Path USUAL = Path.of("out");

    private static final String OWN_FIGURES =
            "{rain,biomass,people,migration,ground,harvest,patches,map-[0-9]*,ensemble-*}.png";

    /** What an earlier run or experiment may have left, and the next would not always replace. */
    private static final String OWN_FILES = "{"
            + String.join(
                    ",", EXPERIMENT_FILE, RunFile.FILE, Report.FILE, Checkpoint.FILE, MapsFile.FILE, "journal.bin")
            + ",spark.log,series.csv,indicators.csv,moves.csv,runs.csv,summary.csv,bands.csv,differences.csv,survival.csv,sensitivity.csv,places.csv,flows.csv,warnings.csv,warning-scores.csv}";

    private OutputFolder() {}

    /** Locks the folder that is wanted, or if none is, a new one of this name under out/. */
    public static FolderLock claim(@Nullable Path wanted, boolean force, String name) throws IOException {
        Path place = wanted == null ? USUAL : wanted;
        try {
            Files.createDirectories(place);
            if (!Files.isWritable(place)) {
                throw new AccessDeniedException(place.toString());
            }
            if (wanted == null) {
                return new FolderLock(fresh(place, name));
            }
            FolderLock.requireFree(wanted);
            requireEmpty(wanted, force);
            FolderLock lock = new FolderLock(wanted);
            try {
                // Another process may have come and gone since the first look.
                requireEmpty(wanted, force);
                return lock;
            } catch (InputException e) {
                lock.close();
                throw e;
            }
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    e.getFile(), "this is a file, but results need a folder. Choose another with --out.");
        } catch (IOException e) {
            throw new InputException(place, "cannot write here (" + e + "). Choose another folder with --out.");
        }
    }

    static FolderLock claim(@Nullable Path wanted, boolean force, String name, Scenario scenario) throws IOException {
        requireRoom(wanted == null ? USUAL : wanted, scenario);
        if (wanted != null && force) {
            requireNotOwn(wanted, scenario);
        }
        FolderLock lock = claim(wanted, force, name);
        if (Files.exists(lock.folder().resolve(RunFile.FILE))) {
            for (Layer layer : Layer.of(scenario.setup().landscape().model())) {
                removeStale(lock.folder().resolve(GeoTiffMaps.FOLDER), layer.name() + ".tif");
            }
        }
        return lock;
    }

    /** Whether a folder holds the results of a run or an experiment. */
    public static boolean hasResults(Path folder) {
        return Files.exists(folder.resolve(RunFile.FILE)) || Files.exists(folder.resolve(EXPERIMENT_FILE));
    }

    /** Removes earlier results, if there are any. Other files stay. */
    public static void clear(Path folder) throws IOException {
        if (hasResults(folder)) {
            removeStale(folder.resolve(Report.FIGURES), OWN_FIGURES);
            removeStale(folder, OWN_FILES);
        }
        Files.deleteIfExists(folder.resolve(Report.FILE));
    }

    /** Refuses a place where no folder could be written, and makes nothing. */
    public static void requireWritable(Path place) {
        Path existing = nearestExisting(place);
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(place, "this is no folder that can be written. Choose another with --out.");
        }
    }

    private static Path nearestExisting(Path place) {
        Path existing = place.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing;
    }

    private static void requireRoom(Path place, Scenario scenario) {
        long free = nearestExisting(place).toFile().getUsableSpace();
        if (free > 0 && Cost.diskBytes(scenario) > free) {
            throw new InputException(
                    place,
                    "the results need about " + Cost.size(Cost.diskBytes(scenario)) + ", but the disk has "
                            + Cost.size((double) free)
                            + " free. Raise output.maps_every_years, or choose another disk with --out.");
        }
    }

    static Path fresh(Path parent, String name) throws IOException {
        for (int n = 1; ; n++) {
            Path folder = parent.resolve(n == 1 ? name : name + "-" + n);
            // Unlike a check followed by a creation, this cannot give two runs the same folder.
            if (folder.toFile().mkdir()) {
                return folder;
            }
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException("cannot make " + folder);
            }
        }
    }

    static void requireEmpty(Path folder, boolean force) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            if (!force && entries.anyMatch(entry -> !entry.endsWith(FolderLock.FILE))) {
                throw new InputException(
                        folder,
                        "this folder is not empty. Choose another, or add --force to overwrite its results."
                                + (hasResults(folder)
                                        ? " To finish what is there, use 'eremos resume " + folder + "'."
                                        : ""));
            }
        }
    }

    private static void requireNotOwn(Path folder, Scenario scenario) throws IOException {
        Path copy = folder.resolve(ScenarioCopy.FILE);
        if (!hasResults(folder)
                && Files.exists(copy)
                && !scenario.file().bundled()
                && Files.isSameFile(copy, Path.of(scenario.file().location()))) {
            throw new InputException(
                    folder, "the results would replace your own " + ScenarioCopy.FILE + ". Choose another folder.");
        }
    }

    /** Removes the files that match a pattern, if the folder is there. */
    public static void removeStale(Path folder, String glob) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> stale = Files.newDirectoryStream(folder, glob)) {
                for (Path file : stale) {
                    Files.delete(file);
                }
            }
        }
    }
}
