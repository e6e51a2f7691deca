package eremos.agents.livelihood;

import eremos.common.expression.LookupTable;
import eremos.common.input.InputFile;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import java.util.List;
import java.util.Map;

/** The built-in livelihood {@code lucdm}, with the curves and the destination rule that a scenario may replace. */
public final class Lucdm {
    public static final InputFile FILE = InputFile.builtIn("livelihoods/lucdm.yaml");

    /** The destination rules that have a name. */
    public static final List<String> DESTINATIONS = List.of("gravity", "outside", "radiation");

    /** What a destination rule of the user's own may use. */
    public static final List<String> DESTINATION_SYMBOLS = List.of(
            "x_here",
            "x_there",
            "tonnes_here",
            "tonnes_there",
            "tonnes_nearer",
            "people_here",
            "people_there",
            "km",
            "range_km");

    private static final YamlNode DOCUMENT = YamlParser.read(FILE);

    /** As its file has it. */
    public static final Livelihood USUAL = new LivelihoodReader(FILE, DOCUMENT).livelihood(List.of(), List.of());

    private Lucdm() {}

    public static boolean is(Livelihood livelihood) {
        return livelihood.file().equals(FILE);
    }

    /** {@code destination} is one of {@link #DESTINATIONS}, or a valid formula in {@link #DESTINATION_SYMBOLS}. */
    public static Livelihood with(String destination, Map<String, LookupTable> curves) {
        if (destination.equals("gravity") && USUAL.tables().entrySet().containsAll(curves.entrySet())) {
            return USUAL;
        }
        LivelihoodReader reader = new LivelihoodReader(FILE, DOCUMENT);
        reader.replaceTables(curves);
        if (DESTINATIONS.contains(destination)) {
            reader.replaceTerm("destination", destination);
        } else {
            // In people.destination an infinite weight outweighs all others, and one that is no number rules the cell
            // out.
            reader.replaceTerm("destination", "min(" + destination + ", 1e290)");
            reader.replaceTerm("better", "positive(x_there - x) * positive(destination)");
        }
        return reader.livelihood(List.of(), List.of());
    }
}
