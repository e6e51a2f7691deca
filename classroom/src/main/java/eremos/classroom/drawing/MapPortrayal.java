package eremos.classroom.drawing;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.MapLayer;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.YearMaps;
import eremos.common.grid.Grid;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.SplittableRandom;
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
 * One map, as MASON's fields and portrayals. Its state is a mirror of a frame and not the run itself: MASON locks a
 * state's schedule while it paints, so showing the run would freeze the window for the length of each tick.
 */
public final class MapPortrayal extends GUIState {
    /**
     * What a map shows.
     *
     * @param layer its place among {@link MapLayer#of}
     */
    public record Choice(int layer, boolean households, boolean moves) {
        public static final Choice USUAL = new Choice(0, true, true);

        public Choice withLayer(int other) {
            return new Choice(other, households, moves);
        }

        public Choice togglingHouseholds() {
            return new Choice(layer, !households, moves);
        }

        public Choice togglingMoves() {
            return new Choice(layer, households, !moves);
        }
    }

    /** The object that stands for a household in MASON's field. */
    public record Dot(long household) {}

    private static final double DOT_RADIUS = 1.9;

    private final Grid grid;
    private final DoubleGrid2D values;
    private final Continuous2D dots;
    private final FastValueGridPortrayal2D ground;
    private final ContinuousPortrayal2D people = new ContinuousPortrayal2D();
    private final MapOverlays marks;

    /** {@code unit} is the size of a point on what the scene is drawn on. */
    public MapPortrayal(RunSetup setup, double unit) {
        super(new SimState(0));
        grid = setup.landscape().grid();
        values = new DoubleGrid2D(grid.columns(), grid.rows());
        dots = new Continuous2D(1, grid.columns(), grid.rows());
        ground = ground(values, setup.landscape().isPlot());
        people.setField(dots);
        people.setPortrayalForAll(new DotPortrayal(unit));
        marks = new MapOverlays(grid, unit);
    }

    /** A grid drawn as one picture. Points of a continuous field are blended, and the cells of a region are not. */
    public static FastValueGridPortrayal2D ground(DoubleGrid2D field, boolean blended) {
        FastValueGridPortrayal2D portrayal = new FastValueGridPortrayal2D() {
            @Override
            public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
                setBuffering(USE_BUFFER);
                graphics.setRenderingHint(
                        RenderingHints.KEY_INTERPOLATION,
                        blended
                                ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
                                : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
                super.draw(object, graphics, info);
            }
        };
        portrayal.setField(field);
        return portrayal;
    }

    public void show(ViewData view, int side, Choice choice) {
        YearMaps frame = view.courses().get(side).frame();
        float[] layer = frame.layers()[choice.layer()];
        for (int cell = 0; cell < layer.length; cell++) {
            values.field[cell % grid.columns()][cell / grid.columns()] = layer[cell];
        }
        ground.setMap(LayerColours.of(view, choice.layer()));
        dots.clear();
        for (int i = 0; choice.households() && i < frame.homes().length; i++) {
            long household = frame.households()[i];
            if (household % view.dotEvery() == 0) {
                dots.setObjectLocation(new Dot(household), place(grid, frame.homes()[i], household));
            }
        }
        marks.show(view, side, choice.moves());
    }

    /** Where in its cell a household is drawn. The model gives it no place there, so its number chooses one. */
    public static Double2D place(Grid grid, int cell, long household) {
        SplittableRandom random = new SplittableRandom(household);
        int row = cell / grid.columns();
        return new Double2D(cell % grid.columns() + random.nextDouble(0.08, 0.92), row + random.nextDouble(0.08, 0.92));
    }

    /** From the bottom up. */
    public List<FieldPortrayal2D> portrayals() {
        return List.of(ground, people, marks);
    }

    public MapOverlays marks() {
        return marks;
    }

    /** Draws it without a display, for a still picture. */
    public void paint(Graphics2D graphics, Rectangle2D.Double box) {
        paint(graphics, box, portrayals());
    }

    /** The land and its people alone. */
    void paintBare(Graphics2D graphics, Rectangle2D.Double box) {
        paint(graphics, box, List.of(ground, people));
    }

    private void paint(Graphics2D graphics, Rectangle2D.Double box, List<FieldPortrayal2D> portrayals) {
        for (FieldPortrayal2D portrayal : portrayals) {
            portrayal.draw(portrayal.getField(), graphics, new DrawInfo2D(this, portrayal, box, box));
        }
    }

    /** The largest box of the land's shape within a width and a height. A strip is widened until it can be seen. */
    public static Rectangle2D.Double fit(Grid grid, double width, double height) {
        double shape = grid.columns() * grid.cellM() / (grid.rows() * grid.cellHeightM());
        shape = Math.max(0.125, Math.min(8, shape));
        double across = Math.max(1, Math.min(width, height * shape));
        return new Rectangle2D.Double(0, 0, Math.rint(across), Math.max(1, Math.rint(across / shape)));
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
