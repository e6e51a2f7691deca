package eremos.agents.livelihood;

import java.util.List;

/** The names that every livelihood file may use, by what they describe. docs/livelihood-files.md gives their meanings. */
public final class Symbols {
    public static final String MEMBERS = "members";
    public static final String AT_HOME = "at_home";
    public static final String YEARS_HERE = "years_here";
    public static final String HAS_MOVED = "has_moved";
    /** With a type's name after it, 1 for the households of that type. */
    public static final String IS = "is_";

    public static final String RAIN = "rain";
    public static final String RAIN_LAST_YEAR = "rain_last_year";
    public static final String RAIN_NORMAL = "rain_normal";
    public static final String TICK_YEARS = "tick_years";

    /** After a value of a cell, that value in the cell to which a household might move. */
    public static final String THERE = "_there";

    public static final String KM = "km";
    public static final String KIN_THERE = "kin_there";
    public static final String TONNES_NEARER = "tonnes_nearer";
    public static final String ARRIVING = "arriving";

    static final List<String> OF_HOUSEHOLD = List.of(MEMBERS, AT_HOME, YEARS_HERE, HAS_MOVED);
    static final List<String> OF_ROUTE = List.of(KM, KIN_THERE, TONNES_NEARER, ARRIVING);
    static final List<String> OF_CELL = List.of(
            "biomass",
            RAIN,
            RAIN_LAST_YEAR,
            RAIN_NORMAL,
            "people_km2",
            "aid",
            "fed",
            "year",
            "month",
            TICK_YEARS,
            "cell_km2",
            "cell_people",
            "first_people",
            "people_away",
            "fenced",
            "new_fence",
            "fenced_biomass",
            "households_per_agent",
            "max_harvest_rate");

    private Symbols() {}

    /** Whether it describes the way from one cell to another, and neither cell alone. */
    public static boolean isOfRoute(String name) {
        return OF_ROUTE.contains(name);
    }

    public static boolean isThere(String name) {
        return name.endsWith(THERE) && !isOfRoute(name);
    }

    /** The name without its {@link #THERE}, if it is a value of a destination. */
    public static String here(String name) {
        return isThere(name) ? name.substring(0, name.length() - THERE.length()) : name;
    }
}
