package eremos.gui.window;

import com.formdev.flatlaf.ui.FlatSliderUI;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.WrittenEvent;
import eremos.classroom.session.LessonSession;
import eremos.common.text.Numbers;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.WindowStyle;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JSlider;

/** The slider through the years of a run. It shows how far the run has been computed, its events, and the fork. */
final class TimelineSlider extends JSlider {
    private final LessonSession session;
    private boolean updating;

    TimelineSlider(LessonSession session) {
        this.session = session;
        setUI(new Painter());
        setOpaque(false);
        setBorder(Components.margin(0, 12, 0));
        Components.control(this, "Timeline");
        addChangeListener(event -> {
            if (!updating && getValue() != session.frame()) {
                session.goTo(session.opened().timeOf(getValue()));
            }
        });
        session.listen(this::update);
    }

    private void update() {
        updating = true;
        setMinimum(session.opened().frameAt(session.opened().start()));
        setMaximum(session.futures().actual().lastFrame());
        setValue(session.frame());
        updating = false;
        repaint();
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(WindowStyle.px(100), WindowStyle.px(48));
    }

    private final class Painter extends FlatSliderUI {
        @Override
        protected Dimension getThumbSize() {
            return new Dimension(WindowStyle.px(22), WindowStyle.px(22));
        }

        @Override
        protected void installDefaults(JSlider slider) {
            super.installDefaults(slider);
            thumbSize = new Dimension(16, 16);
        }

        private double x(double year) {
            double share = (year * session.opened().framesPerYear() - getMinimum()) / (getMaximum() - getMinimum());
            return (trackRect.x + trackRect.width * Math.max(0, Math.min(1, share))) / WindowStyle.scale();
        }

        @Override
        public void paintTrack(Graphics given) {
            Graphics2D graphics = WindowStyle.inPoints(given);
            double y = trackRect.getCenterY() / WindowStyle.scale();
            FuturePair futures = session.futures();
            int start = session.opened().start();
            double end = session.opened().timeOf(getMaximum());
            bar(graphics, start, end, y, DrawingStyle.RULE);
            session.view().ifPresent(view -> {
                bar(graphics, start, view.actual().rows().reached(), y, DrawingStyle.faded(DrawingStyle.ACTUAL, 0.35));
                bar(graphics, start, view.time(), y, DrawingStyle.ACTUAL);
                if (view.forked() && view.time() > futures.forkYear()) {
                    bar(graphics, futures.forkYear(), view.time(), y, DrawingStyle.WHAT_IF);
                }
            });
            for (WrittenEvent event : futures.edited().events()) {
                boolean happened = futures.actual().events().contains(event);
                graphics.setColor(happened ? DrawingStyle.MUTED : DrawingStyle.WHAT_IF);
                double from = x(event.from(start));
                double until = Double.isFinite(event.until(start)) ? x(event.until(start)) : from;
                graphics.fill(new RoundRectangle2D.Double(from - 2.5, y - 15, until - from + 5, 5, 5, 5));
            }
            if (futures.forked()) {
                graphics.setColor(DrawingStyle.WHAT_IF);
                graphics.fill(new Rectangle2D.Double(x(futures.forkYear()) - 1, y - 8, 2, 16));
            }
            double yearsPerLabel = (end - start) * 110.0 * WindowStyle.scale() / Math.max(1, trackRect.width);
            double step = Math.max(1, DrawingStyle.roundDown(yearsPerLabel));
            for (double year = step * Math.ceil(start / step); year <= end; year += step) {
                String label = Numbers.exact(year);
                double left = x(year) - DrawingStyle.width(graphics, label, DrawingStyle.SMALL) / 2;
                DrawingStyle.note(graphics, label, left, y + 21);
            }
            graphics.dispose();
        }

        private void bar(Graphics2D graphics, double from, double until, double y, Color colour) {
            graphics.setColor(colour);
            graphics.fill(new RoundRectangle2D.Double(x(from), y - 2.5, x(until) - x(from), 5, 5, 5));
        }

        /** The events and the labels lie outside the track, which is all that Swing would repaint. */
        @Override
        public void setThumbLocation(int x, int y) {
            super.setThumbLocation(x, y);
            repaint();
        }
    }
}
