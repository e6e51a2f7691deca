package eremos.study.earlywarning;

import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import java.util.function.IntToDoubleFunction;

/**
 * When an early warning counts as given. Each year, a signal's trend is measured on the years so far, and nothing
 * later. A run is judged on the years from {@code horizonYears} to {@code leadYears} before its collapse, or before its
 * end if it had none, so that true and false alarms have the same time in which to occur.
 *
 * @param tau the trend at which the alarm is raised
 * @param recordYears the shortest record on which a trend is measured
 */
public record AlarmRule(double tau, int horizonYears, int leadYears, int recordYears) {
    /**
     * How a signal behaved in a run.
     *
     * @param lastTau its trend over the whole record before the collapse or the end
     * @param highestTau its greatest trend in the years judged; NaN if there were none
     * @param noticeYears how long before the collapse or the end the alarm was first raised; NaN if it never was
     */
    public record Verdict(double lastTau, double highestTau, double noticeYears) {
        public boolean wasRaised() {
            return !Double.isNaN(noticeYears);
        }
    }

    public static AlarmRule read(Value value) {
        Section section = value.section("tau", "horizon_years", "lead_years", "record_years");
        int horizon = section.get("horizon_years", 25).whole(1, 1000);
        return new AlarmRule(
                section.get("tau", 0.6).number(Range.of(-1, 1)),
                horizon,
                section.get("lead_years", Math.min(5, horizon)).whole(1, horizon),
                section.get("record_years", 20).whole(16, 10_000));
    }

    /**
     * Judges a signal.
     *
     * @param trend its tau on the first so many yearly values
     * @param values how many there are before the collapse or the end
     * @param years from the first of them to the collapse or the end
     */
    Verdict judge(IntToDoubleFunction trend, int values, double years) {
        double highest = Double.NaN;
        double notice = Double.NaN;
        for (int year = (int) Math.max(recordYears - 1, Math.ceil(years - horizonYears));
                year <= years - leadYears;
                year++) {
            double now = trend.applyAsDouble(year + 1);
            highest = Double.isNaN(highest) || now > highest ? now : highest;
            notice = Double.isNaN(notice) && now >= tau ? years - year : notice;
        }
        return new Verdict(values < recordYears ? Double.NaN : trend.applyAsDouble(values), highest, notice);
    }
}
