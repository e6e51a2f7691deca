package eremos.classroom.playback;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is to show of a wish. Nothing in it changes afterwards, so any thread may draw it.
 *
 * @param courses one for each future
 * @param settled false while the runs are still on their way to the wished year
 */
public record ViewData(
        ViewRequest request,
        List<FutureProgress> courses,
        boolean settled,
        @Nullable Inspection detail) {
    public FutureProgress actual() {
        return courses.get(0);
    }

    public FutureProgress edited() {
        return courses.get(courses.size() - 1);
    }

    public boolean forked() {
        return courses.size() > 1;
    }

    public OpenedScenario origin() {
        return actual().script().origin();
    }

    /** The last year that every future shows. */
    public int year() {
        return Math.min(actual().frame().year(), edited().frame().year());
    }

    /** Both maps show the households whose numbers this divides, so that their dots can be compared. */
    public long dotEvery() {
        return Math.max(actual().frame().every(), edited().frame().every());
    }

    public double peoplePerDot() {
        return dotEvery()
                * Math.max(
                        actual().frame().peoplePerHousehold(), edited().frame().peoplePerHousehold());
    }

    /** The detail, if it belongs to this side. */
    public @Nullable Inspection detailOf(int side) {
        return request.selection() != null && request.selection().side() == side ? detail : null;
    }

    /** Why a run could not reach the wished year. */
    public Optional<String> failure() {
        return courses.stream()
                .filter(course -> settled && course.frame().year() < request.year())
                .flatMap(course -> Optional.ofNullable(course.failure()).stream())
                .findFirst();
    }

    /** The highest value that a layer has had in any future, which keeps one colour scale for all maps and years. */
    public double highest(int layer) {
        return everyFrame().mapToDouble(frame -> frame.highs()[layer]).max().orElseThrow();
    }

    public double lowest(int layer) {
        return everyFrame().mapToDouble(frame -> frame.lows()[layer]).min().orElseThrow();
    }

    private Stream<YearMaps> everyFrame() {
        return courses.stream().flatMap(course -> Stream.concat(course.frames().stream(), Stream.of(course.frame())));
    }
}
