package eremos.gui.window;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.ChartRow;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.drawing.TippingDiagram;
import eremos.classroom.playback.LatestJobThread;
import eremos.classroom.playback.ViewData;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.WindowStyle;
import eremos.land.analysis.BifurcationDiagram;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** The live charts. They are drawn, and their diagrams found, on threads of their own, so that input never waits for them. */
final class ChartStrip extends JPanel {
    private static final int DIAGRAMS_KEPT = 48;

    /** While a run plays, the charts are redrawn no more often than this. */
    private static final int MILLISECONDS_APART = 120;

    private final LessonSession session;
    private final MapViewState mapState;
    private final LatestJobThread painter = new LatestJobThread("eremos-charts");
    private final LatestJobThread analyst = new LatestJobThread("eremos-diagrams");
    private final Map<TippingDiagram.Case, BifurcationDiagram> solved = new LinkedHashMap<>();
    private final Timer pause = new Timer(MILLISECONDS_APART, event -> redraw());
    private List<TippingDiagram.Case> asked = List.of();
    private List<BifurcationDiagram> diagrams = List.of();
    private @Nullable BufferedImage picture;

    ChartStrip(LessonSession session, MapViewState mapState) {
        this.session = session;
        this.mapState = mapState;
        setBackground(Color.WHITE);
        Components.named(this, "Charts").setBorder(Components.rule(1, 0, 0, 0));
        setToolTipText("Click to make the charts larger or smaller");
        setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
        addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                mapState.resizeCharts();
            }
        });
        pause.setRepeats(false);
        session.listen(() -> {
            if (session.isPlaying()) {
                pause.start();
            } else {
                redraw();
            }
        });
        mapState.listen(this::redraw);
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                redraw();
            }
        });
    }

    private void redraw() {
        GraphicsConfiguration screen = getGraphicsConfiguration();
        if (session.view().isEmpty()
                || screen == null
                || getWidth() == 0
                || mapState.charts().isEmpty()) {
            return;
        }
        ViewData view = session.view().get();
        if (mapState.charts().contains(ChartKind.DIAGRAM)) {
            findDiagrams(session.lesson().tipping().cases(view));
        }
        ChartRow charts = new ChartRow(view, mapState.charts(), session.lesson().tipping(), diagrams);
        double width = getWidth() / WindowStyle.scale();
        double height = getHeight() / WindowStyle.scale();
        double density = WindowStyle.scale() * screen.getDefaultTransform().getScaleX();
        painter.submit(() -> {
            BufferedImage drawn = DrawingStyle.picture(
                    width,
                    height,
                    density,
                    graphics -> charts.paint(graphics, new Rectangle2D.Double(8, 7, width - 12, height - 9)));
            SwingUtilities.invokeLater(() -> {
                picture = drawn;
                repaint();
            });
        });
    }

    /** Until the new ones are ready, the last stay, unless they were for another number of futures. */
    private void findDiagrams(List<TippingDiagram.Case> cases) {
        if (solved.keySet().containsAll(cases)) {
            diagrams = cases.stream().map(solved::get).toList();
            return;
        }
        diagrams = diagrams.size() == cases.size() ? diagrams : List.of();
        List<TippingDiagram.Case> missing = cases.stream()
                .filter(one -> !solved.containsKey(one))
                .distinct()
                .toList();
        if (!asked.containsAll(missing)) {
            asked = missing;
            analyst.submit(() -> missing.forEach(one -> {
                BifurcationDiagram diagram = one.solve();
                SwingUtilities.invokeLater(() -> {
                    solved.put(one, diagram);
                    if (solved.size() > DIAGRAMS_KEPT) {
                        solved.remove(solved.keySet().iterator().next());
                    }
                    redraw();
                });
            }));
        }
    }

    /** Whether the diagram that is drawn is that of the view. */
    boolean hasDiagrams() {
        return picture != null
                && session.view()
                        .filter(view -> solved.keySet()
                                .containsAll(session.lesson().tipping().cases(view)))
                        .isPresent();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (picture != null) {
            graphics.drawImage(picture, 0, 0, getWidth(), getHeight(), null);
        }
    }

    void close() {
        pause.stop();
        painter.close(() -> {});
        analyst.close(() -> {});
    }
}
