package eremos.study.experiment;

import eremos.agents.quantities.Measure;
import eremos.agents.simulation.RunWarning;
import eremos.common.state.BinaryReader;
import eremos.common.state.BinaryWriter;
import eremos.study.earlywarning.AlarmRule;
import eremos.study.earlywarning.EarlyWarningSignal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All that is kept of one run.
 *
 * @param failure why it failed, or empty if it did not
 * @param parts named rows of numbers; a failed run has none
 */
public record MemberResult(int run, String failure, Map<String, double[]> parts) {
    /** Each measure is a part whose name is this and its own, with a value for each {@link MeasureColumn#place}. */
    static final String MEASURE = "measure ";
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

    /** Each early-warning signal is a part whose name is this and its key. See {@link AlarmRule.Verdict}. */
    static final String SIGNAL = "signal ";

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

    /** NaN where the run has no such value: it failed, say, or an older release made it. */
    public double value(MeasureColumn column) {
        double[] byPlace = part(MEASURE + column.measure().name());
        return byPlace.length == 0 ? Double.NaN : byPlace[column.place()];
    }

    public AlarmRule.Verdict verdict(EarlyWarningSignal signal) {
        double[] values = part(SIGNAL + signal.key());
        return values.length == 0
                ? new AlarmRule.Verdict(Double.NaN, Double.NaN, Double.NaN)
                : new AlarmRule.Verdict(values[0], values[1], values[2]);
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
        BinaryWriter out = new BinaryWriter().integer(run).text(failure);
        parts.forEach((name, values) -> out.text(name).numbers(values));
        return out.toBytes();
    }

    public static MemberResult fromBytes(byte[] bytes) {
        BinaryReader in = new BinaryReader(bytes);
        MemberResult result = new MemberResult(in.integer(), in.text(), new LinkedHashMap<>());
        while (in.hasMore()) {
            result.parts.put(in.text(), in.numbers());
        }
        result.nameFormatOneParts();
        return result;
    }

    /** Format 1 kept all measures in one part, region by region, and all signals in another. These lists are that format. */
    private void nameFormatOneParts() {
        double[] outcomes = parts.remove("outcomes");
        List<Measure> measures = Measure.ORIGINAL;
        for (int i = 0; outcomes != null && i < measures.size(); i++) {
            IntStream places = IntStream.iterate(i, at -> at < outcomes.length, at -> at + measures.size());
            parts.put(
                    MEASURE + measures.get(i).name(),
                    places.mapToDouble(at -> outcomes[at]).toArray());
        }
        double[] verdicts = parts.remove("verdicts");
        List<String> signals =
                List.of("variance", "autocorrelation", "spatial_variance", "spatial_skewness", "moran", "biomass_loss");
        for (int i = 0; verdicts != null && i < signals.size(); i++) {
            parts.put(SIGNAL + signals.get(i), Arrays.copyOfRange(verdicts, 3 * i, 3 * i + 3));
        }
    }
}
