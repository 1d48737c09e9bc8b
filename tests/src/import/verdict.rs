//! Sorts the differences between two descriptions of a plugin.

use super::Facts;

/// Every fact that is in one description and not in the other.
#[derive(Debug, Default)]
pub struct Verdict {
    /// UIs and interfaces, which are gone and which the notes name.
    pub code: Vec<String>,
    /// Changes to what is invalid in the original, which the notes name.
    pub mended: Vec<String>,
    /// Additions that docs/porting.md announces.
    pub implied: Vec<String>,
    /// All the others.
    pub differences: Vec<String>,
}

impl Verdict {
    /// `notes` is what import said.
    pub fn of(before: &Facts, after: &Facts, notes: &str) -> Self {
        let (mut verdict, original) = (Self::default(), Original(before));
        let faults: Vec<_> = notes
            .lines()
            .filter(|it| it.contains(": fault: "))
            .collect();
        let lost = before.difference(after).map(|it| ('-', it));
        for (sign, (subject, predicate, object)) in
            lost.chain(after.difference(before).map(|it| ('+', it)))
        {
            let is_named = |(symbol, word): (&str, &str)| {
                let symbol = match word {
                    "missing" => format!("{symbol}>"),
                    _ => format!("\"{symbol}\""),
                };
                faults
                    .iter()
                    .any(|it| it.contains(&symbol) && it.contains(word))
            };
            let is_code = subject == "plugin" && ["ui#ui", "extensionData"].contains(&&**predicate);
            let list = if sign == '-' && is_code && names_code(notes, object) {
                &mut verdict.code
            } else if original
                .fault(subject, predicate, object)
                .is_some_and(is_named)
            {
                &mut verdict.mended
            } else if original.implies(sign, subject, predicate, object, after) {
                &mut verdict.implied
            } else {
                &mut verdict.differences
            };
            list.push(format!("{sign} {subject}: {predicate} {object}"));
        }
        verdict
    }
}

fn names_code(notes: &str, uri: &str) -> bool {
    let name = match uri {
        "state#interface" => "state:interface",
        "worker#interface" => "work:interface",
        "options#interface" => "opts:interface",
        other => other.rsplit(['/', '#']).next().unwrap(),
    };
    notes
        .lines()
        .rev()
        .any(|it| it.contains(": not imported: ") && it.contains(name))
}

struct Original<'a>(&'a Facts);

impl Original<'_> {
    fn all(&self, subject: &str, predicate: &str) -> impl Iterator<Item = &str> {
        let start = (subject.to_owned(), predicate.to_owned(), String::new());
        let facts = self.0.range(start.clone()..);
        facts
            .take_while(move |it| it.0 == start.0 && it.1 == start.1)
            .map(|it| &*it.2)
    }

    fn get(&self, subject: &str, predicate: &str) -> Option<&str> {
        self.all(subject, predicate).next()
    }

    fn has(&self, subject: &str, predicate: &str, object: &str) -> bool {
        self.all(subject, predicate).any(|it| it == object)
    }

    /// If the specifications forbid what the original says here: the symbol and a word that a note
    /// on it must have.
    fn fault<'a>(
        &'a self,
        subject: &'a str,
        predicate: &str,
        object: &'a str,
    ) -> Option<(&'a str, &'static str)> {
        let number = |predicate| self.get(subject, predicate)?.parse::<f64>().ok();
        let low = number("minimum").unwrap_or(f64::NEG_INFINITY);
        let high = number("maximum").unwrap_or(f64::INFINITY);
        let is_port = |symbol| self.get(&format!("port {symbol}"), "symbol").is_some();
        let (kind, rest) = subject.split_once(' ')?;
        // Of two ports with one symbol, the second gets a number.
        let stem = rest.strip_suffix("_2").filter(|_| !is_port(rest));
        let stem = stem.unwrap_or(rest);
        let is_repeated = || self.all(&format!("port {stem}"), "index").count() > 1;
        let (symbol, word, is_fault) = match (kind, predicate, object) {
            ("port", ..) if is_repeated() => (stem, "already", true),
            ("port", "portProperty", "port-props#logarithmic") => (
                rest,
                "logarithmic",
                low * high <= 0.0 || !(low * high).is_finite(),
            ),
            ("port", "minimum" | "maximum", _) => (rest, "minimum", low > high),
            ("port", "default", _) => {
                let is_relative = self.has(subject, "portProperty", "sampleRate");
                (
                    rest,
                    "default",
                    number("default")? < low || number("default")? > high && !is_relative,
                )
            }
            ("port", "shortName", _) => (rest, "short name", object.chars().count() >= 16),
            ("resource", "symbol", _) => match self.get(subject, "symbol") {
                Some(symbol) => (symbol, "symbol", is_port(symbol)),
                None => (object, "no lv2:symbol", true),
            },
            ("file", "missing", _) => (rest, "missing", true),
            ("value", ..) => {
                let symbol = rest.split(' ').next()?;
                (
                    symbol,
                    "no control port",
                    !self.has(&format!("port {symbol}"), "type", "ControlPort"),
                )
            }
            _ => return None,
        };
        is_fault.then_some((symbol, word))
    }

    /// Whether the SDK says this of every plugin that has such fields.
    fn implies(
        &self,
        sign: char,
        subject: &str,
        predicate: &str,
        object: &str,
        after: &Facts,
    ) -> bool {
        let is_new = self.get(subject, predicate).is_none();
        let any = |predicate: &str, object: &str| {
            self.0.iter().any(|it| it.1 == predicate && it.2 == object)
        };
        let has_parameters = || {
            self.0
                .iter()
                .any(|it| it.1 == "patch#writable" || it.1 == "patch#readable")
        };
        let has_interface = |name| {
            self.all("plugin", "extensionData")
                .any(|it| it.ends_with(name))
        };
        let is_group = || {
            after
                .iter()
                .any(|it| it.0 == subject && it.1 == "type" && it.2.starts_with("port-groups#"))
        };
        let kind = subject.split(' ').next().unwrap();
        if predicate == "resize-port#minimumSize" && has_parameters() {
            let size = |facts: &Facts| Original(facts).get(subject, predicate)?.parse::<f64>().ok();
            return size(after) > size(self.0);
        }
        if [subject, predicate]
            .iter()
            .any(|it| it.ends_with("state#preset"))
        {
            return sign == '+' && has_parameters();
        }
        // The vocabularies allow these only on ports, and no host reads them on a parameter.
        let is_only_for_ports = match predicate {
            "portProperty" => object != "enumeration",
            "port-groups#group" => ["atom#Path", "atom#String", "atom#URID"]
                .iter()
                .any(|range| self.has(subject, "range", range)),
            _ => ["port-props#rangeSteps", "port-props#displayPriority"].contains(&predicate),
        };
        if sign == '-' && is_only_for_ports && self.has(subject, "type", "Parameter") {
            return true;
        }
        if sign == '-' {
            // A feature that a field needs is required.
            let required = ("plugin".into(), "requiredFeature".into(), object.into());
            return predicate == "optionalFeature"
                && object == "urid#map"
                && after.contains(&required);
        }
        match (kind, predicate, object) {
            ("plugin", "minorVersion" | "microVersion" | "project", _) => is_new,
            ("plugin", "requiredFeature", "urid#map") => any("type", "atom#AtomPort"),
            ("plugin", "optionalFeature", "port-props#supportsStrictBounds") => {
                any("portProperty", "port-props#hasStrictBounds")
            }
            ("plugin", "optionalFeature", _) if object.ends_with("#queue_draw") => {
                has_interface("inlinedisplay#interface")
            }
            ("plugin", "optionalFeature", _) if object.ends_with("midnam#update") => {
                has_interface("midnam#interface")
            }
            ("plugin", "optionalFeature", _) if object.ends_with("port-change-request") => {
                has_interface("programs#Interface")
            }
            ("plugin", "optionalFeature" | "extensionData", _) if object.starts_with("state#") => {
                has_parameters()
            }
            ("plugin", "optionalFeature" | "extensionData" | "options#supportedOption", _) => [
                "morph#MorphPort",
                "event#EventPort",
                "string-port#StringPort",
            ]
            .iter()
            .any(|class| any("type", class)),
            ("port", "morph#supportsType", "ControlPort") => {
                self.has(subject, "type", "ControlPort")
            }
            ("port", "event#supportsTimeStamp" | "event#generatesTimeStamp", _) => is_new,
            ("port", "atom#supports", "patch#Message" | "state#StateChanged") => has_parameters(),
            ("port", "designation", "control") => is_new && has_parameters(),
            ("state", ..) => {
                subject == "state of plugin"
                    && is_new
                    && object.parse().map_or(object == "false", |_: f64| true)
            }
            ("resource", "type", "atom#URID") => has_parameters(),
            ("preset", "uri", _) => is_new,
            (
                "resource",
                "type",
                "port-groups#InputGroup" | "port-groups#OutputGroup" | "port-groups#Group",
            ) => is_group(),
            ("resource", "name" | "label", _) => {
                let names: Vec<_> = self
                    .all(subject, "name")
                    .chain(self.all(subject, "label"))
                    .collect();
                is_group() && (names.is_empty() || names.contains(&object))
            }
            ("resource", "minimum", "0") | ("resource", "maximum", "1") => {
                self.has(subject, "range", "atom#Bool")
            }
            _ => false,
        }
    }
}
