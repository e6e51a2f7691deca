package eremos.run;

import eremos.input.InputException;
import eremos.output.GeoTiffMaps;
import eremos.output.Layer;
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

/** Finds a place for a run's results without harming anything that is there. */
final class OutputFolder {
    private static final String OWN_FIGURES = "{rain,biomass,people,migration,ground,harvest,patches,map-[0-9]*}.png";

    private OutputFolder() {}

    static Path claim(@Nullable Path wanted, boolean force, Scenario scenario) {
        Path place = wanted == null ? Path.of("out") : wanted;
        try {
            requireRoom(place, scenario);
            Files.createDirectories(place);
            if (!Files.isWritable(place)) {
                throw new AccessDeniedException(place.toString());
            }
            return wanted == null ? fresh(place, scenario.name()) : reused(wanted, force, scenario);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(
                    e.getFile(), "this is a file, but results need a folder. Choose another with --out.");
        } catch (IOException e) {
            throw new InputException(place, "cannot write here (" + e + "). Choose another folder with --out.");
        }
    }

    private static void requireRoom(Path place, Scenario scenario) {
        Path existing = place.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        long free = existing.toFile().getUsableSpace();
        if (free > 0 && Cost.diskBytes(scenario) > free) {
            throw new InputException(
                    place,
                    "the results need about " + Cost.size(Cost.diskBytes(scenario)) + ", but the disk has "
                            + Cost.size((double) free)
                            + " free. Raise output.maps_every_years, or choose another disk with --out.");
        }
    }

    private static Path fresh(Path parent, String name) throws IOException {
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

    private static Path reused(Path folder, boolean force, Scenario scenario) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.findAny().isPresent() && !force) {
                throw new InputException(
                        folder, "this folder is not empty. Choose another, or add --force to overwrite its results.");
            }
        }
        Path copy = folder.resolve(ScenarioCopy.FILE);
        boolean results = Files.exists(folder.resolve(RunFile.FILE));
        if (!results
                && Files.exists(copy)
                && !scenario.file().bundled()
                && Files.isSameFile(copy, Path.of(scenario.file().location()))) {
            throw new InputException(
                    folder, "the results would replace your own " + ScenarioCopy.FILE + ". Choose another folder.");
        }
        Files.deleteIfExists(folder.resolve(Report.FILE));
        if (results) {
            removeStale(folder.resolve(Report.FIGURES), OWN_FIGURES);
            for (Layer layer : Layer.of(scenario.setup().landscape().model())) {
                removeStale(folder.resolve(GeoTiffMaps.FOLDER), layer.name() + ".tif");
            }
        }
        return folder;
    }

    private static void removeStale(Path folder, String glob) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> stale = Files.newDirectoryStream(folder, glob)) {
                for (Path file : stale) {
                    Files.delete(file);
                }
            }
        }
    }
}
