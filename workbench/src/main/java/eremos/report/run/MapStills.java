package eremos.report.run;

import eremos.report.chart.ColourScale;
import eremos.report.chart.Figure;
import eremos.report.map.MapRows;
import eremos.study.output.MapRecorder;
import eremos.study.output.MapTimeSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Still pictures of a run's maps and patches: at the start, at the worst time, and at the end. */
final class MapStills {
    private static final String PATCHES = "patches";
    private static final int WIDTH = 900;

    private final RecordedMaps recorded;
    private final MapRecorder recorder;

    MapStills(RecordedMaps recorded) {
        this.recorded = recorded;
        recorder = recorded.recorder();
    }

    /** Of each map, and then of the patches. The number keeps fields such as N and n apart where file names have no letter case. */
    static List<String> names(MapRecorder recorder) {
        List<String> names = new ArrayList<>();
        recorder.maps.forEach(map -> names.add("map-" + (names.size() + 1) + "-" + map.name));
        if (!recorder.patches.isEmpty()) {
            names.add(PATCHES);
        }
        return names;
    }

    /** In the order of their names. */
    List<Supplier<Figure>> figures() {
        List<Supplier<Figure>> figures = new ArrayList<>();
        if (recorded.isEmpty()) {
            return figures;
        }
        List<String> names = names(recorder);
        for (MapTimeSeries map : recorder.maps) {
            String name = names.get(figures.size());
            figures.add(() -> map(name, map));
        }
        if (!recorder.patches.isEmpty()) {
            figures.add(this::patches);
        }
        return figures;
    }

    private Figure map(String name, MapTimeSeries map) {
        List<MapRows.Frame> frames = Arrays.stream(recorded.stillFrames())
                // No period ends at the start.
                .map(frame -> map.coversPeriod ? Math.min(Math.max(1, frame), recorder.times.size() - 1) : frame)
                .distinct()
                .mapToObj(frame -> new MapRows.Frame(recorded.label(frame, map.coversPeriod), map.frame(frame)))
                .toList();
        return new MapRows(recorded.base(map), WIDTH)
                .row(map.title, map.unit, RecordedMaps.scale(map), frames)
                .figure(name, map.title, "");
    }

    /** One patch has its times side by side. Several have a row for each time. */
    private Figure patches() {
        String title = "Plants on the ground";
        List<MapTimeSeries> patches = recorder.patches;
        List<MapRows.Frame> frames = new ArrayList<>();
        for (int frame : recorded.stillFrames()) {
            String time = recorded.label(frame, false);
            patches.forEach(patch -> frames.add(
                    new MapRows.Frame(patches.size() == 1 ? time : patch.title + "\n" + time, patch.frame(frame))));
        }
        int across = patches.size() == 1 ? frames.size() : patches.size();
        MapRows rows = new MapRows(recorded.patchBase(), across > 3 ? 1200 : WIDTH);
        ColourScale scale = recorded.patchScale();
        for (int first = 0; first < frames.size(); first += across) {
            rows.row(first == 0 ? title : "", patches.get(0).unit, scale, frames.subList(first, first + across));
        }
        return rows.figure(PATCHES, title, "");
    }
}
