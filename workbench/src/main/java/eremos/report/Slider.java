package eremos.report;

import eremos.input.Numbers;
import eremos.output.Documents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of a report in which one slider moves all maps and patches through time. */
final class Slider {
    private final Html page;
    private final Film film;

    private Slider(Html page, Film film) {
        this.page = page;
        this.film = film;
    }

    static void write(Html page, Film film, int firstShown) {
        new Slider(page, film).write(firstShown);
    }

    private void write(int firstShown) {
        page.raw("<section id=\"film\">").element("h2", "The land through time");
        page.raw("<div class=\"controls\"><button id=\"play\" type=\"button\">Play</button>");
        page.raw("<input id=\"time\" type=\"range\" aria-label=\"Time\" min=\"0\" max=\"" + (film.times.size() - 1)
                + "\" value=\"" + firstShown + "\"><output id=\"now\" for=\"time\"></output></div>");
        if (!film.maps.isEmpty()) {
            Reel first = film.maps.get(0);
            page.element(
                    "p",
                    "Each map is " + Words.length(first.widthM) + " by " + Words.length(first.heightM)
                            + ", with north at the top. Point at a place to read its value."
                            + (film.patches.isEmpty() ? "" : " Numbers mark the cells whose ground is shown below."));
            page.raw("<div class=\"maps\">");
            for (Reel reel : film.maps) {
                Reel.Scale scale = Reel.Scale.of(List.of(reel));
                picture(reel, reel.title, scale, reel.equals(first) ? marks(reel) : "");
                legend(reel, scale);
                page.raw("</figure>");
            }
            page.raw("</div>");
        }
        if (!film.patches.isEmpty()) {
            patches();
        }
        Map<String, Object> data = new TreeMap<>();
        data.put(
                "times",
                film.times.stream()
                        .map(time -> Words.capitalised(Report.stateAt(time)))
                        .toList());
        for (Ramp ramp : Ramp.values()) {
            data.put(ramp.name(), Arrays.stream(ramp.colours()).boxed().toList());
        }
        page.raw("</section><script>const FILM = " + Documents.json(data) + ";\n" + Html.resource("slider.js")
                + "</script>");
    }

    private void patches() {
        Reel first = film.patches.get(0);
        page.element("h3", "On the ground");
        page.element(
                "p",
                "In each cell, one square of ground " + Words.length(first.widthM)
                        + " across stands for the whole. Green is plants,"
                        + " and pale is the bare or crusted ground between them. The labels give each cell's mean rain.");
        Reel.Scale scale = Reel.Scale.of(film.patches);
        page.raw("<div class=\"patches\">");
        for (int i = 0; i < film.patches.size(); i++) {
            Reel patch = film.patches.get(i);
            // On one line, the place and the rain fit under some patches and not under others.
            String twoLines = patch.title.replace(": ", ":\n");
            picture(patch, (film.maps.isEmpty() ? "" : (i + 1) + ". ") + twoLines, scale, "");
            page.raw("</figure>");
        }
        page.raw("</div><div class=\"narrow\">");
        legend(first, scale);
        page.raw("</div>");
    }

    private String marks(Reel map) {
        List<String> marks = new ArrayList<>();
        for (int cell : film.patchCells) {
            marks.add("<span class=\"mark\" style=\"left:" + Numbers.rounded(100 * map.across(cell), 4) + "%;top:"
                    + Numbers.rounded(100 * map.down(cell), 4) + "%\">" + (marks.size() + 1) + "</span>");
        }
        return String.join("", marks);
    }

    /** Opens a figure, which the caller closes. */
    private void picture(Reel reel, String title, Reel.Scale scale, String marks) {
        double shape = Math.max(0.1, Math.min(10, reel.widthM / reel.heightM));
        page.raw("<figure>").element("figcaption", title);
        page.raw("<div class=\"frame\" style=\"aspect-ratio:" + Numbers.rounded(shape, 4) + ";width:"
                + Numbers.rounded(100 * Math.min(1, shape), 4) + "%\"><canvas role=\"img\" aria-label=\""
                + Html.escape(title)
                + "\" width=\"" + reel.columns + "\" height=\"" + reel.rows + "\" data-ramp=\"" + reel.ramp
                + "\" data-low=\""
                + Numbers.exact(scale.low()) + "\" data-high=\"" + Numbers.exact(scale.high()) + "\" data-unit=\""
                + Html.escape(reel.unit) + "\" data-frames=\""
                + Figure.dataUrl(Figure.png(reel.image(scale, 0, film.times.size())))
                + "\"></canvas>" + marks + "<span class=\"reading\"></span></div>");
    }

    private void legend(Reel reel, Reel.Scale scale) {
        String stops = IntStream.rangeClosed(0, 4)
                .mapToObj(stop -> "#"
                        + Integer.toHexString(reel.ramp.at(stop * Ramp.TOP / 4).getRGB())
                                .substring(2))
                .collect(Collectors.joining(","));
        page.raw("<div class=\"bar\" style=\"background:linear-gradient(to right," + stops
                + ")\"></div><div class=\"ends\">");
        page.element("span", Numbers.rounded(scale.low(), 4));
        page.element("span", Numbers.rounded(scale.high(), 4) + " " + reel.unit).raw("</div>");
    }
}
