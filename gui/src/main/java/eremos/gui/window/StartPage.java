package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import eremos.common.input.InputFile;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.report.chart.ColourRamp;
import eremos.study.scenario.BuiltIns;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JPanel;

/** The start page: the built-in lessons and scenarios, each with a picture and a sentence. */
final class StartPage extends JPanel {
    private static final int CARD = 236;
    private static final int GAP = 16;

    private final Consumer<InputFile> open;

    StartPage(Consumer<InputFile> open, Runnable chooseFile) {
        super(new BorderLayout());
        this.open = open;
        String motto = "Watch a dryland live, go back to a year, change one decision, and see both futures.";
        VerticalPanel page = new VerticalPanel(10).padded(18, 40, 28);
        page.add(Components.leftAndRight(
                new VerticalPanel(0, Components.heading("Eremos", 30), Components.muted(Components.label(motto, 16))),
                Components.row(
                        Components.filled(Components.button("Open your own…", chooseFile), DrawingStyle.ACTUAL))));
        addSection(page, "Lessons: predict, try and explain", BuiltIns.LESSONS);
        addSection(page, "Scenarios to explore", BuiltIns.SCENARIOS);
        add(Components.scrolling(page));
    }

    private void addSection(VerticalPanel page, String title, BuiltIns kind) {
        GridLayout layout = new GridLayout(0, 5, WindowStyle.px(GAP), WindowStyle.px(GAP));
        JPanel grid = new JPanel(layout) {
            /** As many across as fit, all as high as the highest. */
            @Override
            public void doLayout() {
                layout.setColumns(Math.max(1, (getWidth() + WindowStyle.px(GAP)) / WindowStyle.px(CARD + GAP)));
                super.doLayout();
                Arrays.stream(getComponents()).forEach(Component::doLayout);
                invalidate();
            }
        };
        kind.names().forEach(name -> grid.add(new Card(name, kind.source(name))));
        page.add(new VerticalPanel(0, Components.heading(title, 18)).padded(10, 0, 0));
        page.add(grid);
    }

    private final class Card extends JButton {
        private static final int PICTURE = 118;

        private final Optional<ImageIcon> picture;
        private final VerticalPanel text;

        Card(String name, InputFile file) {
            Value document = new Value(YamlParser.read(file), "");
            String title = document.peek("title").map(Value::text).orElse(name);
            String about = document.peek("about").map(Value::text).orElse("").strip();
            InputFile png = InputFile.builtIn("pictures/" + name + ".png");
            picture = png.exists() ? Optional.of(new ImageIcon(png.bytes(4))) : Optional.empty();
            String firstSentence = about.replaceFirst("(?s)(?<=[.?])\\s+\\p{Lu}.*", "");
            text = new VerticalPanel(4) {
                /** The text lies on the button, and must not take its clicks. */
                @Override
                public boolean contains(int x, int y) {
                    return false;
                }
            };
            text.padded(PICTURE + 10, 11, 12).add(Components.bold(Components.prose(title, 15)));
            text.add(Components.muted(Components.prose(firstSentence, 13)));
            Components.control(this, title).setLayout(null);
            putClientProperty(FlatClientProperties.STYLE, "arc: 12; focusWidth: 2; borderColor: #DDDAD2");
            setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
            add(text);
            addActionListener(event -> open.accept(file));
            Components.bind(this, "ENTER", this::doClick);
        }

        @Override
        public void doLayout() {
            text.setSize(getSize());
        }

        @Override
        public Dimension getPreferredSize() {
            return text.getPreferredSize();
        }

        @Override
        protected void paintComponent(Graphics given) {
            super.paintComponent(given);
            Graphics2D graphics = WindowStyle.inPoints(given);
            double width = getWidth() / WindowStyle.scale() - 6;
            graphics.clip(new RoundRectangle2D.Double(3, 3, width, PICTURE + 20.0, 10, 10));
            graphics.clip(new Rectangle2D.Double(3, 3, width, PICTURE - 3.0));
            graphics.setColor(ColourRamp.PLANTS.at(30));
            graphics.fill(graphics.getClip());
            picture.ifPresent(image -> {
                double zoom = Math.max(width / image.getIconWidth(), (double) PICTURE / image.getIconHeight());
                graphics.setRenderingHint(
                        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
                graphics.translate(3 + width / 2, 3 + PICTURE / 2.0);
                graphics.scale(zoom, zoom);
                image.paintIcon(this, graphics, -image.getIconWidth() / 2, -image.getIconHeight() / 2);
            });
            graphics.dispose();
        }
    }
}
