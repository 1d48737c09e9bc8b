//! The inline display, midnam and programs, as the fields and the key that provide them.

use lv2_host::{CONTROL_CHANGE, INLINE_DISPLAY, MIDNAM, MIDNAM_UPDATE, PROGRAMS, QUEUE_DRAW};

use super::code::Keys;
use super::facts::Facts;
use super::module::Module;

impl Module<'_> {
    /// Takes these interfaces and their features, and returns the source of the fields for them. What
    /// they show was code in the original, so each also gets a note.
    pub fn host_interfaces(
        &mut self,
        facts: &mut Facts,
        has_presets: bool,
        keys: &mut Keys,
    ) -> String {
        let mut fields = String::new();
        if self.take_interface(facts, INLINE_DISPLAY, QUEUE_DRAW, "inline-display") {
            let (field, value) = (
                self.fields.snake("display", "field"),
                self.types.camel("picture", "type"),
            );
            fields += &format!(
                "    #[host]\n    {field}: lv2_sdk::inline_display::InlineDisplay<{value}>,\n"
            );
            self.items.push(format!(
                "/// All that the inline display shows.\n#[derive(Clone, Copy, Default, PartialEq)]\nstruct {value};\n\n\
                 impl lv2_sdk::inline_display::Draw for {value} {{\n    \
                 fn draw(&self, canvas: &mut lv2_sdk::inline_display::Canvas) {{\n        \
                 // TODO: draw the picture.\n        canvas.fill([0, 0, 0, 255]);\n    }}\n}}\n"
            ));
            self.left_out(
                facts.node,
                format!("the inline display's picture is code; draw it in `{value}`"),
            );
        }
        if self.take_interface(facts, MIDNAM, MIDNAM_UPDATE, "midnam") {
            let field = self.fields.snake("names", "field");
            fields += &format!("    #[host]\n    {field}: lv2_sdk::midnam::MidiNames,\n");
            self.left_out(
                facts.node,
                format!("the names of notes and controllers are code; give them to `{field}`"),
            );
        }
        if has_presets && self.take_interface(facts, PROGRAMS, CONTROL_CHANGE, "programs") {
            keys.flag("programs", true);
            self.left_out(facts.node, "the list of programs is code; put `PRESETS` in its order, since projects store the numbers");
        }
        fields
    }

    fn take_interface(
        &mut self,
        facts: &mut Facts,
        interface: &str,
        feature: &str,
        cargo_feature: &'static str,
    ) -> bool {
        let is_declared = facts.remove("lv2:extensionData", interface);
        if is_declared {
            facts.remove("lv2:optionalFeature", feature);
            self.findings.features.insert(cargo_feature);
        }
        is_declared
    }
}
