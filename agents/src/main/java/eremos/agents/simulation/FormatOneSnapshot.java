package eremos.agents.simulation;

import eremos.common.state.BinaryReader;
import eremos.common.state.SavedState;
import eremos.land.Landscape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Migrates the snapshot in a checkpoint of format 1, whose values have positions and no names. The order of reading is
 * that format, so nothing here changes when the model gains a quantity.
 */
final class FormatOneSnapshot {
    private static final List<String> BUDGET =
            List.of("start_biomass", "start_water", "rained", "seeded", "sown", "cleared");
    private static final List<String> LAND_FLOWS =
            List.of("growth", "dieback", "clipped_biomass", "clipped_water", "harvest", "planted");
    private static final List<String> PEOPLE_FLOWS =
            List.of("births", "deaths", "famine_deaths", "settlers", "immigrants", "emigrants", "moved", "trapped");
    private static final List<String> OUTCOME =
            List.of("biomass_years", "years", "lowest", "lowest_at", "collapsed_at", "recovered_at");

    private record Stay(int cell, double since, long before) {}

    private record Agent(long stay, long id, int members, boolean mover) {}

    private final BinaryReader in;

    private FormatOneSnapshot(BinaryReader in) {
        this.in = in;
    }

    /** Reads on from the version number, which is 1, or 2 if the recent biomass and the solver's warnings follow the land. */
    static SavedState migrate(BinaryReader in, int version, Landscape landscape) {
        FormatOneSnapshot reader = new FormatOneSnapshot(in);
        SavedState out = new SavedState().putNumbers("time", in.number());
        out.putCounts("ticks_done", in.count()).putCounts("ticks_before", in.count());
        reader.land(out.group("land"), landscape);
        for (int period = 0, periods = version > 1 ? in.integer() : 0; period < periods; period++) {
            SavedState recent = out.group("recent/" + period).putNumbers("years", in.number());
            recent.putCounts("seasonal", in.flag() ? 1 : 0).putNumbers("biomass_years", in.numbers());
        }
        for (int left = version > 1 ? in.integer() : 0; left > 0; left--) {
            out.put("land/warnings/" + in.text(), "");
        }
        out.putNumbers("reference", in.numbers()).put("people_kind", in.text());
        if (out.text("people_kind").endsWith("households")) {
            reader.households(out.group("people"));
        } else if (out.text("people_kind").endsWith("lumped")) {
            out.putNumbers("people/density", in.number());
            double[] totals = in.numbers();
            PEOPLE_FLOWS.forEach(flow -> out.putNumbers("people/totals/" + flow, totals[PEOPLE_FLOWS.indexOf(flow)]));
            out.putNumbers("people/trapped_years", in.number());
        }
        out.putNumbers(
                "degraded_years",
                IntStream.range(0, landscape.grid().cells())
                        .mapToDouble(cell -> in.number())
                        .toArray());
        for (int place = 0, places = in.integer(); place < places; place++) {
            String region = in.text();
            SavedState outcome = out.group(place == 0 ? "landscape" : "regions/" + region);
            BinaryReader values = new BinaryReader(in.bytes());
            OUTCOME.forEach(name -> outcome.putNumbers(name, values.number()));
        }
        return out;
    }

    private void land(SavedState out, Landscape landscape) {
        List.of("fields", "grid", "patches").forEach(part -> out.put("shape/" + part, in.text()));
        landscape.shape().forEach(out.group("shape")::expect);
        landscape.model().fieldNames().forEach(field -> out.putNumbers("fields/" + field, in.numbers()));
        BUDGET.forEach(name -> out.putNumbers(name, in.number()));
        List<double[]> flows = new ArrayList<>();
        List<double[]> steps = new ArrayList<>();
        while (flows.size() < landscape.solvedGridCount()) {
            flows.add(in.numbers());
            steps.add(new double[] {in.number(), in.number(), (double) in.count(), (double) in.count()});
        }
        List<String> names = new ArrayList<>(LAND_FLOWS);
        landscape.model().water().losses().keySet().forEach(loss -> names.add("loss " + loss));
        IntStream.range(0, Math.min(names.size(), flows.get(0).length))
                .forEach(i -> out.putNumbers("solver/flows/" + names.get(i), flows, values -> values[i]));
        List<String> stepNames = List.of("step", "step_after_change", "accepted", "rejected");
        stepNames.forEach(name -> out.putNumbers("solver/" + name, steps, values -> values[stepNames.indexOf(name)]));
        out.putNumbers("last_rain", in.numbers()).putCounts("seed_fall", in.flag() ? 1 : 0);
        List.of("rain", "fertility", "harvest").forEach(input -> out.putNumbers("inputs/" + input, in.numbers()));
    }

    private void households(SavedState out) {
        out.putNumbers("weight", in.number()).putCounts("next_id", in.count()).putNumbers("unsettled", in.number());
        out.putCounts("members", in.counts()).putCounts("first_members", in.counts());
        PEOPLE_FLOWS.forEach(flow -> out.putCounts("totals/" + flow, in.counts()));
        out.putNumbers("trapped_years", in.numbers());
        List<Stay> stays = new ArrayList<>();
        List<Agent> agents = new ArrayList<>();
        // Those in the region come first, and then those who have left it.
        agents(stays, agents);
        agents(stays, agents);
        out.group("households")
                .putCounts("stay_cell", stays, Stay::cell)
                .putNumbers("stay_since", stays, Stay::since)
                .putCounts("stay_before", stays, Stay::before)
                .putCounts("id", agents, Agent::id)
                .putCounts("members", agents, Agent::members)
                .putCounts("mover", agents, agent -> agent.mover ? 1 : 0)
                .putCounts("stay", agents, Agent::stay);
        // Six numbers for each cell's livelihood follow, which the next tick works out again.
        for (int left = in.flag() ? 6 * out.counts("members").length : 0; left > 0; left--) {
            in.number();
        }
    }

    private void agents(List<Stay> stays, List<Agent> agents) {
        for (int left = in.integer(); left > 0; left--) {
            long stay = in.integer();
            for (int added = in.integer(); added > 0; added--) {
                stays.add(new Stay(in.integer(), in.number(), stay));
                stay = stays.size() - 1L;
            }
            agents.add(new Agent(stay, in.count(), in.integer(), in.flag()));
        }
    }
}
