package eremos.study.folder;

import eremos.common.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the user's files that are in the way of those that a command will write. It changes nothing. */
record FileConflicts(WrittenFiles written, FolderClaim claim, boolean repair) {
    private static final int MOST_NAMED = 300;

    /** Refuses to go on if there is any. {@code otherCure} follows the advice to move it. */
    void requireNone(String otherCure) throws IOException {
        Set<Path> obstacles = obstacles();
        if (!obstacles.isEmpty()) {
            throw refusal(obstacles, otherCure);
        }
    }

    private Set<Path> obstacles() throws IOException {
        Set<Path> obstacles = new LinkedHashSet<>();
        for (String name : claim.names) {
            if (written.isUsers(name) && !holdsCopy(name) && !isToBeRenamed(name)) {
                obstacles.add(written.obstructedParent(name).orElse(written.folder.resolve(name)));
            }
        }
        for (Map.Entry<String, FolderClaim> inner : claim.folders.entrySet()) {
            Path path = written.folder.resolve(inner.getKey());
            Optional<Path> obstructed = written.obstructedParent(inner.getKey() + "/");
            obstructed.ifPresent(obstacles::add);
            if (obstructed.isEmpty() && Files.exists(path)) {
                FolderLock.requireFree(path);
                obstacles.addAll(new FileConflicts(new WrittenFiles(path), inner.getValue(), repair).obstacles());
            }
        }
        return obstacles;
    }

    /** Whether a file holds just what the claim would copy there. If it is the user's, it stays so. */
    boolean holdsCopy(String name) throws IOException {
        Path path = written.folder.resolve(name);
        byte[] copy = claim.copies.get(name);
        return copy != null
                && Files.isRegularFile(path)
                && Files.size(path) == copy.length
                && Arrays.equals(Files.readAllBytes(path), copy);
    }

    /** An edited file is renamed in a repair, or if the command reads it, as when a folder's scenario is run again. */
    boolean isToBeRenamed(String name) throws IOException {
        boolean wanted = repair || claim.isRead(written.folder.resolve(name));
        return wanted && written.state(name) == WrittenFiles.State.CHANGED && !holdsCopy(name);
    }

    static InputException refusal(Collection<Path> files, String otherCure) {
        String named = files.stream().limit(MOST_NAMED).map(Path::toString).collect(Collectors.joining(", "));
        String more = files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "";
        String fault = files.size() == 1
                ? "this, but Eremos did not write it, or it has changed since. Move or rename it"
                : "these, but Eremos did not write them, or they have changed since. Move or rename them";
        return new InputException(named + more, "the results would replace " + fault + otherCure);
    }
}
