package eremos.playback;

import eremos.events.Event;
import eremos.input.Numbers;
import eremos.input.Value;
import eremos.output.Layer;
import eremos.people.Settlement;
import eremos.report.Words;
import eremos.scenario.Change;
import eremos.simulation.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts events, states and the difference between two futures into words. */
public final class Sentences {
    /** Futures that differ by less than this share are said to be alike. */
    private static final double SLIGHT = 0.005;

    private Sentences() {}

    public static String side(View view, int side) {
        if (!view.forked()) {
            return "";
        }
        return side == 0 ? "What happened" : "What if";
    }

    /** What an event does, without when it begins. */
    public static String event(Edit event, List<Dial> dials, int start) {
        String what = Arrays.stream(Event.Kind.values())
                .filter(kind -> event.get(key(kind)).isPresent())
                .map(kind -> action(
                        kind, event.number(key(kind)).orElse(0), event.get("at").isPresent()))
                .findFirst()
                .orElseGet(() -> event.settings().stream()
                        .map(change -> setting(change, dials))
                        .collect(Collectors.joining("; ")));
        double years = event.until(start) - event.from(start);
        return what
                + event.get("region").map(Sentences::where).orElse("")
                + (years > 0 && Double.isFinite(years) ? ", for " + Words.count(years, "year", "years") : "");
    }

    private static String key(Event.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static String action(Event.Kind kind, double amount, boolean instant) {
        String rate = instant ? "" : " a year";
        return switch (kind) {
            case RAIN_FACTOR -> Words.percent(Math.abs(1 - amount)) + (amount > 1 ? " more rain" : " less rain");
            case SETTLERS_KM2 -> Words.count(amount, "settler", "settlers") + " per km²" + rate;
            case AID_T_PER_PERSON -> "Aid of " + Words.amount(amount) + " t a person";
            case PLAN -> "A planting plan";
            case FENCE -> "A fence";
            case CLEAR -> Words.percent(amount) + " cleared" + rate;
            case SOW_T_KM2 -> Words.amount(amount) + " t/km² planted" + rate;
        };
    }

    private static String setting(Change change, List<Dial> dials) {
        Object value = new Value(change.value(), "").understood();
        for (Dial dial : dials) {
            if (dial.key().equals(change.key()) && value instanceof Double number) {
                return dial.label() + " set to " + measure(dial.factor() * number, dial.unit());
            }
        }
        return change.key() + " set to " + (value instanceof Double number ? Numbers.rounded(number, 6) : value);
    }

    public static String measure(double value, String unit) {
        return Words.amount(value) + (unit.isEmpty() || unit.startsWith("%") ? "" : " ") + unit;
    }

    private static String where(Object region) {
        if (region instanceof Map<?, ?> keys) {
            return keys.get("cells") instanceof List<?> cells
                    ? " in " + Words.count(cells.size(), "cell", "cells")
                    : " in part of the land";
        }
        return " in " + region;
    }

    /** The state that is shown, or in a fork how the what-if differs. */
    public static String summary(View view) {
        double time =
                Math.min(view.actual().frame().time(), view.edited().frame().time());
        if (!view.forked()) {
            return state(view.actual(), time);
        }
        if (view.actual().script().equals(view.edited().script())) {
            return "The two futures are the same so far. Change something, then play: both get the same weather.";
        }
        int parting = view.actual().script().agreesUntil(view.edited().script());
        return time <= parting
                ? "The two futures part in " + Words.instant(parting) + ". Play to see how they differ."
                : difference(view.actual(), view.edited(), parting, time);
    }

    private static String state(Course course, double time) {
        Rows rows = course.rows();
        Setup setup = course.scenario().setup();
        List<String> parts = new ArrayList<>();
        parts.add("plants weigh " + tonnes(rows.at(Layer.BIOMASS, time)) + " t/km²");
        parts.add(
                MapLayer.isPlot(setup)
                        ? "cover " + Words.percent(rows.at("cover", time)) + " of the ground"
                        : Words.percent(rows.at("degraded_share", time)) + " of the land is degraded");
        if (setup.settlement().kind() != Settlement.Kind.NONE) {
            parts.add(people(rows.at("people", time)) + " people live here");
        }
        return "In " + Words.instant(time) + ", " + listed(parts) + ".";
    }

    private static String difference(Course actual, Course whatIf, int parting, double time) {
        Rows was = actual.rows();
        Rows would = whatIf.rows();
        double before = was.at(Layer.BIOMASS, time);
        double after = would.at(Layer.BIOMASS, time);
        List<String> parts = new ArrayList<>();
        if (tonnes(before).equals(tonnes(after)) || Math.abs(after - before) < SLIGHT * before) {
            parts.add("about the same vegetation (" + tonnes(after) + " t/km²)");
        } else {
            String share =
                    after < 10 * before && before >= 1 ? Words.percent(Math.abs(after / before - 1)) + " " : "far ";
            parts.add(share + (after > before ? "more" : "less") + " vegetation (" + tonnes(after) + " against "
                    + tonnes(before) + " t/km²)");
        }
        Setup setup = actual.scenario().setup();
        String ground = MapLayer.isPlot(setup) ? "cover" : "degraded_share";
        String groundAfter = Words.percent(would.at(ground, time));
        String groundBefore = Words.percent(was.at(ground, time));
        if (!groundAfter.equals(groundBefore)) {
            parts.add(groundAfter + (MapLayer.isPlot(setup) ? " of its ground covered" : " of its land degraded")
                    + " (against " + groundBefore + ")");
        }
        gap(would.at("people", time) - was.at("people", time)).ifPresent(gap -> parts.add(gap + " people"));
        List<String> flows = new ArrayList<>();
        gap(would.sum("famine_deaths", parting, time) - was.sum("famine_deaths", parting, time))
                .ifPresent(gap -> flows.add(gap + " have died of famine"));
        gap(would.sum("emigrants", parting, time) - was.sum("emigrants", parting, time))
                .ifPresent(gap -> flows.add(gap + " have left the region"));
        return "In " + Words.instant(time) + " the what-if has " + listed(parts)
                + (flows.isEmpty() ? "." : "; since " + Words.instant(parting) + ", " + listed(flows) + ".");
    }

    private static Optional<String> gap(double people) {
        return Math.abs(people) < 0.5
                ? Optional.empty()
                : Optional.of(people(Math.abs(people)) + (people > 0 ? " more" : " fewer"));
    }

    /** To three digits, which is more than a model of people can promise. */
    public static String people(double count) {
        return Numbers.grouped(Double.parseDouble(Numbers.rounded(count, 3)));
    }

    /** Traces count as nothing. */
    public static String tonnes(double biomass) {
        return Words.amount(biomass >= 10 ? Math.rint(biomass) : Math.rint(10 * biomass) / 10);
    }

    private static String listed(List<String> parts) {
        int last = parts.size() - 1;
        return last == 0 ? parts.get(0) : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }
}
