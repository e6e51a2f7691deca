package eremos.study.folder;

import eremos.common.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides what becomes of the files that stand under a claim's names. It changes nothing. */
final class FileConflicts {
    private static final int MOST_NAMED = 100;

    /** Files of Eremos's own, which may be replaced. */
    final Set<String> replaceable = new LinkedHashSet<>();

    /** Files of the user's that hold just what would be copied there. They stay as they are, and stay the user's. */
    final Set<String> alreadyCopied = new LinkedHashSet<>();

    /** Changed files that get another name first. */
    final List<String> toRename = new ArrayList<>();

    /** The user's files that are in the way. */
    private final Set<Path> obstacles = new LinkedHashSet<>();

    /**
     * A changed file is renamed if the command reads it, as when a folder's own scenario is edited and run again, or if
     * the user has asked for a {@code repair}.
     */
    FileConflicts(WrittenFiles record, FolderClaim claim, boolean repair) throws IOException {
        for (String name : claim.names) {
            Path path = record.folder.resolve(name);
            WrittenFiles.State state = record.state(name);
            if (state == WrittenFiles.State.ABSENT) {
                continue;
            }
            byte[] copy = claim.copies.get(name);
            if (state == WrittenFiles.State.WRITTEN) {
                replaceable.add(name);
            } else if (copy != null && holds(path, copy)) {
                alreadyCopied.add(name);
            } else if (state == WrittenFiles.State.CHANGED && (repair || claim.isRead(path))) {
                toRename.add(name);
            } else {
                obstacles.add(record.obstructedParent(name).orElse(path));
            }
        }
        for (Map.Entry<String, FolderClaim> inner : claim.folders.entrySet()) {
            Path path = record.folder.resolve(inner.getKey());
            Optional<Path> obstructed = record.obstructedParent(inner.getKey() + "/");
            obstructed.ifPresent(obstacles::add);
            if (obstructed.isEmpty() && Files.exists(path)) {
                FolderLock.requireFree(path);
                obstacles.addAll(new FileConflicts(new WrittenFiles(path), inner.getValue(), repair).obstacles);
            }
        }
    }

    private static boolean holds(Path path, byte[] contents) throws IOException {
        return Files.isRegularFile(path)
                && Files.size(path) == contents.length
                && Arrays.equals(Files.readAllBytes(path), contents);
    }

    /** Refuses to go on if a file of the user's is in the way. {@code otherCure} follows the advice to move it. */
    FileConflicts require(String otherCure) {
        if (!obstacles.isEmpty()) {
            throw refusal(obstacles, otherCure);
        }
        return this;
    }

    static InputException refusal(Collection<Path> files, String otherCure) {
        String named = files.stream().limit(MOST_NAMED).map(Path::toString).collect(Collectors.joining(", "));
        return new InputException(
                named + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : ""),
                (files.size() == 1
                                ? "the results would replace this, but Eremos did not write it, or it has changed since. Move or rename it"
                                : "the results would replace these, but Eremos did not write them, or they have changed since. Move or rename them")
                        + otherCure);
    }
}
