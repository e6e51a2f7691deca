package eremos.report.map;

import eremos.formats.table.CsvRow;
import eremos.report.chart.ColourBar;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.ColourScale;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureCanvas;
import eremos.report.chart.FigureStyle;
import eremos.report.chart.FigureTable;
import eremos.report.chart.ValueSpread;
import eremos.study.scenario.District;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure that fills each district with the colour of one number. */
public final class ChoroplethMap {
    private static final int WIDTH = 560;
    private static final int TOP = 36;

    private final BaseMap base;
    private final ColourScale scale;
    private final String unit;
    private final ToDoubleFunction<District> value;

    /** A district whose value is NaN is grey. */
    public ChoroplethMap(BaseMap base, ColourRamp ramp, String unit, ToDoubleFunction<District> value) {
        this.base = base;
        this.unit = unit;
        this.value = value;
        scale = ColourScale.of(
                ramp,
                ValueSpread.of(base.districts().stream().mapToDouble(value).toArray()));
    }

    public Figure figure(String name, String title, String caption) {
        MapFrame frame = base.frameWithin(WIDTH - 74, 480);
        int left = 10 + frame.leftMargin(FigureStyle.TEXT);
        Figure.Drawing drawing = new Figure.Drawing(WIDTH, TOP + frame.height() + MapFrame.BELOW + 42, canvas -> {
            canvas.title(title, WIDTH);
            FigureCanvas corner = canvas.at(left, TOP);
            for (District district : base.districts()) {
                corner.fill(frame.outlines().of(district), scale.at(value.applyAsDouble(district)));
            }
            frame.drawLines(corner);
            frame.drawCoordinates(corner, true, true);
            frame.drawKeyInCorner(corner);
            new ColourBar(scale, 220).draw(corner.at(0, frame.height() + MapFrame.BELOW + 8), unit);
        });
        FigureTable table = new FigureTable(List.of("district", "label", unit.isEmpty() ? "value" : unit));
        for (District district : base.districts()) {
            table.add(new CsvRow().texts(district.name(), district.label()).numbers(value.applyAsDouble(district)));
        }
        return Figure.of(name, title, caption, drawing, table);
    }
}
