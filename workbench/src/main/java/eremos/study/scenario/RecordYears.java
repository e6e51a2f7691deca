package eremos.study.scenario;

import eremos.common.rain.RecordedYear;
import eremos.formats.weather.GapPolicy;
import eremos.formats.weather.RainRecord;
import eremos.study.scenario.ClimateReader.Years;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The years of a rain record that a run can use.
 *
 * @param span the years that the record's dates cover from end to end
 * @param usable the years that are complete, or whose gaps have been filled
 */
record RecordYears(RainRecord record, Years span, NavigableMap<Integer, RecordedYear> usable) {
    static RecordYears of(RainRecord record, @Nullable GapPolicy gaps) {
        Years span = record.firstWhole() <= record.lastWhole()
                ? new Years(record.firstWhole(), record.lastWhole())
                : new Years(record.years().firstKey(), record.years().lastKey());
        return new RecordYears(record, span, record.withoutGaps(Objects.requireNonNullElse(gaps, GapPolicy.SKIP)));
    }

    int first() {
        return record.years().firstKey();
    }

    int last() {
        return record.years().lastKey();
    }

    NavigableMap<Integer, RecordedYear> usableInSpan() {
        return usable.subMap(span.first(), true, span.last(), true);
    }

    int[] gapsIn(Years years) {
        return years.where(year -> record.coverage(year) < 1);
    }
}
