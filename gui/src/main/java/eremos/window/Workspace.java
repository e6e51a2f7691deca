package eremos.window;

import eremos.drawing.Look;
import eremos.lesson.Lesson;
import eremos.report.Report;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** An open lesson or scenario: its words at the left, the maps in the middle, and the charts and the timeline below. */
final class Workspace extends JPanel {
    private static final String ADVICE = """
            Press Play, or the space bar.

            Change things at the right, while it plays or while it waits.

            To ask "what if?", drag the timeline back, press What if, change one thing, and play. Both futures get \
            the same weather.""";

    final Studio studio;
    final Easel easel;
    final Filing filing;
    final Commands commands;
    final Optional<LessonPanel> lessonPanel;
    final MapPanel maps;
    final ChartStrip charts;

    Workspace(Studio studio, Banner banner, Action home) {
        super(new BorderLayout());
        this.studio = studio;
        Lesson lesson = studio.lesson();
        easel = new Easel(lesson.charts());
        filing = new Filing(studio, easel, banner);
        commands = new Commands(studio, filing);
        BrushPanel brushes = new BrushPanel(studio, easel);
        ChangePanel changes = new ChangePanel(studio, brushes);
        lessonPanel = lesson.questions().isEmpty()
                ? Optional.empty()
                : Optional.of(new LessonPanel(studio, filing, changes::prepare));
        maps = new MapPanel(studio, easel, brushes::paint);
        charts = new ChartStrip(studio, easel);

        add(new Bench(new SidePanel(studio, easel, changes), new Transport(studio, commands)));
        add(words(lesson, home), BorderLayout.WEST);
    }

    private JComponent words(Lesson lesson, Action home) {
        JPanel column = new JPanel(new BorderLayout());
        column.setBorder(Parts.rule(0, 0, 0, 1));
        column.setPreferredSize(new Dimension(Skin.px(lessonPanel.isPresent() ? 310 : 260), 0));
        JButton link = Parts.link("‹ Start page", () -> home.actionPerformed(null));
        JTextArea title = Parts.prose(
                lesson.title(),
                Look.STRONG,
                lessonPanel.isPresent() ? 14 : 18,
                lessonPanel.isPresent() ? Look.MUTED : Look.INK);
        column.add(new Stack(2, Parts.row(link), title).within(Parts.margin(6, 14, 0)), BorderLayout.NORTH);
        column.add(lessonPanel
                .<JComponent>map(panel -> panel)
                .orElseGet(() -> Parts.scrolling(new Stack(
                                12,
                                Parts.prose(
                                        lesson.about().isEmpty()
                                                ? Report.setting(lesson.origin()
                                                        .scenario()
                                                        .setup())
                                                : lesson.about(),
                                        Look.TEXT,
                                        14,
                                        Look.INK),
                                Parts.label("What to do", Look.STRONG, 14, Look.ACTUAL),
                                Parts.prose(ADVICE, Look.TEXT, 14, Look.INK))
                        .within(Parts.margin(10, 14, 10)))));
        return column;
    }

    /** The charts take the height that the maps cannot use. */
    private final class Bench extends JPanel {
        private final JComponent side;
        private final JComponent transport;

        Bench(JComponent side, JComponent transport) {
            super(null);
            this.side = side;
            this.transport = transport;
            List.of(maps, side, charts, transport).forEach(this::add);
            easel.listen(this::revalidate);
        }

        @Override
        public void doLayout() {
            int height = getHeight() - transport.getPreferredSize().height;
            int width = getWidth() - side.getPreferredSize().width;
            int spare = Math.max(Skin.px(184), Math.min(Skin.px(250), height - maps.usefulHeight(width)));
            int low = easel.charts().isEmpty() ? 0 : easel.hasLargeCharts() ? height * 11 / 20 : spare;
            maps.setBounds(0, 0, width, height - low);
            side.setBounds(width, 0, getWidth() - width, height - low);
            charts.setBounds(0, height - low, getWidth(), low);
            transport.setBounds(0, height, getWidth(), getHeight() - height);
        }
    }

    void close() {
        studio.close();
        charts.close();
        filing.close();
        lessonPanel.ifPresent(LessonPanel::close);
    }
}
