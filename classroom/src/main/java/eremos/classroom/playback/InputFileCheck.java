package eremos.classroom.playback;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.study.folder.Checksums;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Detects changes to the model and data files that an open scenario names. Each edit reads them again, so a changed
 * file would join new years to a past that it no longer gives. It is safe for use by any thread.
 */
public final class InputFileCheck {
    private record Stamp(FileTime modified, String checksum) {}

    private final Map<InputFile, Stamp> stamps = new ConcurrentHashMap<>();

    void note(Scenario scenario) {
        scenario.inputs().stream()
                .filter(file -> !file.bundled())
                .forEach(file -> stamps.computeIfAbsent(file, InputFileCheck::stamp));
    }

    private static Stamp stamp(InputFile file) {
        try {
            return new Stamp(modified(file), Checksums.of(file));
        } catch (IOException e) {
            throw new InputException(file, "cannot be read (" + e.getMessage() + "). Check its permissions.");
        }
    }

    private static FileTime modified(InputFile file) throws IOException {
        return Files.getLastModifiedTime(Path.of(file.location()));
    }

    /** A file that has changed or gone, if there is one. */
    public Optional<InputFile> changed() {
        return stamps.entrySet().stream()
                .filter(entry -> !isUnchanged(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A large file takes seconds to read, so its time is tried first. */
    private static boolean isUnchanged(InputFile file, Stamp stamp) {
        try {
            return modified(file).equals(stamp.modified()) || Checksums.of(file).equals(stamp.checksum());
        } catch (IOException e) {
            return false;
        }
    }

    public void requireUnchanged() {
        changed().ifPresent(file -> {
            throw new InputException(
                    file,
                    file.exists()
                            ? "this file has changed since it was opened, so new years would not belong with those shown."
                                    + " Put it back as it was, or save your changes and open the saved scenario."
                            : "this file has gone since it was opened. Put it back to go on, or to save.");
        });
    }
}
