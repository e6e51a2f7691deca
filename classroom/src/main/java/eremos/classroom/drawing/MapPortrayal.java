package eremos.classroom.drawing;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.YearMaps;
import eremos.common.grid.Grid;
import eremos.report.chart.ColourScale;
import eremos.report.map.BaseMap;
import eremos.study.scenario.Scenario;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import sim.display.GUIState;
import sim.engine.SimState;
import sim.field.continuous.Continuous2D;
import sim.field.grid.DoubleGrid2D;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.FieldPortrayal2D;
import sim.portrayal.SimplePortrayal2D;
import sim.portrayal.continuous.ContinuousPortrayal2D;
import sim.portrayal.grid.FastValueGridPortrayal2D;
import sim.util.Double2D;

/**
 * Portrays one future's map with MASON's fields. They hold a copy of a year's maps, and not the run itself: MASON
 * locks a state's schedule while it paints, so showing the run would freeze the window for the length of each tick.
 */
public final class MapPortrayal extends GUIState {
    /**
     * What a map shows.
     *
     * @param layer its place among {@link MapLayer#of}
     */
    public record Choice(int layer, boolean households, boolean moves) {
        public static final Choice USUAL = new Choice(0, true, true);
    }

    /** The object that stands for a household in MASON's field. */
    public record Dot(long household) {}

    private static final double DOT_RADIUS = 1.9;

    private final Grid grid;

    private final Continuous2D dots;
    private final Ground ground;
    private final ContinuousPortrayal2D people = new ContinuousPortrayal2D();
    private final MapOverlays overlays;

    /** {@code unit} is the number of pixels to a point. */
    public MapPortrayal(Scenario scenario, double unit) {
        super(new SimState(0));
        RunSetup setup = scenario.setup();
        grid = setup.grid();

        dots = new Continuous2D(1, grid.columns(), grid.rows());
        ground = new Ground(grid, setup.landscape().isPlot());
        people.setField(dots);
        people.setPortrayalForAll(new DotPortrayal(unit));
        overlays = new MapOverlays(BaseMap.of(scenario), unit);
    }

    /** A grid of values, drawn as one image. The points of a continuous field are blended; a region's cells are not. */
    public static final class Ground extends FastValueGridPortrayal2D {
        private final Grid grid;
        private final DoubleGrid2D values;
        private final boolean blended;

        public Ground(Grid grid, boolean blended) {
            this.grid = grid;
            this.blended = blended;
            values = new DoubleGrid2D(grid.columns(), grid.rows());
            setField(values);
            setBuffering(USE_BUFFER);
        }

        public void show(IntToDoubleFunction map, LayerColours colours) {
            int columns = values.getWidth();
            for (int cell = 0; cell < columns * values.getHeight(); cell++) {
                values.field[cell % columns][cell / columns] =
                        grid.isInside(cell) ? colours.index(map.applyAsDouble(cell)) : ColourScale.BLANK;
            }
            setMap(colours.table());
        }

        @Override
        public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
            Object interpolation = blended
                    ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
                    : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR;
            graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, interpolation);
            super.draw(object, graphics, info);
        }
    }

    public void show(ViewData view, int side, Choice choice) {
        YearMaps maps = view.runs().get(side).maps();
        float[] layer = maps.layers()[choice.layer()];
        ground.show(cell -> layer[cell], LayerColours.of(view, choice.layer()));
        dots.clear();
        for (int i = 0; choice.households() && i < maps.homes().length; i++) {
            long household = maps.households()[i];
            if (household % view.dotEvery() == 0) {
                dots.setObjectLocation(new Dot(household), place(grid, maps.homes()[i], household));
            }
        }
        overlays.show(view, side, choice.moves());
    }

    /** Where in its cell a household is drawn. The model gives it no place there, so its number chooses one. */
    public static Double2D place(Grid grid, int cell, long household) {
        SplittableRandom random = new SplittableRandom(household);
        int row = cell / grid.columns();
        return new Double2D(cell % grid.columns() + random.nextDouble(0.08, 0.92), row + random.nextDouble(0.08, 0.92));
    }

    /** From the bottom up. */
    public List<FieldPortrayal2D> portrayals() {
        return List.of(ground, people, overlays);
    }

    public MapOverlays overlays() {
        return overlays;
    }

    /** Draws it without a display, for a still picture. */
    void paint(Graphics2D graphics, Rectangle2D.Double box, boolean withOverlays) {
        for (FieldPortrayal2D portrayal : withOverlays ? portrayals() : List.of(ground, people)) {
            portrayal.draw(portrayal.getField(), graphics, new DrawInfo2D(this, portrayal, box, box));
        }
    }

    static void dot(Graphics2D graphics, double x, double y, double unit) {
        double radius = DOT_RADIUS * unit;
        graphics.setColor(DrawingStyle.faded(Color.WHITE, 0.85));
        graphics.fill(new Ellipse2D.Double(
                x - radius - 0.8 * unit, y - radius - 0.8 * unit, 2 * radius + 1.6 * unit, 2 * radius + 1.6 * unit));
        graphics.setColor(DrawingStyle.INK);
        graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    }

    private static final class DotPortrayal extends SimplePortrayal2D {
        private final double unit;

        DotPortrayal(double unit) {
            this.unit = unit;
        }

        @Override
        public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            dot(graphics, info.draw.x, info.draw.y, unit);
        }

        @Override
        public boolean hitObject(Object object, DrawInfo2D range) {
            return Math.hypot(range.clip.x - range.draw.x, range.clip.y - range.draw.y) <= (DOT_RADIUS + 1.5) * unit;
        }
    }
}
