package eremos.formats.table;

/**
 * Writes an option in a message as the user would give it: as a flag, or as a scenario key.
 *
 * @param key the scenario's key that holds the options, such as climate.rain; empty on the command line
 */
public record OptionSpelling(String key) {
    public String how(String option, String value) {
        if (key.isEmpty()) {
            return "--" + option.replace('_', '-') + " " + quoted(value);
        }
        String yaml = value.matches("[-\\d.]+(,[-\\d.]+)+") ? "[" + value + "]" : value;
        return "'" + option + ": " + yaml + "' (or --set " + quoted(key + "." + option + "=" + yaml) + ")";
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w.,:=/-]+") ? argument : '"' + argument + '"';
    }
}
