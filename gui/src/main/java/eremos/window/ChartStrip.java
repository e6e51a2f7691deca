package eremos.window;

import eremos.analysis.Diagram;
import eremos.drawing.Chart;
import eremos.drawing.Charts;
import eremos.drawing.Look;
import eremos.drawing.Tipping;
import eremos.playback.Latest;
import eremos.playback.View;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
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

    private final Studio studio;
    private final Easel easel;
    private final Latest painter = new Latest("eremos-charts");
    private final Latest analyst = new Latest("eremos-diagrams");
    private final Map<Tipping.Case, Diagram> solved = new LinkedHashMap<>();
    private final Timer pause = new Timer(MILLISECONDS_APART, event -> redraw());
    private List<Tipping.Case> asked = List.of();
    private List<Diagram> diagrams = List.of();
    private @Nullable BufferedImage picture;

    ChartStrip(Studio studio, Easel easel) {
        this.studio = studio;
        this.easel = easel;
        setBackground(Color.WHITE);
        Parts.named(this, "Charts").setBorder(Parts.rule(1, 0, 0, 0));
        setToolTipText("Click to make the charts larger or smaller");
        setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
        addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                easel.resizeCharts();
            }
        });
        pause.setRepeats(false);
        studio.listen(() -> {
            if (studio.isPlaying()) {
                pause.start();
            } else {
                redraw();
            }
        });
        easel.listen(this::redraw);
        addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                redraw();
            }
        });
    }

    private void redraw() {
        GraphicsConfiguration screen = getGraphicsConfiguration();
        if (studio.view().isEmpty()
                || screen == null
                || getWidth() == 0
                || easel.charts().isEmpty()) {
            return;
        }
        View view = studio.view().get();
        if (easel.charts().contains(Chart.DIAGRAM)) {
            findDiagrams(studio.lesson().tipping().cases(view));
        }
        Charts charts = new Charts(view, easel.charts(), studio.lesson().tipping(), diagrams);
        double width = getWidth() / Skin.scale();
        double height = getHeight() / Skin.scale();
        double density = Skin.scale() * screen.getDefaultTransform().getScaleX();
        painter.submit(() -> {
            BufferedImage drawn = Look.picture(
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
    private void findDiagrams(List<Tipping.Case> cases) {
        if (solved.keySet().containsAll(cases)) {
            diagrams = cases.stream().map(solved::get).toList();
            return;
        }
        diagrams = diagrams.size() == cases.size() ? diagrams : List.of();
        List<Tipping.Case> missing = cases.stream()
                .filter(one -> !solved.containsKey(one))
                .distinct()
                .toList();
        if (!asked.containsAll(missing)) {
            asked = missing;
            analyst.submit(() -> missing.forEach(one -> {
                Diagram diagram = one.solve();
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
                && studio.view()
                        .filter(view -> solved.keySet()
                                .containsAll(studio.lesson().tipping().cases(view)))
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
