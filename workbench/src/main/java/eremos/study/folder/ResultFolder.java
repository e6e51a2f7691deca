package eremos.study.folder;

import eremos.common.input.InputFile;
import eremos.study.folder.WrittenFile.Check;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
 * A result folder that is locked for one command. Every file is written and removed through it, so that its list of
 * {@link WrittenFiles} stays true and no file of the user's is lost. {@link OutputTarget#open} opens one.
 */
public final class ResultFolder implements Closeable {

    private final FolderLock lock;
    private final WrittenFiles written;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable FolderClaim claim;

    /** Locks a folder that exists. Nothing can be written to it before {@link #resume}. */
    public ResultFolder(Path path) throws IOException {
        lock = new FolderLock(path);
        try {
            written = new WrittenFiles(path);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Path path() {
        return written.folder;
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
        verified.forEach((name, beginning) -> written.put(new WrittenFile(name, wanted.kind, Check.BEGINS, beginning)));
        String otherCure = ", and give the command again."
                + (repair ? "" : " For a result that has been damaged, put a sound copy back or add --repair.");
        accept(wanted, repair, otherCure);
    }

    /** Writes the claim's copies, and removes the earlier result. */
    synchronized void replace(FolderClaim wanted, String otherCure) throws IOException {
        FileConflicts conflicts = accept(wanted, false, otherCure);
        List<WrittenFile> earlier = written.entries();
        // The copies come first, since their originals may be among the files that go.
        Map<String, byte[]> copies = new TreeMap<>(wanted.copies);
        for (String name : wanted.copies.keySet()) {
            if (written.isUsers(name) && conflicts.holdsCopy(name)) {
                copies.remove(name);
            }
        }
        write(copies);
        // The summaries go first, so that none is left to describe files that have gone.
        earlier.sort(Comparator.comparing(entry -> !entry.name().endsWith(".json")));
        for (WrittenFile entry : earlier) {
            String name = entry.name();
            boolean stays = wanted.copies.containsKey(name) || wanted.kept.contains(name);
            boolean superseded = entry.kind() == wanted.kind && !wanted.isRead(path().resolve(name));
            if (!stays && (superseded || wanted.names.contains(name))) {
                removeIfUnchanged(entry);
            }
        }
        wanted.folders.forEach((name, inner) -> written.put(WrittenFile.folder(name, wanted.kind, inner.kind)));
        written.save(List.of());
    }

    /** Takes a claim unless it conflicts, removes the drafts of killed processes, and renames edited files. */
    private FileConflicts accept(FolderClaim wanted, boolean repair, String otherCure) throws IOException {
        FileConflicts conflicts = new FileConflicts(written, wanted, repair);
        conflicts.requireNone(otherCure);
        claim = wanted;
        written.save(List.of());
        AtomicFile.removeDrafts(path());
        Set<Path> cleared = new HashSet<>(Set.of(path()));
        for (String name : wanted.names) {
            Path file = path().resolve(name);
            if (written.obstructedParent(name).isEmpty() && cleared.add(file.resolveSibling(""))) {
                AtomicFile.removeDrafts(file.resolveSibling(""));
            }
            if (conflicts.isToBeRenamed(name)) {
                String kept = name + ".kept";
                for (int n = 2; written.exists(kept); n++) {
                    kept = name + ".kept-" + n;
                }
                Path renamed = Files.move(file, path().resolve(kept));
                warnings.add(file + " had changed since Eremos wrote it, so that version is kept as " + renamed + ".");
            }
        }
        return conflicts;
    }

    private FolderClaim claim() {
        return Objects.requireNonNull(claim, "the folder has not been claimed");
    }

    /** Makes a file's parent folders, and refuses if a file of the user's has taken its name since the start. */
    private Path prepare(String name) throws IOException {
        assert claim().names.contains(name) : name + " is written, but was not claimed at the start";
        Path path = path().resolve(name);
        if (written.isUsers(name)) {
            String otherCure = ". What was written is kept, and 'eremos resume' finishes a run or an experiment.";
            throw FileConflicts.refusal(List.of(written.obstructedParent(name).orElse(path)), otherCure);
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
        List<WrittenFile> coming = new ArrayList<>();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            prepare(file.getKey());
            coming.add(new WrittenFile(file.getKey(), claim().kind, Check.SHA256, Checksums.of(file.getValue())));
        }
        written.save(coming);
        for (WrittenFile entry : coming) {
            AtomicFile.write(path().resolve(entry.name()), Objects.requireNonNull(files.get(entry.name())));
            written.put(entry);
        }
    }

    /** A file that is written in parts, and takes its name when it is committed. */
    public synchronized AtomicFile draft(String name) throws IOException {
        return new AtomicFile(prepare(name), (draft, path) -> {
            synchronized (this) {
                prepare(name);
                WrittenFile entry = WrittenFile.of(name, claim().kind, draft);
                written.save(List.of(entry));
                AtomicFile.rename(draft, path);
                written.put(entry);
            }
        });
    }

    /** The path of a file that is written in place. Until {@link #finished}, it is known by the text with which it begins. */
    public synchronized Path growing(String name, String beginning) throws IOException {
        Path path = prepare(name);
        enter(name, Check.BEGINS, beginning);
        return path;
    }

    /** Notes a growing file's checksum, so that any later change to it shows. */
    public synchronized void finished(String name) throws IOException {
        if (written.state(name) == WrittenFiles.State.WRITTEN) {
            enter(name, Check.SHA256, Checksums.of(InputFile.file(path().resolve(name))));
        }
    }

    /** Notes only its length, for a file whose parts come in any order. */
    public synchronized void finishedUnordered(String name) throws IOException {
        if (written.state(name) == WrittenFiles.State.WRITTEN) {
            enter(name, Check.BYTES, Long.toString(Files.size(path().resolve(name))));
        }
    }

    private void enter(String name, Check check, String expected) throws IOException {
        written.put(new WrittenFile(name, claim().kind, check, expected));
        written.save(List.of());
    }

    /** Removes this result's files that have such names, unless they have changed. */
    public synchronized void remove(Predicate<String> names) throws IOException {
        for (WrittenFile entry : written.entries()) {
            if (entry.kind() == claim().kind && names.test(entry.name())) {
                removeIfUnchanged(entry);
            }
        }
    }

    private void removeIfUnchanged(WrittenFile entry) throws IOException {
        if (written.state(entry.name()) != WrittenFiles.State.WRITTEN) {
            return;
        }
        Path path = path().resolve(entry.name());
        if (entry.check() == Check.FOLDER) {
            OutputTarget.at(path, true).open(claim().clearing(entry.expected())).close();
        } else {
            Files.deleteIfExists(path);
        }
        written.drop(entry.name());
    }

    @Override
    public synchronized void close() throws IOException {
        try (lock) {
            if (claim != null) {
                written.dropMissing();
                written.save(List.of());
            }
        }
    }
}
