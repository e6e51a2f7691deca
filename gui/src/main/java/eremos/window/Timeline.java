package eremos.window;

import com.formdev.flatlaf.ui.FlatSliderUI;
import eremos.drawing.Look;
import eremos.input.Numbers;
import eremos.playback.Edit;
import eremos.playback.Futures;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.JSlider;

/** The years of a run, to be dragged through. It shows how far the run has been, its events, and the fork. */
final class Timeline extends JSlider {
    private final Studio studio;
    private boolean following;

    Timeline(Studio studio) {
        this.studio = studio;
        setUI(new Painter());
        setOpaque(false);
        setBorder(Parts.margin(0, 12, 0));
        Parts.named(Parts.quiet(this), "Timeline");
        addChangeListener(event -> {
            if (!following && getValue() != studio.wish().year()) {
                studio.goTo(getValue());
            }
        });
        studio.listen(this::follow);
    }

    private void follow() {
        following = true;
        setMinimum(studio.lesson().origin().start());
        setMaximum(studio.wish().futures().actual().end());
        setValue(studio.wish().year());
        following = false;
        repaint();
    }

    @Override
    public Dimension getPreferredSize() {
        return new Dimension(Skin.px(100), Skin.px(48));
    }

    private final class Painter extends FlatSliderUI {
        @Override
        protected Dimension getThumbSize() {
            return new Dimension(Skin.px(22), Skin.px(22));
        }

        @Override
        protected void installDefaults(JSlider slider) {
            super.installDefaults(slider);
            thumbSize = new Dimension(16, 16);
        }

        private double x(double year) {
            double share = (year - getMinimum()) / (getMaximum() - getMinimum());
            return (trackRect.x + trackRect.width * Math.max(0, Math.min(1, share))) / Skin.scale();
        }

        @Override
        public void paintTrack(Graphics given) {
            Graphics2D graphics = Skin.inPoints(given);
            double y = trackRect.getCenterY() / Skin.scale();
            Futures futures = studio.wish().futures();
            int start = getMinimum();
            bar(graphics, start, getMaximum(), y, Look.RULE);
            studio.view().ifPresent(view -> {
                bar(graphics, start, view.actual().rows().reached(), y, Look.faded(Look.ACTUAL, 0.35));
                bar(graphics, start, view.year(), y, Look.ACTUAL);
                if (view.forked() && view.year() > futures.forkYear()) {
                    bar(graphics, futures.forkYear(), view.year(), y, Look.WHAT_IF);
                }
            });
            for (Edit event : futures.edited().events()) {
                graphics.setColor(futures.actual().events().contains(event) ? Look.MUTED : Look.WHAT_IF);
                double from = x(event.from(start));
                double until = Double.isFinite(event.until(start)) ? x(event.until(start)) : from;
                graphics.fill(new RoundRectangle2D.Double(from - 2.5, y - 15, until - from + 5, 5, 5, 5));
            }
            if (futures.forked()) {
                graphics.setColor(Look.WHAT_IF);
                graphics.fill(new Rectangle2D.Double(x(futures.forkYear()) - 1, y - 8, 2, 16));
            }
            double step = Math.max(
                    1, Look.roundDown((getMaximum() - start) * 110.0 * Skin.scale() / Math.max(1, trackRect.width)));
            for (double year = step * Math.ceil(start / step); year <= getMaximum(); year += step) {
                String label = Numbers.exact(year);
                Look.write(
                        graphics,
                        label,
                        x(year) - Look.width(graphics, label, Look.SMALL) / 2,
                        y + 21,
                        Look.SMALL,
                        Look.MUTED);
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
