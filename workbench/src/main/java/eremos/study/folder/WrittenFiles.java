package eremos.study.folder;

import eremos.common.input.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The list in {@code .eremos-files} of the files that Eremos wrote in a folder. A file is entered before it is written,
 * so the list is true whenever a process is killed.
 */
final class WrittenFiles {
    static final String FILE = ".eremos-files";

    private static final String HEADING = "The files that Eremos wrote here, format 1";

    enum State {
        ABSENT,
        /** It is as Eremos left it. */
        WRITTEN,
        /** Eremos wrote a file of this name, which has since been edited or replaced. */
        CHANGED,
        FOREIGN
    }

    final Path folder;
    private final Map<String, WrittenFile> entries = new TreeMap<>();
    private String saved = "";

    WrittenFiles(Path folder) throws IOException {
        this.folder = folder;

        for (WrittenFile entry : exists(FILE) ? read() : UnrecordedFiles.in(folder)) {
            String name = entry.name();
            // A name comes twice if a process was killed while it replaced that file.
            if (FolderClaim.isInside(name)
                    && exists(name)
                    && (!entries.containsKey(name) || entry.matches(folder.resolve(name)))) {
                put(entry);
            }
        }
    }

    private List<WrittenFile> read() throws IOException {
        Path path = folder.resolve(FILE);
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            saved = Files.readString(path, StandardCharsets.ISO_8859_1);
        }
        try {
            if (saved.lines().findFirst().filter(HEADING::equals).isEmpty()) {
                throw new IllegalArgumentException("its first line is wrong");
            }
            return saved.lines().skip(1).map(WrittenFile::parse).toList();
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    path,
                    "Eremos lists its own files under this name, but this is no list that it can read. Move or rename it, and give the command again.");
        }
    }

    List<WrittenFile> entries() {
        return new ArrayList<>(entries.values());
    }

    boolean exists(String name) {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    State state(String name) throws IOException {
        Path path = folder.resolve(name);
        WrittenFile entry = entries.get(name);
        if (obstructedParent(name).isPresent()) {
            return State.FOREIGN;
        }
        if (!exists(name)) {
            return State.ABSENT;
        }
        if (entry == null || Files.isSymbolicLink(path)) {
            return State.FOREIGN;
        }
        return entry.matches(path) ? State.WRITTEN : State.CHANGED;
    }

    /** A file or a link that stands where this name needs a folder. A link leads to files that are not this folder's. */
    Optional<Path> obstructedParent(String name) {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            String parent = name.substring(0, slash);
            if (exists(parent) && !Files.isDirectory(folder.resolve(parent), LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(folder.resolve(parent));
            }
        }
        return Optional.empty();
    }

    boolean isUsers(String name) throws IOException {
        State state = state(name);
        return state == State.CHANGED || state == State.FOREIGN;
    }

    void put(WrittenFile entry) {
        entries.put(entry.name(), entry);
    }

    void dropMissing() {
        entries.keySet().removeIf(name -> !exists(name));
    }

    void drop(String name) {
        entries.remove(name);
    }

    /** Writes the list, with the entries of files that are about to replace some of those in it. */
    void save(Collection<WrittenFile> coming) throws IOException {
        String text = Stream.concat(entries.values().stream(), coming.stream())
                .map(WrittenFile::line)
                .collect(Collectors.joining("", HEADING + "\n", ""));
        if (!text.equals(saved)) {
            AtomicFile.write(folder.resolve(FILE), text);
            saved = text;
        }
    }
}
