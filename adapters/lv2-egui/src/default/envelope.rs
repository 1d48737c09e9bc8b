//! A sketch of an envelope, for a group that has the designations of one.

use egui::{Rect, Shape, Stroke, Ui, pos2, vec2};
use lv2_core::Designation;
use lv2_ui::Parameter;

use super::Item;
use crate::accent;
use crate::travel::Travel;

pub(crate) struct Envelope([Parameter; 4]);

impl Envelope {
    pub(super) const WIDTH: f32 = 156.0;

    pub(super) fn find(items: &[Item]) -> Option<Self> {
        let find = |wanted| {
            let mut parameters = items.iter().map(|item| &item.parameter);
            let found = parameters.find(|it| it.entry().designation() == Some(wanted));
            found.filter(|it| Travel::of(it).is_bounded()).cloned()
        };
        use Designation::{Attack, Decay, Release, Sustain};
        Some(Self([
            find(Attack)?,
            find(Decay)?,
            find(Sustain)?,
            find(Release)?,
        ]))
    }

    /// Draws the envelope. The width of each stage follows the position of its knob and not its
    /// time, since true times would hide the short stages.
    pub(super) fn draw(&self, ui: &Ui, cell: Rect) {
        let [attack, decay, sustain, release] = self
            .0
            .each_ref()
            .map(|it| Travel::of(it).position(it.get()));
        let (painter, well) = (ui.painter(), cell.shrink2(vec2(4.0, 2.0)));
        painter.rect_filled(well, 6.0, ui.visuals().extreme_bg_color);
        let graph = well.shrink(11.0);
        let corners = [
            (0.0, 0.0),
            (0.28 * attack, 1.0),
            (0.28 * (attack + decay), sustain),
            (1.0 - 0.28 * release, sustain),
            (1.0, 0.0),
        ];
        let points = corners.map(|(time, level)| graph.lerp_inside(vec2(time, 1.0 - level)));
        let mut area = egui::Mesh::default();
        for (point, at) in points.iter().zip((0..).step_by(2)) {
            let height = (graph.bottom() - point.y) / graph.height();
            area.colored_vertex(*point, accent(ui).gamma_multiply(0.04 + 0.3 * height));
            area.colored_vertex(
                pos2(point.x, graph.bottom()),
                accent(ui).gamma_multiply(0.04),
            );
            if at > 0 {
                area.add_triangle(at - 2, at - 1, at);
                area.add_triangle(at - 1, at, at + 1);
            }
        }
        painter.add(Shape::mesh(area));
        for pair in points.windows(2) {
            painter.line_segment([pair[0], pair[1]], Stroke::new(1.8, accent(ui)));
        }
        for point in &points[1..4] {
            painter.circle_filled(*point, 2.8, ui.visuals().text_color());
        }
    }
}
