package eremos.playback;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Brings the runs of one scenario to whatever is wished, reusing all that earlier wishes have computed. */
public final class Stage implements AutoCloseable {
    private final int threads;
    private final List<Track> tracks = new ArrayList<>();

    public Stage(int threads) {
        this.threads = threads;
    }

    /** Works until the wish is met, or the thread is interrupted. */
    public View reach(Wish wish) {
        while (!approach(wish, done -> stopIfInterrupted())) {
            stopIfInterrupted();
        }
        return view(wish).orElseThrow();
    }

    /** How long work that is no longer wanted ends. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** Does at most a year's work, or the spin-up. Returns whether the wish is met. */
    boolean approach(Wish wish, DoubleConsumer spinUp) {
        cast(wish.futures().scripts());
        behind(wish).ifPresent(track -> track.approach(wish.year(), spinUp));
        return tracks.size() == wish.futures().scripts().size() && behind(wish).isEmpty();
    }

    private void cast(List<Script> scripts) {
        if (tracks.size() > scripts.size()) {
            boolean whatIfWon = !tracks.get(0).script().equals(scripts.get(0))
                    && tracks.get(1).script().equals(scripts.get(0));
            tracks.remove(whatIfWon ? 0 : 1).close();
        }
        if (tracks.isEmpty()) {
            tracks.add(new Track(scripts.get(0), threads));
        }
        Track first = tracks.get(0);
        first.revise(scripts.get(0));
        // The what-if waits for the spin-up, which the two share.
        if (tracks.size() < scripts.size() && first.frame(Integer.MAX_VALUE).isPresent()) {
            tracks.add(new Track(first));
        }
        if (tracks.size() > 1) {
            tracks.get(1).revise(scripts.get(1));
        }
    }

    /** Of the tracks with work left, the one that shows the earliest year. */
    private Optional<Track> behind(Wish wish) {
        Wish.Selection selection = wish.selection();
        return IntStream.range(0, tracks.size())
                .filter(side -> !tracks.get(side).isAt(wish.year(), selection != null && selection.side() == side))
                .mapToObj(tracks::get)
                .min(Comparator.comparingInt(
                        track -> track.frame(wish.year()).map(Frame::year).orElse(Integer.MIN_VALUE)));
    }

    /** The best that can be shown so far of the wish last approached. */
    Optional<View> view(Wish wish) {
        List<Course> courses = tracks.stream()
                .flatMap(track -> track.course(wish.year()).stream())
                .toList();
        if (courses.size() < wish.futures().scripts().size()) {
            return Optional.empty();
        }
        boolean settled = behind(wish).isEmpty();
        Wish.Selection selection = wish.selection();
        Detail detail = selection == null
                ? null
                : tracks.get(selection.side())
                        .inspect(
                                selection, courses.get(selection.side()).frame().year())
                        .orElse(null);
        return Optional.of(new View(wish, courses, settled, detail));
    }

    @Override
    public void close() {
        tracks.forEach(Track::close);
        tracks.clear();
    }
}
