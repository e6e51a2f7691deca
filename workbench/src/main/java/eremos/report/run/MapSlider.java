package eremos.report.run;

import eremos.common.input.DocumentWriter;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.study.output.MapRecorder;
import eremos.study.output.MapTimeSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of a report in which one slider moves all maps and patches through time. */
final class MapSlider {
    private final HtmlPage page;
    private final MapRecorder mapRecorder;

    private MapSlider(HtmlPage page, MapRecorder mapRecorder) {
        this.page = page;
        this.mapRecorder = mapRecorder;
    }

    static void write(HtmlPage page, MapRecorder mapRecorder, int firstShown) {
        new MapSlider(page, mapRecorder).write(firstShown);
    }

    private void write(int firstShown) {
        page.raw("<section id=\"film\">").element("h2", "The land through time");
        page.raw("<div class=\"controls\"><button id=\"play\" type=\"button\">Play</button>");
        page.raw("<input id=\"time\" type=\"range\" aria-label=\"Time\" min=\"0\" max=\""
                + (mapRecorder.times.size() - 1) + "\" value=\"" + firstShown
                + "\"><output id=\"now\" for=\"time\"></output></div>");
        if (!mapRecorder.maps.isEmpty()) {
            MapTimeSeries first = mapRecorder.maps.get(0);
            page.element(
                    "p",
                    "Each map is " + Phrasing.length(first.widthM) + " by " + Phrasing.length(first.heightM)
                            + ", with north at the top. Point at a place to read its value."
                            + (mapRecorder.patches.isEmpty()
                                    ? ""
                                    : " Numbers mark the cells whose ground is shown below."));
            page.raw("<div class=\"maps\">");
            for (MapTimeSeries map : mapRecorder.maps) {
                MapScale scale = MapScale.of(List.of(map));
                picture(map, map.title, scale, map.equals(first) ? marks(map) : "");
                legend(map, scale);
                page.raw("</figure>");
            }
            page.raw("</div>");
        }
        if (!mapRecorder.patches.isEmpty()) {
            patches();
        }
        Map<String, Object> data = new TreeMap<>();
        data.put(
                "times",
                mapRecorder.times.stream()
                        .map(time -> Phrasing.capitalised(RunReport.stateAt(time)))
                        .toList());
        for (ColourRamp ramp : ColourRamp.values()) {
            data.put(ramp.name(), Arrays.stream(ramp.colours()).boxed().toList());
        }
        page.raw("</section><script>const FILM = " + DocumentWriter.json(data) + ";\n" + HtmlPage.resource("slider.js")
                + "</script>");
    }

    private void patches() {
        MapTimeSeries first = mapRecorder.patches.get(0);
        page.element("h3", "On the ground");
        page.element(
                "p",
                "In each cell, one square of ground " + Phrasing.length(first.widthM)
                        + " across stands for the whole. Green is plants,"
                        + " and pale is the bare or crusted ground between them. The labels give each cell's mean rain.");
        MapScale scale = MapScale.of(mapRecorder.patches);
        page.raw("<div class=\"patches\">");
        for (int i = 0; i < mapRecorder.patches.size(); i++) {
            MapTimeSeries patch = mapRecorder.patches.get(i);
            // On one line, the place and the rain fit under some patches and not under others.
            String twoLines = patch.title.replace(": ", ":\n");
            picture(patch, (mapRecorder.maps.isEmpty() ? "" : (i + 1) + ". ") + twoLines, scale, "");
            page.raw("</figure>");
        }
        page.raw("</div><div class=\"narrow\">");
        legend(first, scale);
        page.raw("</div>");
    }

    private String marks(MapTimeSeries map) {
        List<String> marks = new ArrayList<>();
        for (int cell : mapRecorder.patchCells) {
            marks.add("<span class=\"mark\" style=\"left:" + Numbers.rounded(100 * map.across(cell), 4) + "%;top:"
                    + Numbers.rounded(100 * map.down(cell), 4) + "%\">" + (marks.size() + 1) + "</span>");
        }
        return String.join("", marks);
    }

    /** Opens a figure, which the caller closes. */
    private void picture(MapTimeSeries map, String title, MapScale scale, String marks) {
        double shape = Math.max(0.1, Math.min(10, map.widthM / map.heightM));
        page.raw("<figure>").element("figcaption", title);
        page.raw("<div class=\"frame\" style=\"aspect-ratio:" + Numbers.rounded(shape, 4) + ";width:"
                + Numbers.rounded(100 * Math.min(1, shape), 4) + "%\"><canvas role=\"img\" aria-label=\""
                + HtmlPage.escape(title)
                + "\" width=\"" + map.columns + "\" height=\"" + map.rows + "\" data-ramp=\"" + scale.ramp()
                + "\" data-low=\""
                + Numbers.exact(scale.low()) + "\" data-high=\"" + Numbers.exact(scale.high()) + "\" data-unit=\""
                + HtmlPage.escape(map.unit) + "\" data-frames=\""
                + Figure.dataUrl(Figure.png(scale.image(map, 0, mapRecorder.times.size())))
                + "\"></canvas>" + marks + "<span class=\"reading\"></span></div>");
    }

    private void legend(MapTimeSeries map, MapScale scale) {
        String stops = IntStream.rangeClosed(0, 4)
                .mapToObj(stop -> "#%06x".formatted(scale.ramp().colours()[stop * ColourRamp.TOP / 4]))
                .collect(Collectors.joining(","));
        page.raw("<div class=\"bar\" style=\"background:linear-gradient(to right," + stops
                + ")\"></div><div class=\"ends\">");
        page.element("span", Numbers.rounded(scale.low(), 4));
        page.element("span", Numbers.rounded(scale.high(), 4) + " " + map.unit).raw("</div>");
    }
}
