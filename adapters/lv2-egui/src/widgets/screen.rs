//! The dark panel, with its grid and labels, on which the waveform and the spectrum are drawn.

use egui::{
    Align2, Color32, FontId, Mesh, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2,
};

use crate::accent;

pub(super) struct Screen {
    painter: Painter,
    /// Where the curves go, above the labels of the horizontal axis.
    pub(super) plot: Rect,
    grid: Stroke,
    text: Color32,
    accent: Color32,
}

impl Screen {
    pub(super) fn new(ui: &Ui, rect: Rect) -> Self {
        let (painter, visuals) = (ui.painter_at(rect), ui.visuals());
        let outline = visuals.widgets.noninteractive.bg_stroke;
        painter.rect(
            rect,
            8.0,
            visuals.extreme_bg_color,
            outline,
            StrokeKind::Inside,
        );
        Self {
            painter,
            plot: Rect::from_min_max(rect.min + vec2(10.0, 10.0), rect.max - vec2(10.0, 20.0)),
            grid: Stroke::new(1.0, outline.color.gamma_multiply(0.6)),
            text: visuals.weak_text_color(),
            accent: accent(ui),
        }
    }

    /// The point at these fractions of the plot's width and height, from its bottom left.
    pub(super) fn at(&self, across: f32, up: f32) -> Pos2 {
        self.plot
            .lerp_inside(vec2(across, 1.0 - up.clamp(0.0, 1.0)))
    }

    pub(super) fn label(&self, position: Pos2, anchor: Align2, text: &str) {
        let font = FontId::proportional(11.0);
        self.painter.text(position, anchor, text, font, self.text);
    }

    /// Draws a vertical grid line, with its label below.
    pub(super) fn column(&self, across: f32, text: &str) {
        let foot = self.at(across, 0.0);
        self.painter
            .vline(foot.x.round() + 0.5, self.plot.y_range(), self.grid);
        self.label(foot + vec2(0.0, 3.0), Align2::CENTER_TOP, text);
    }

    /// Draws a horizontal grid line, with its label at the left.
    pub(super) fn row(&self, up: f32, text: &str) {
        let end = self.at(0.0, up);
        self.painter
            .hline(self.plot.x_range(), end.y.round() + 0.5, self.grid);
        self.label(end, Align2::LEFT_BOTTOM, text);
    }

    /// Draws a curve in the accent colour, and shades the area between it and the height `base`.
    pub(super) fn curve(&self, points: Vec<Pos2>, base: f32, shade: f32) {
        let (mut mesh, base) = (Mesh::default(), self.at(0.0, base).y);
        for (index, point) in (0..).step_by(2).zip(&points) {
            mesh.colored_vertex(*point, self.accent.gamma_multiply(shade));
            mesh.colored_vertex(pos2(point.x, base), self.accent.gamma_multiply(shade));
            if index > 0 {
                mesh.add_triangle(index - 2, index - 1, index);
                mesh.add_triangle(index - 1, index, index + 1);
            }
        }
        self.painter.add(mesh);
        self.painter.line(points, Stroke::new(1.2, self.accent));
    }
}
