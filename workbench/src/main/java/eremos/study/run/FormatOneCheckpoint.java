package eremos.study.run;

import eremos.common.state.BinaryReader;
import eremos.common.state.SavedState;
import eremos.land.Landscape;
import eremos.study.output.MapRecorder;
import eremos.study.output.MapTimeSeries;
import eremos.study.scenario.Scenario;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Migrates the writers' sections of a checkpoint of format 1, whose values have positions and no names. The order of reading
 * is that format, so nothing here changes when the model gains a quantity.
 */
final class FormatOneCheckpoint {
    private static final List<String> STATES =
            List.of("time", "year", "rain_mm", "biomass_t_km2", "cover", "degraded_share", "people", "people_km2");
    private static final List<String> FLOWS = List.of(
            "harvest_t_km2",
            "births",
            "deaths",
            "famine_deaths",
            "settlers",
            "immigrants",
            "emigrants",
            "moved",
            "trapped");

    private final SavedState state;
    private final Scenario scenario;
    private final Landscape landscape;

    private FormatOneCheckpoint(SavedState state, Scenario scenario) {
        this.state = state;
        this.scenario = scenario;
        landscape = scenario.setup().landscape();
    }

    /** Adds the named entries to a state that holds the old sections. */
    static void migrate(SavedState state, Scenario scenario) {
        FormatOneCheckpoint old = new FormatOneCheckpoint(state, scenario);
        for (BinaryReader in = new BinaryReader(state.bytes("files")); in.hasMore(); ) {
            state.group("files/" + in.text()).putCounts("length", in.count()).putCounts("checksum", in.count());
        }
        old.series();
        state.putCounts("maps/records", old.afterRain("maps", "maps").integer());
        state.put(
                "maps/variables",
                String.join("\n", old.landscape.model().fieldNames()) + "\nbiomass_t_km2\npeople_km2\nrain_mm");
        old.frames();
        if (state.has("geotiff")) {
            for (BinaryReader in = old.afterRain("geotiff", "geotiff"); in.hasMore(); ) {
                state.putNumbers("geotiff/maps/" + in.text(), in.numbers());
            }
        }
    }

    /** Each section begins with the rain since its writer's last sample. */
    private BinaryReader afterRain(String section, String group) {
        BinaryReader in = new BinaryReader(state.bytes(section));
        state.group(group).putNumbers("rain", in.numbers()).putNumbers("rain_since", in.number());
        return in;
    }

    private void series() {
        BinaryReader in = afterRain("series", "series");
        double[] totals = in.numbers();
        FLOWS.forEach(flow -> state.putNumbers("series/totals/" + flow, totals[FLOWS.indexOf(flow)]));
        List<String> names = new ArrayList<>(STATES);
        names.addAll(FLOWS);
        landscape.model().fieldNames().forEach(field -> names.add("mean_" + field));
        // The biomass of the whole landscape comes again, before that of each region.
        names.add("biomass_t_km2");
        scenario.setup().regions().forEach(region -> names.add(region.name() + ".biomass_t_km2"));
        List<double[]> rows = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            rows.add(DoubleStream.concat(DoubleStream.of(in.numbers()), DoubleStream.of(in.numbers()))
                    .toArray());
        }
        names.forEach(name -> state.putNumbers("series/columns/" + name, rows, row -> row[names.indexOf(name)]));
    }

    private void frames() {
        BinaryReader in = afterRain("film", "frames");
        double[] times = in.numbers();
        state.putNumbers("frames/times", times);
        Set<String> mapped =
                new MapRecorder(scenario).maps.stream().map(map -> map.name).collect(Collectors.toSet());
        for (int patches = 0; in.hasMore(); ) {
            String name = in.text().substring("a map of ".length());
            boolean isMap = mapped.remove(name);
            // The lowest and the highest value are worked out again.
            in.number();
            in.number();
            int pixels = MapTimeSeries.pixels(isMap ? landscape.grid() : landscape.solvedGrid());
            ByteBuffer values = ByteBuffer.allocate(Float.BYTES * pixels * times.length);
            while (values.hasRemaining()) {
                values.putInt(in.integer());
            }
            state.put(isMap ? "frames/maps/" + name : "frames/patches/" + patches++, values.array());
        }
    }
}
