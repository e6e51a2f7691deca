package eremos.study.folder;

import eremos.study.folder.FolderClaim.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Recognises Eremos's files in a folder that has no record, as those of release 0.1.0 have none. A file counts if the
 * folder has the summary of a command that wrote such a name, and the file begins as that command's did. The names here
 * are those of that release, and no later one is to be added.
 */
public final class UnrecordedFiles {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int SUMMARY_BYTES = 4 << 20;

    private static final String PAGE = "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=";

    /** Java writes no chunk between the header and the pixels, and compresses at a level that few other programs use. */
    private static final String PICTURE = "\\x89PNG.{33}IDATx\\^";

    private static final String MAPS = "CDF\\x02.{0,400}Eremos \\d";
    private static final String SUMMARY = "\\{\n  \"format\": 1,\n  \"version\": \"";
    private static final String SCENARIO = "format: 1\ntitle: ";
    private static final String RUNS_TABLE = "run,replicate,arm,seed,status,";

    /** The varied keys, with which a table's heading may start. */
    private static final String KEYS = "([^\n]*,)?";

    private final Path folder;
    private final List<WrittenFile> entries = new ArrayList<>();
    private Kind kind = Kind.RUNS;

    private UnrecordedFiles(Path folder) {
        this.folder = folder;
    }

    static List<WrittenFile> in(Path folder) throws IOException {
        UnrecordedFiles files = new UnrecordedFiles(folder);
        files.run();
        files.experiment();
        files.plant();
        files.analyses();
        return files.entries;
    }

    /** Whether a file that stands by itself is a page or a picture that Eremos made. */
    public static boolean isPageOrPicture(Path file) throws IOException {
        return begins(file, PAGE + "|" + PICTURE);
    }

    private void run() throws IOException {
        if (!result(Kind.RUNS, "run.json", SUMMARY)) {
            return;
        }
        copies("run.json");
        add("series.csv", "time,year,rain_mm,biomass_t_km2,cover,degraded_share,");
        add("maps.nc", MAPS);
        add("moves.csv", "year,from,to,people,time,from_row,");
        add("indicators.csv", "time,row,column,cover,mean,");
        add("checkpoint.bin", "Eremos checkpoint\n");
        add("checkpoint.bin.part", "Eremos checkpoint\n");
        add("runs.csv", RUNS_TABLE);
        figures("rain|biomass|people|migration|ground|harvest|patches|map-\\d+-\\w+");
        List<String> layers = new ArrayList<>(List.of("biomass_t_km2", "people_km2", "rain_mm"));
        found(",mean_(\\w+)", "series.csv", HEAD_BYTES).forEach(field -> layers.add(field.group(1)));
        String tiff = "(" + String.join("|", layers) + ")(-\\d+)?\\.tif";
        addAll("geotiff", tiff, "II\\*\\x00\\x08\\x00\\x00\\x00..\\x00\\x01\\x03\\x00");
        addAll("geotiff", tiff + "\\.aux\\.xml", "<PAMDataset><SRS>");
    }

    private void experiment() throws IOException {
        kind = Kind.RUNS;
        // The journal is written first, so a process that was killed at its start may have left no summary.
        add("journal.bin", "Eremos journal, format ");
        if (!result(Kind.RUNS, "experiment.json", SUMMARY)) {
            return;
        }
        copies("experiment.json");
        add("runs.csv", RUNS_TABLE);
        add("summary.csv", KEYS + "arm,runs,failed,mean_biomass_t_km2,mean_biomass_t_km2_low,");
        add("differences.csv", KEYS + "contrast,arm,baseline,outcome,pairs,");
        add("bands.csv", KEYS + "arm,variable,time,runs,mean,q05,");
        add("survival.csv", KEYS + "arm,event,years,at_risk,");
        add("sensitivity.csv", "arm,outcome,key,samples,");
        add("places.csv", "name,arm,baseline,place,cells,");
        add("flows.csv", "from,to,people\n");
        add("warnings.csv", "run,signal,collapsed,tau,");
        add("warning-scores.csv", "signal,arm,collapses,other_runs,");
        add("spark.log", "[\\d-]{10}[ T][\\d:]{8},\\d{3} [A-Z]+ ");
        figures("ensemble-((effects|response|sensitivity)-\\d+|fan-(biomass|people|degraded)|risk-(map|difference)"
                + "|survival-(collapse|recovery)|warning-(rates|curves)|flows|places|place-effects|profile)");
    }

    private void plant() throws IOException {
        if (!result(Kind.PLANT, "planting.json", "\\{\n  \"version\": \"[^\n]*\n  \"status\": ")) {
            return;
        }
        add("plan.nc", MAPS);
        add("target.nc", MAPS);
        add("replay.yaml", SCENARIO);
        if (add("uncontrolled.yaml", SCENARIO)) {
            String inputs = "(?<=\")inputs/[^\"/\n]+|(?<=[ \\[])inputs/[\\w .-]+";
            for (MatchResult input : found(inputs, "uncontrolled.yaml", SUMMARY_BYTES)) {
                add(input.group(), "");
                projection(input.group());
            }
        }
        if (add("trials.yaml", SCENARIO + "The plan under random rain")) {
            entries.add(WrittenFile.folder("trials", kind, Kind.RUNS));
        }
        String cases = "\n    \"(\\w[\\w.-]*)\": \\{\n      \"version\"";
        for (MatchResult name : found(cases, "planting.json", SUMMARY_BYTES)) {
            entries.add(WrittenFile.folder("cases/" + name.group(1), kind, Kind.PLANT));
        }
        figures("overview|plan|afterwards|cases|misfit|misfit-later|biomass-later|work|trade-off|search");
    }

    private void analyses() throws IOException {
        if (result(Kind.STATES, "states.json", "\\{\n  \"states\": ")) {
            figures("(dispersion|speed)-\\d+");
        }
        if (result(Kind.BRANCHES, "branches.json", "\\{\n  \"varied\": ")) {
            figures("branches-\\d+-\\w+");
        }
        if (result(Kind.HYSTERESIS, "hysteresis.csv", "value,direction,biomass_t_km2,cover,")) {
            figures("hysteresis");
        }
        if (result(Kind.VALIDATE, "validation.json", "\\{\n  \"results\": \\[ \\{\n    \"paper\": ")) {
            add("validation.md", "Of \\d+ results: ");
            figures("kraenkel-(fold|hysteresis)|kinast-(2|3a|3b|4-150|4-300|5|6a)|liang-[23467]|wang-[12]-(sand|clay)"
                    + "|hellden-(logistic|no-erosion|erosion|drought)");
        }
    }

    /** Whether the folder has a command's summary. If so, the files that are added next are of that result. */
    private boolean result(Kind of, String summary, String beginning) throws IOException {
        kind = of;
        boolean found = add(summary, beginning);
        if (found) {
            add("report.html", PAGE);
        }
        return found;
    }

    /** The summary has the checksums of the copies, so an edit to one of those shows. */
    private void copies(String summary) throws IOException {
        String copy = "\n    \"(inputs/[^\"/\\\\]+|scenario\\.yaml|experiment\\.yaml|design\\.csv)\": \"(\\w{64})\"";

        for (MatchResult input : found(copy, summary, SUMMARY_BYTES)) {
            entries.add(new WrittenFile(input.group(1), kind, WrittenFile.Check.SHA256, input.group(2)));
            if (summary.equals("run.json")) {
                projection(input.group(1));
            }
        }
    }

    /** A raster's projection file was copied with it, and was not listed. */
    private void projection(String input) throws IOException {
        if (input.startsWith("inputs/")) {
            add(input.replaceFirst("\\.[^./]*$", "") + ".prj", "");
        }
    }

    private void figures(String names) throws IOException {
        addAll("figures", "(" + names + ")\\.png", PICTURE);
    }

    private void addAll(String inner, String names, String beginning) throws IOException {
        String[] files = folder.resolve(inner).toFile().list((parent, name) -> name.matches(names));
        for (String name : Objects.requireNonNullElse(files, new String[0])) {
            add(inner + "/" + name, beginning);
        }
    }

    private boolean add(String name, String beginning) throws IOException {
        Path path = folder.resolve(name);
        return begins(path, beginning) && entries.add(WrittenFile.of(name, kind, path));
    }

    private static boolean begins(Path file, String pattern) throws IOException {
        if (!isReadable(file)) {
            return false;
        }
        String head = new String(bytes(file, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(head).lookingAt();
    }

    /** The matches of a pattern within the first bytes of a text file. */
    private List<MatchResult> found(String pattern, String name, int most) throws IOException {
        Path file = folder.resolve(name);
        String head = isReadable(file) ? new String(bytes(file, most), StandardCharsets.UTF_8) : "";
        return Pattern.compile(pattern).matcher(head).results().toList();
    }

    private static boolean isReadable(Path file) {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file);
    }

    private static byte[] bytes(Path file, int most) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(most);
        }
    }
}
