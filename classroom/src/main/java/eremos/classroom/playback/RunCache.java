package eremos.classroom.playback;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Brings the runs of one scenario to whatever is wished, reusing all that earlier wishes have computed. */
public final class RunCache implements AutoCloseable {
    private final int threads;
    private final List<FutureRun> tracks = new ArrayList<>();

    public RunCache(int threads) {
        this.threads = threads;
    }

    /** Works until the wish is met, or the thread is interrupted. */
    public ViewData reach(ViewRequest request) {
        while (!approach(request, done -> stopIfInterrupted())) {
            stopIfInterrupted();
        }
        return view(request).orElseThrow();
    }

    /** How long work that is no longer wanted ends. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** Does at most a year's work, or the spin-up. Returns whether the wish is met. */
    boolean approach(ViewRequest request, DoubleConsumer spinUp) {
        cast(request.futures().scripts());
        behind(request).ifPresent(track -> track.approach(request.year(), spinUp));
        return tracks.size() == request.futures().scripts().size()
                && behind(request).isEmpty();
    }

    private void cast(List<FutureScript> scripts) {
        if (tracks.size() > scripts.size()) {
            boolean whatIfWon = !tracks.get(0).script().equals(scripts.get(0))
                    && tracks.get(1).script().equals(scripts.get(0));
            tracks.remove(whatIfWon ? 0 : 1).close();
        }
        if (tracks.isEmpty()) {
            tracks.add(new FutureRun(scripts.get(0), threads));
        }
        FutureRun first = tracks.get(0);
        first.revise(scripts.get(0));
        // The what-if waits for the spin-up, which the two share.
        if (tracks.size() < scripts.size() && first.frame(Integer.MAX_VALUE).isPresent()) {
            tracks.add(new FutureRun(first));
        }
        if (tracks.size() > 1) {
            tracks.get(1).revise(scripts.get(1));
        }
    }

    /** Of the tracks with work left, the one that shows the earliest year. */
    private Optional<FutureRun> behind(ViewRequest request) {
        ViewRequest.Selection selection = request.selection();
        return IntStream.range(0, tracks.size())
                .filter(side -> !tracks.get(side).isAt(request.year(), selection != null && selection.side() == side))
                .mapToObj(tracks::get)
                .min(Comparator.comparingInt(
                        track -> track.frame(request.year()).map(YearMaps::year).orElse(Integer.MIN_VALUE)));
    }

    /** The best that can be shown so far of the wish last approached. */
    Optional<ViewData> view(ViewRequest request) {
        List<FutureProgress> courses = tracks.stream()
                .flatMap(track -> track.course(request.year()).stream())
                .toList();
        if (courses.size() < request.futures().scripts().size()) {
            return Optional.empty();
        }
        boolean settled = behind(request).isEmpty();
        ViewRequest.Selection selection = request.selection();
        Inspection detail = selection == null
                ? null
                : tracks.get(selection.side())
                        .inspect(
                                selection, courses.get(selection.side()).frame().year())
                        .orElse(null);
        return Optional.of(new ViewData(request, courses, settled, detail));
    }

    @Override
    public void close() {
        tracks.forEach(FutureRun::close);
        tracks.clear();
    }
}
