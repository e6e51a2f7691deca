package eremos.experiment;

import eremos.checkpoint.AtomicFile;
import eremos.checkpoint.Checksums;
import eremos.checkpoint.FolderLock;
import eremos.design.DesignTable;
import eremos.input.InputException;
import eremos.input.Source;
import eremos.output.Version;
import eremos.run.OutputFolder;
import eremos.scenario.BuiltIns;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An experiment's folder, locked for writing. Results from threads, shards and clusters all go in through {@link #record}. */
public final class Study implements Closeable {
    private final FolderLock lock;
    private final Manifest manifest;
    private final Experiment experiment;
    private final RunsTable table;
    private final Journal journal;
    private final BitSet done = new BitSet();
    private int count;
    private int failed;

    /** runs.csv while it grows, in the order in which runs end. */
    private @Nullable OutputStream live;

    private Study(FolderLock lock, Manifest manifest, Experiment experiment, boolean repair) throws IOException {
        this.lock = lock;
        this.manifest = manifest;
        this.experiment = experiment;
        table = new RunsTable(experiment);
        journal = new Journal(
                folder(), Journal.scan(folder(), manifest.fingerprint(), repair, (result, offset) -> note(result)));
    }

    /** Copies an experiment into {@code out}, or if that is null into a new folder under out/. */
    public static Study begin(Rehearsal rehearsal, Shard shard, @Nullable Path out, boolean force) throws IOException {
        Experiment given = rehearsal.experiment();
        List<Source> sources =
                new ArrayList<>(List.of(given.file(), given.plan().scenario()));
        if (given.plan().design() instanceof DesignTable table) {
            sources.add(table.file());
        }
        sources.addAll(rehearsal.inputs());
        Bundle bundle = Bundle.of(rehearsal);
        Map<String, String> originals = new LinkedHashMap<>();
        for (Source source : sources) {
            if (!source.bundled() && !isReplaced(source, bundle, out)) {
                originals.put(Path.of(source.location()).toAbsolutePath().toString(), Checksums.of(source));
            }
        }
        String name = BuiltIns.stem(given.file().fileName())
                + (shard.count() > 1 ? "-shard-" + shard.index() + "-of-" + shard.count() : "");
        return begin(
                bundle,
                new Manifest(
                        Version.number(),
                        shard,
                        bundle.checksums(),
                        originals,
                        rehearsal.warnings().stream()
                                .limit(Manifest.MOST_WARNINGS)
                                .toList()),
                OutputFolder.claim(out, force, name));
    }

    /** Whether a copy would be written over this file, which is allowed only if it is an earlier copy. */
    private static boolean isReplaced(Source source, Bundle bundle, @Nullable Path out) throws IOException {
        for (Map.Entry<String, byte[]> file : bundle.files().entrySet()) {
            Path copy = out == null ? null : out.resolve(file.getKey());
            if (copy != null && Files.exists(copy) && Files.isSameFile(copy, Path.of(source.location()))) {
                if (!Files.exists(Objects.requireNonNull(out).resolve(Manifest.FILE))) {
                    throw new InputException(
                            out, "the results would replace your own " + file.getKey() + ". Choose another folder.");
                }
                return true;
            }
        }
        return false;
    }

    static Study begin(Bundle bundle, Manifest manifest, FolderLock lock) throws IOException {
        try {
            OutputFolder.clear(lock.folder());
            Experiment experiment = bundle.unpack(lock.folder());
            Journal.create(lock.folder(), manifest.fingerprint());
            manifest.write(
                    lock.folder(), "running", Map.of("runs", experiment.plan().runs()));
            return new Study(lock, manifest, experiment, false);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(Manifest.FILE));
    }

    /** Opens a folder to go on with it. With {@code repair}, a damaged journal is cut back to its sound part. */
    public static Study open(Path folder, boolean repair) throws IOException {
        FolderLock lock = new FolderLock(folder);
        try {
            Manifest manifest = Manifest.read(folder);
            manifest.requireSameOriginals();
            return new Study(lock, manifest, read(folder), repair);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** A folder's experiment, without the right to write there. */
    public static Experiment read(Path folder) throws IOException {
        Checksums.requireUnchanged(folder, Manifest.read(folder).inputs());
        return Bundle.experimentIn(folder);
    }

    /** What a folder's journal holds for one run, if anything. */
    public static Optional<MemberResult> find(Path folder, int run) throws IOException {
        List<MemberResult> found = new ArrayList<>();
        Journal.scan(folder, Manifest.read(folder).fingerprint(), false, (result, offset) -> {
            if (result.run() == run) {
                found.add(result);
            }
        });
        return found.stream().findFirst();
    }

    public Path folder() {
        return lock.folder();
    }

    public Experiment experiment() {
        return experiment;
    }

    public Shard shard() {
        return manifest.shard();
    }

    /** The release that began it. */
    public String version() {
        return manifest.version();
    }

    /** Those that were given when it began. */
    public List<String> warnings() {
        return manifest.warnings();
    }

    /** All that another machine needs to run members. */
    public Bundle bundle() {
        return Bundle.read(folder(), manifest.inputs().keySet());
    }

    /** The runs of this folder's shard that have no result yet. */
    public synchronized BitSet pending() {
        BitSet pending = shard().runs(experiment.plan());
        pending.andNot(done);
        return pending;
    }

    public synchronized int done() {
        return count;
    }

    public synchronized int failed() {
        return failed;
    }

    private void note(MemberResult result) {
        done.set(result.run());
        count++;
        failed += result.failed() ? 1 : 0;
    }

    /** Keeps a result. Any thread may call it, in any order; a second result for a run is ignored. */
    public void record(MemberResult result) throws IOException {
        byte[] entry = Journal.entry(result);
        byte[] row = table.row(result).getBytes(StandardCharsets.UTF_8);
        synchronized (this) {
            if (done.get(result.run())) {
                return;
            }
            if (live == null) {
                manifest.write(
                        folder(), "running", Map.of("runs", experiment.plan().runs()));
                writeRuns(results());
                live = Files.newOutputStream(folder().resolve(RunsTable.FILE), StandardOpenOption.APPEND);
            }
            OutputStream growing = live;
            journal.append(entry);
            note(result);
            growing.write(row);
        }
    }

    /** Finds results by their run. */
    public interface Results {
        /** Null for a run that has not been made. */
        @Nullable
        MemberResult of(int run) throws IOException;
    }

    /** The results so far, for one thread. It takes eight bytes a run. */
    public synchronized Results results() throws IOException {
        long[] offsets = new long[done.length()];
        Journal.scan(folder(), manifest.fingerprint(), false, (result, offset) -> offsets[result.run()] = offset);
        return run -> run < offsets.length && offsets[run] > 0 ? journal.read(offsets[run]) : null;
    }

    /** Puts runs.csv in run order. */
    public synchronized void writeRuns(Results results) throws IOException {
        closeLive();
        journal.sync();
        Checksums.requireUnchanged(folder(), manifest.inputs());
        try (AtomicFile file = new AtomicFile(folder().resolve(RunsTable.FILE))) {
            file.append(table.heading());
            for (int run = done.nextSetBit(0); run >= 0; run = done.nextSetBit(run + 1)) {
                file.append(table.row(Objects.requireNonNull(results.of(run))));
            }
            file.commit();
        }
    }

    /** Notes in experiment.json that the tables hold all results so far. */
    public synchronized void settle() throws IOException {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("runs", experiment.plan().runs());
        counts.put("done", count);
        counts.put("failed", failed);
        manifest.write(folder(), pending().isEmpty() ? "complete" : "stopped", counts);
    }

    private void closeLive() throws IOException {
        if (live != null) {
            live.close();
            live = null;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (lock;
                journal) {
            closeLive();
        }
    }
}
