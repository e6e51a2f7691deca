package eremos.gui.window;

import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.lesson.Lesson;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.report.run.RunReport;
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
final class LessonWorkspace extends JPanel {
    private static final String ADVICE = """
            Press Play, or the space bar.

            Change things at the right, while it plays or while it waits.

            To ask "what if?", drag the timeline back, press What if, change one thing, and play. Both futures get \
            the same weather.""";

    final LessonSession session;
    final MapViewState mapState;
    final SaveActions saveActions;
    final RunActions commands;
    final Optional<LessonPanel> lessonPanel;
    final MapPanel maps;
    final ChartStrip charts;

    LessonWorkspace(LessonSession session, StatusBar banner, Action home) {
        super(new BorderLayout());
        this.session = session;
        Lesson lesson = session.lesson();
        mapState = new MapViewState(lesson.charts());
        saveActions = new SaveActions(session, mapState, banner);
        commands = new RunActions(session, saveActions);
        BrushPanel brushes = new BrushPanel(session, mapState);
        ChangePanel changes = new ChangePanel(session, brushes);
        lessonPanel = lesson.questions().isEmpty()
                ? Optional.empty()
                : Optional.of(new LessonPanel(session, saveActions, changes::prepare));
        maps = new MapPanel(session, mapState, brushes::paint);
        charts = new ChartStrip(session, mapState);

        add(new CentrePanel(new SidePanel(session, mapState, changes), new PlaybackBar(session, commands)));
        add(words(lesson, home), BorderLayout.WEST);
    }

    private JComponent words(Lesson lesson, Action home) {
        JPanel column = new JPanel(new BorderLayout());
        column.setBorder(Components.rule(0, 0, 0, 1));
        column.setPreferredSize(new Dimension(WindowStyle.px(lessonPanel.isPresent() ? 310 : 260), 0));
        JButton link = Components.link("‹ Start page", () -> home.actionPerformed(null));
        JTextArea title = Components.prose(
                lesson.title(),
                DrawingStyle.STRONG,
                lessonPanel.isPresent() ? 14 : 18,
                lessonPanel.isPresent() ? DrawingStyle.MUTED : DrawingStyle.INK);
        column.add(
                new VerticalPanel(2, Components.row(link), title).within(Components.margin(6, 14, 0)),
                BorderLayout.NORTH);
        column.add(lessonPanel
                .<JComponent>map(panel -> panel)
                .orElseGet(() -> Components.scrolling(new VerticalPanel(
                                12,
                                Components.prose(
                                        lesson.about().isEmpty()
                                                ? RunReport.setting(lesson.origin()
                                                        .scenario()
                                                        .setup())
                                                : lesson.about(),
                                        DrawingStyle.TEXT,
                                        14,
                                        DrawingStyle.INK),
                                Components.label("What to do", DrawingStyle.STRONG, 14, DrawingStyle.ACTUAL),
                                Components.prose(ADVICE, DrawingStyle.TEXT, 14, DrawingStyle.INK))
                        .within(Components.margin(10, 14, 10)))));
        return column;
    }

    /** The charts take the height that the maps cannot use. */
    private final class CentrePanel extends JPanel {
        private final JComponent side;
        private final JComponent transport;

        CentrePanel(JComponent side, JComponent transport) {
            super(null);
            this.side = side;
            this.transport = transport;
            List.of(maps, side, charts, transport).forEach(this::add);
            mapState.listen(this::revalidate);
        }

        @Override
        public void doLayout() {
            int height = getHeight() - transport.getPreferredSize().height;
            int width = getWidth() - side.getPreferredSize().width;
            int spare = Math.max(WindowStyle.px(184), Math.min(WindowStyle.px(250), height - maps.usefulHeight(width)));
            int low = mapState.charts().isEmpty() ? 0 : mapState.hasLargeCharts() ? height * 11 / 20 : spare;
            maps.setBounds(0, 0, width, height - low);
            side.setBounds(width, 0, getWidth() - width, height - low);
            charts.setBounds(0, height - low, getWidth(), low);
            transport.setBounds(0, height, getWidth(), getHeight() - height);
        }
    }

    void close() {
        session.close();
        charts.close();
        saveActions.close();
        lessonPanel.ifPresent(LessonPanel::close);
    }
}
