package eremos.study.experiment;

import eremos.agents.simulation.RunWarning;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that is kept of one run.
 *
 * @param failure why it failed, or empty if it did not
 * @param parts named rows of numbers; a failed run has none
 */
public record MemberResult(int run, String failure, Map<String, double[]> parts) {
    /** By {@link MeasureColumn#index}. */
    static final String OUTCOMES = "outcomes";

    /** Its start and its end. */
    static final String SPAN = "span";

    /** The times of its series. Each series is a part whose name starts with {@link #SERIES}. */
    public static final String TIMES = "times";

    public static final String SERIES = "series ";

    /** Each cell's years spent degraded. */
    public static final String DEGRADED = "degraded";

    /** From, to and people, for each pair of cells between which anyone moved. */
    public static final String MOVES = "moves";

    /** See {@link SourceSinkTally}. */
    public static final String ROLES = "roles";

    public static final String VERDICTS = "verdicts";

    /** The {@link MeasureColumn#place}s that were bare from the start, if any were. */
    static final String BARE = "bare";

    /** See {@link WeatherChecksum}. */
    static final String WEATHER = "weather";

    /** Each kind of warning that it has is an empty part, whose name is this and the kind's key. */
    static final String WARNING = "warning ";

    public boolean failed() {
        return !failure.isEmpty();
    }

    public double[] part(String name) {
        return parts.getOrDefault(name, new double[0]);
    }

    /** NaN where the run has no such value. */
    public double value(MeasureColumn column) {
        return failed() ? Double.NaN : part(OUTCOMES)[column.index()];
    }

    /** The same for statistics. Land that was bare from the start cannot be damaged, so it has no measure of damage. */
    public double comparable(MeasureColumn column) {
        return column.measure().isDamage() && wasBare(column) ? Double.NaN : value(column);
    }

    public List<RunWarning.Kind> warnings() {
        return Arrays.stream(RunWarning.Kind.values())
                .filter(kind -> parts.containsKey(WARNING + kind.key()))
                .toList();
    }

    public boolean hadSameWeatherAs(MemberResult other) {
        return WeatherChecksum.agree(part(WEATHER), other.part(WEATHER));
    }

    /** Whether a column's region had too little biomass at the start for a collapse to be counted. */
    public boolean wasBare(MeasureColumn column) {
        return Arrays.stream(part(BARE)).anyMatch(place -> place == column.place());
    }

    public double start() {
        return part(SPAN)[0];
    }

    public double end() {
        return part(SPAN)[1];
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter().integer(run).text(failure);
        parts.forEach((name, values) -> out.text(name).numbers(values));
        return out.toBytes();
    }

    public static MemberResult fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        MemberResult result = new MemberResult(in.integer(), in.text(), new LinkedHashMap<>());
        while (in.hasMore()) {
            result.parts.put(in.text(), in.numbers());
        }
        return result;
    }
}
