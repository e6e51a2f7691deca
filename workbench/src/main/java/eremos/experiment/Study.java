package eremos.experiment;

import eremos.checkpoint.AtomicFile;
import eremos.checkpoint.Checksums;
import eremos.design.DesignTable;
import eremos.folder.FolderClaim;
import eremos.folder.OutputFolder;
import eremos.folder.ResultFolder;
import eremos.input.InputException;
import eremos.input.Source;
import eremos.output.Version;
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
    private final ResultFolder files;
    private final Manifest manifest;
    private final Experiment experiment;
    private final RunsTable table;
    private final WarningTally tally;
    private final Journal journal;
    private final BitSet done = new BitSet();
    private int count;
    private int failed;

    /** runs.csv while it grows, in the order in which runs end. */
    private @Nullable OutputStream live;

    /** Reads the journal, and claims the folder's files if it is sound. */
    private Study(ResultFolder files, Manifest manifest, Experiment experiment, List<String> logs, boolean repair)
            throws IOException {
        this.files = files;
        this.manifest = manifest;
        this.experiment = experiment;
        table = new RunsTable(experiment);
        tally = new WarningTally(experiment);
        FolderClaim claim = StudyFiles.claim(experiment, manifest.shard()).writes(logs);
        String fingerprint = manifest.fingerprint();
        if (repair && !Journal.isIn(folder(), fingerprint)) {
            files.resume(claim, Map.of(), true);
            Journal.create(files, fingerprint);
        }
        long end = Journal.scan(folder(), fingerprint, repair, (result, offset) -> note(result));
        files.resume(claim, Map.of(Journal.FILE, Journal.beginning(fingerprint)), repair);
        journal = new Journal(folder(), end);
    }

    /** The name of a new folder for an experiment. */
    public static String nameFor(Experiment experiment, Shard shard) {
        return BuiltIns.stem(experiment.file().fileName())
                + (shard.count() > 1 ? "-shard-" + shard.index() + "-of-" + shard.count() : "");
    }

    /** Copies an experiment into a folder. {@code logs} are those of the backend that will run it. */
    public static Study begin(Rehearsal rehearsal, Shard shard, OutputFolder out, List<String> logs)
            throws IOException {
        Experiment given = rehearsal.experiment();
        List<Source> sources =
                new ArrayList<>(List.of(given.file(), given.plan().scenario()));
        if (given.plan().design() instanceof DesignTable table) {
            sources.add(table.file());
        }
        sources.addAll(rehearsal.inputs());
        Bundle bundle = Bundle.of(rehearsal);
        FolderClaim claim = StudyFiles.claim(given, shard)
                .writes(logs)
                .copies(bundle.files())
                .reads(sources);
        Map<String, String> originals = new LinkedHashMap<>();
        Path wanted = out.wanted();
        for (Source source : sources) {
            if (!source.bundled() && (wanted == null || !claim.covers(wanted, source))) {
                originals.put(Path.of(source.location()).toAbsolutePath().toString(), Checksums.of(source));
            }
        }
        Manifest manifest = new Manifest(
                Version.number(),
                shard,
                bundle.checksums(),
                originals,
                rehearsal.warnings().stream().limit(Manifest.MOST_WARNINGS).toList());
        return begin(manifest, out.open(claim), logs);
    }

    /** Begins in a folder that holds the experiment's copies. */
    static Study begin(Manifest manifest, ResultFolder files, List<String> logs) throws IOException {
        try {
            Experiment experiment = Bundle.experimentIn(files.path());
            Journal.create(files, manifest.fingerprint());
            manifest.write(files, "running", Map.of("runs", experiment.plan().runs()));
            return new Study(files, manifest, experiment, logs, false);
        } catch (IOException | RuntimeException e) {
            files.close();
            throw e;
        }
    }

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(Manifest.FILE));
    }

    /** Whether the folder's experiment.json is Eremos's, and not a file of the user's with that name. */
    public static boolean isReadableIn(Path folder) {
        try {
            Manifest.read(folder);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    /** Opens a folder to go on with it. With {@code repair}, a damaged journal is cut back to its sound part. */
    public static Study open(Path folder, List<String> logs, boolean repair) throws IOException {
        ResultFolder files = new ResultFolder(folder);
        try {
            Manifest manifest = Manifest.read(folder);
            manifest.requireSameOriginals();
            return new Study(files, manifest, read(folder), logs, repair);
        } catch (IOException | RuntimeException e) {
            files.close();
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
        return files.path();
    }

    /** All that is written to the folder goes through this. */
    public ResultFolder files() {
        return files;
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

    /** Those of the runs so far. */
    public synchronized List<WarningCount> runWarnings() {
        return tally.warnings();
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
        tally.add(result);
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
                        files, "running", Map.of("runs", experiment.plan().runs()));
                writeRuns(results());
                live = Files.newOutputStream(files.growing(RunsTable.FILE, table.heading()), StandardOpenOption.APPEND);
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
        try (AtomicFile file = files.draft(RunsTable.FILE)) {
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
        manifest.write(files, pending().isEmpty() ? "complete" : "stopped", counts);
    }

    private void closeLive() throws IOException {
        if (live != null) {
            live.close();
            live = null;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (files) {
            try (journal) {
                closeLive();
            }
            files.finishedUnordered(Journal.FILE);
        }
    }
}
