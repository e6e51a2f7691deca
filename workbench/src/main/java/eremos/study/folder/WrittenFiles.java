package eremos.study.folder;

import eremos.common.input.InputException;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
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
 * A folder's record of the files that Eremos wrote there. A file is entered before it is written, so the record is true
 * wherever a process is killed.
 */
final class WrittenFiles {
    static final String FILE = ".eremos-files";

    private static final String HEADING = "The files that Eremos wrote here, format 1";

    record Entry(String name, FolderClaim.Kind kind, FileSignature mark) {}

    enum State {
        ABSENT,
        /** It is as Eremos left it. */
        WRITTEN,
        /** Eremos wrote a file of this name, which has since been edited or replaced. */
        CHANGED,
        FOREIGN
    }

    final Path folder;
    private final Map<String, Entry> entries = new TreeMap<>();
    private String saved = "";

    WrittenFiles(Path folder) throws IOException {
        this.folder = folder;
        boolean recorded = Files.exists(folder.resolve(FILE), LinkOption.NOFOLLOW_LINKS);
        for (Entry entry : recorded ? read() : UnrecordedFiles.in(folder)) {
            Path path = folder.resolve(entry.name());
            // A name comes twice if a process was killed while it replaced that file.
            if (FolderClaim.isInside(entry.name())
                    && Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                    && (!entries.containsKey(entry.name()) || entry.mark().fits(path))) {
                put(entry);
            }
        }
    }

    private List<Entry> read() throws IOException {
        Path path = folder.resolve(FILE);
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            saved = Files.readString(path, StandardCharsets.ISO_8859_1);
        }
        try {
            if (saved.lines().findFirst().filter(HEADING::equals).isEmpty()) {
                throw new IllegalArgumentException("its first line is wrong");
            }
            return saved.lines().skip(1).map(WrittenFiles::entry).toList();
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    path,
                    "Eremos lists its own files under this name, but this is no list that it can read. Move or rename it, and give the command again.");
        }
    }

    private static Entry entry(String line) {
        List<String> words = Stream.of(line.split(" ", -1))
                .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8))
                .toList();
        if (words.size() != 4) {
            throw new IllegalArgumentException(line);
        }
        FileSignature.Test test = FileSignature.Test.valueOf(words.get(2));
        return new Entry(
                Path.of(words.get(0)).toString().replace(File.separatorChar, '/'),
                FolderClaim.Kind.valueOf(words.get(1)),
                test == FileSignature.Test.FOLDER
                        ? FileSignature.ofFolder(FolderClaim.Kind.valueOf(words.get(3)))
                        : new FileSignature(test, words.get(3)));
    }

    private static String line(Entry entry) {
        return Stream.of(
                        entry.name(),
                        entry.kind().name(),
                        entry.mark().test().name(),
                        entry.mark().value())
                .map(word -> URLEncoder.encode(word, StandardCharsets.UTF_8).replace("%2F", "/"))
                .collect(Collectors.joining(" ", "", "\n"));
    }

    List<Entry> entries() {
        return new ArrayList<>(entries.values());
    }

    State state(String name) throws IOException {
        Path path = folder.resolve(name);
        Entry entry = entries.get(name);
        if (obstructedParent(name).isPresent()) {
            return State.FOREIGN;
        }
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return State.ABSENT;
        }
        if (entry == null || Files.isSymbolicLink(path)) {
            return State.FOREIGN;
        }
        return entry.mark().fits(path) ? State.WRITTEN : State.CHANGED;
    }

    /** A file or a link that stands where this name needs a folder. A link leads to files that are not this folder's. */
    Optional<Path> obstructedParent(String name) {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            Path parent = folder.resolve(name.substring(0, slash));
            if (Files.exists(parent, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(parent);
            }
        }
        return Optional.empty();
    }

    void put(Entry entry) {
        entries.put(entry.name(), entry);
    }

    void drop(String name) {
        entries.remove(name);
    }

    /** Writes the record, with the entries of files that are about to replace some of those in it. */
    void save(Collection<Entry> coming) throws IOException {
        String text = Stream.concat(entries.values().stream(), coming.stream())
                .map(WrittenFiles::line)
                .collect(Collectors.joining("", HEADING + "\n", ""));
        if (!text.equals(saved)) {
            AtomicFile.write(folder.resolve(FILE), text);
            saved = text;
        }
    }
}
