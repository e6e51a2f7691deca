package eremos.study.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A folder that is locked for one command. Every file of a result is written and removed through it, so that the folder's
 * record stays true and no file of the user's is lost. {@link OutputTarget#open} gives one for a new result.
 */
public final class ResultFolder implements Closeable {
    private static final String RENAMED = ".kept";

    private final FolderLock lock;
    private final WrittenFiles record;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable FolderClaim claim;

    /** Locks a folder that exists. Nothing can be written to it before {@link #resume}. */
    public ResultFolder(Path path) throws IOException {
        lock = new FolderLock(path);
        try {
            record = new WrittenFiles(path);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Path path() {
        return lock.folder();
    }

    /** Says which of the user's files were renamed. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Goes on with the result that is here.
     *
     * @param verified how those files begin whose own checksums show that they belong to it, whatever the record says
     * @param repair whether its changed files are renamed and not refused
     */
    public synchronized void resume(FolderClaim wanted, Map<String, String> verified, boolean repair)
            throws IOException {
        verified.forEach((name, beginning) -> record.put(
                new WrittenFiles.Entry(name, wanted.kind, new FileSignature(FileSignature.Test.BEGINS, beginning))));
        String otherCure = ", and give the command again."
                + (repair ? "" : " For a result that has been damaged, put a sound copy back or add --repair.");
        accept(wanted, new FileConflicts(record, wanted, repair).require(otherCure));
    }

    synchronized void replace(FolderClaim wanted, String otherCure) throws IOException {
        FileConflicts conflicts = new FileConflicts(record, wanted, false).require(otherCure);
        accept(wanted, conflicts);
        List<WrittenFiles.Entry> earlier = record.entries();
        // The copies come first, since their originals may be among the files that go.
        Map<String, byte[]> copies = new TreeMap<>(wanted.copies);
        copies.keySet().removeAll(conflicts.alreadyCopied);
        write(copies);
        // Then the summaries, so that none is left to vouch for files that have gone.
        earlier.sort(Comparator.comparing(entry -> !entry.name().endsWith(".json")));
        for (WrittenFiles.Entry entry : earlier) {
            String name = entry.name();
            if (wanted.copies.containsKey(name) || wanted.kept.contains(name)) {
                continue;
            }
            if (conflicts.replaceable.contains(name)) {
                delete(name);
            } else if (entry.kind() == wanted.kind && !wanted.isRead(path().resolve(name))) {
                removeIfOwn(entry);
            }
        }
        wanted.folders.forEach((name, inner) ->
                record.put(new WrittenFiles.Entry(name, wanted.kind, FileSignature.ofFolder(inner.kind))));
        record.save(List.of());
    }

    private void accept(FolderClaim wanted, FileConflicts conflicts) throws IOException {
        claim = wanted;
        record.save(List.of());
        Set<Path> parents = new HashSet<>(Set.of(path()));
        wanted.names.stream()
                .filter(name -> record.obstructedParent(name).isEmpty())
                .forEach(name -> parents.add(path().resolve(name).resolveSibling("")));
        for (Path parent : parents) {
            AtomicFile.removeDrafts(parent);
        }
        for (String name : conflicts.toRename) {
            Path renamed = path().resolve(name + RENAMED);
            for (int n = 2; Files.exists(renamed, LinkOption.NOFOLLOW_LINKS); n++) {
                renamed = path().resolve(name + RENAMED + "-" + n);
            }
            Files.move(path().resolve(name), renamed);
            warnings.add(path().resolve(name) + " had changed since Eremos wrote it, so that version is kept as "
                    + renamed + ".");
        }
    }

    private FolderClaim claim() {
        return Objects.requireNonNull(claim, "the folder has not been claimed");
    }

    /** Makes way for a file, and refuses one of the user's that has come since the start. */
    private Path prepare(String name) throws IOException {
        assert claim().names.contains(name) : name + " is written, but was not claimed at the start";
        WrittenFiles.State state = record.state(name);
        Path path = path().resolve(name);
        if (state == WrittenFiles.State.CHANGED || state == WrittenFiles.State.FOREIGN) {
            throw FileConflicts.refusal(
                    List.of(record.obstructedParent(name).orElse(path)),
                    ". What was written is kept, and 'eremos resume' finishes a run or an experiment.");
        }
        Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
        return path;
    }

    public Path write(String name, String text) throws IOException {
        write(Map.of(name, text.getBytes(StandardCharsets.UTF_8)));
        return path().resolve(name);
    }

    /** Writes whole files, by their names. */
    public synchronized void write(Map<String, byte[]> files) throws IOException {
        List<WrittenFiles.Entry> coming = new ArrayList<>();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            prepare(file.getKey());
            coming.add(new WrittenFiles.Entry(file.getKey(), claim().kind, FileSignature.of(file.getValue())));
        }
        record.save(coming);
        for (WrittenFiles.Entry entry : coming) {
            AtomicFile.write(path().resolve(entry.name()), Objects.requireNonNull(files.get(entry.name())));
            record.put(entry);
        }
    }

    /** A file that is written in parts, and takes its name when it is committed. */
    public synchronized AtomicFile draft(String name) throws IOException {
        return new AtomicFile(prepare(name), (draft, path) -> {
            synchronized (this) {
                prepare(name);
                WrittenFiles.Entry entry = new WrittenFiles.Entry(name, claim().kind, FileSignature.of(draft));
                record.save(List.of(entry));
                AtomicFile.rename(draft, path);
                record.put(entry);
            }
        });
    }

    /** The path of a file that is written in place. Until {@link #finished}, it is known by the text with which it begins. */
    public synchronized Path growing(String name, String beginning) throws IOException {
        Path path = prepare(name);
        note(name, new FileSignature(FileSignature.Test.BEGINS, beginning));
        return path;
    }

    /** Notes a growing file's checksum, so that any later change to it shows. */
    public synchronized void finished(String name) throws IOException {
        if (record.state(name) == WrittenFiles.State.WRITTEN) {
            note(name, FileSignature.of(path().resolve(name)));
        }
    }

    /** Notes only its length, for a file whose parts come in any order. */
    public synchronized void finishedUnordered(String name) throws IOException {
        if (record.state(name) == WrittenFiles.State.WRITTEN) {
            note(name, new FileSignature(FileSignature.Test.BYTES, Long.toString(Files.size(path().resolve(name)))));
        }
    }

    private void note(String name, FileSignature mark) throws IOException {
        record.put(new WrittenFiles.Entry(name, claim().kind, mark));
        record.save(List.of());
    }

    /** Removes this result's files that have such names, unless they have changed. */
    public synchronized void remove(Predicate<String> names) throws IOException {
        for (WrittenFiles.Entry entry : record.entries()) {
            if (entry.kind() == claim().kind && names.test(entry.name())) {
                removeIfOwn(entry);
            }
        }
    }

    private void removeIfOwn(WrittenFiles.Entry entry) throws IOException {
        if (record.state(entry.name()) != WrittenFiles.State.WRITTEN) {
            return;
        }
        if (entry.mark().test() == FileSignature.Test.FOLDER) {
            FolderClaim clearing =
                    claim().clearing(FolderClaim.Kind.valueOf(entry.mark().value()));
            OutputTarget.at(path().resolve(entry.name()), true).open(clearing).close();
            record.drop(entry.name());
        } else {
            delete(entry.name());
        }
    }

    private void delete(String name) throws IOException {
        Files.deleteIfExists(path().resolve(name));
        record.drop(name);
    }

    @Override
    public synchronized void close() throws IOException {
        try (lock) {
            if (claim != null) {
                record.entries().stream()
                        .map(WrittenFiles.Entry::name)
                        .filter(name -> !Files.exists(path().resolve(name), LinkOption.NOFOLLOW_LINKS))
                        .forEach(record::drop);
                record.save(List.of());
            }
        }
    }
}
