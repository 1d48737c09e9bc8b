//! Rust expressions that break over lines, since rustfmt leaves most attributes alone.

const WIDTH: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    open: String,
    items: Vec<Code>,
    close: String,
}

impl Code {
    /// Code that is written as it is. Text from the bundle must go through [`text`](Self::text).
    pub fn plain(code: impl Into<String>) -> Self {
        Self::list(code, [], "")
    }

    /// A string literal.
    pub fn text(text: &str) -> Self {
        Self::plain(format!("{text:?}"))
    }

    /// The shortest literal that gives the same `f32`.
    pub fn float(number: f64) -> Self {
        Self::plain(format!("{:?}", number as f32))
    }

    pub fn double(number: f64) -> Self {
        Self::plain(format!("{number:?}"))
    }

    pub fn whole(number: f64) -> Self {
        Self::plain((number as i64).to_string())
    }

    pub fn list(
        open: impl Into<String>,
        items: impl IntoIterator<Item = Self>,
        close: &str,
    ) -> Self {
        Self {
            open: open.into(),
            items: items.into_iter().collect(),
            close: close.into(),
        }
    }

    pub fn call(function: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::list(format!("{function}("), arguments, ")")
    }

    pub fn array(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list("[", items, "]")
    }

    pub fn after(mut self, start: &str) -> Self {
        self.open.insert_str(0, start);
        self
    }

    pub fn method(mut self, name: &str, argument: Option<Self>) -> Self {
        let argument = argument.map(|it| it.flat()).unwrap_or_default();
        self.close += &format!(".{name}({argument})");
        self
    }

    pub fn flat(&self) -> String {
        let items: Vec<_> = self.items.iter().map(Self::flat).collect();
        format!("{}{}{}", self.open, items.join(", "), self.close)
    }

    /// The code, indented and broken over lines if it is long, with no final newline.
    pub fn lines(&self, indent: usize) -> String {
        let (margin, flat) = (" ".repeat(indent), self.flat());
        if self.items.is_empty() || indent + flat.chars().count() < WIDTH {
            return margin + &flat;
        }
        let items = self.items.iter().map(|it| it.lines(indent + 4) + ",\n");
        let (open, close) = (self.open.trim_end(), self.close.trim_start());
        format!(
            "{margin}{open}\n{}{margin}{close}",
            items.collect::<String>()
        )
    }
}

/// An attribute, with the doc comment above it.
#[derive(Default)]
pub struct Keys {
    doc: Vec<String>,
    keys: Vec<Code>,
}

impl Keys {
    pub fn set(&mut self, key: &str, value: Code) {
        self.keys.push(value.after(&format!("{key} = ")));
    }

    pub fn text(&mut self, key: &str, text: &str) {
        self.set(key, Code::text(text));
    }

    pub fn flag(&mut self, key: &str, is_on: bool) {
        self.keys.extend(is_on.then(|| Code::plain(key)));
    }

    /// Sets the key unless the list is empty.
    pub fn list(&mut self, key: &str, items: Vec<Code>) {
        if !items.is_empty() {
            self.set(key, Code::array(items));
        }
    }

    pub fn set_first(&mut self, key: &str, value: Code) {
        self.keys.insert(0, value.after(&format!("{key} = ")));
    }

    /// A doc comment where the derive would read the same text from it, and otherwise a key.
    pub fn comment(&mut self, comment: &str) {
        match wrap(comment) {
            Some(lines) => self.doc = lines,
            None => self.text("comment", comment),
        }
    }

    /// Whether a key has been set exactly like this, such as `unit = Ms`.
    pub fn has(&self, setting: &str) -> bool {
        self.keys.iter().any(|it| it.flat() == setting)
    }

    /// Whether the key with this name has been given a value.
    pub fn has_key(&self, key: &str) -> bool {
        let start = format!("{key} = ");
        self.keys.iter().any(|it| it.open.starts_with(&start))
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn doc(&self, indent: usize) -> String {
        let line = |it: &String| format!("{:indent$}/// {it}", "").trim_end().to_owned() + "\n";
        self.doc.iter().map(line).collect()
    }

    pub fn attribute(&self, name: &str, indent: usize) -> String {
        let attribute = match self.is_empty() {
            true => Code::plain(format!("#[{name}]")),
            false => Code::list(format!("#[{name}("), self.keys.clone(), ")]"),
        };
        attribute.lines(indent) + "\n"
    }
}

/// The lines of a doc comment, unless the text is more than paragraphs of prose. Markdown could make
/// a doctest of anything else.
fn wrap(text: &str) -> Option<Vec<String>> {
    let is_visible =
        |it: char| "\"'\\".contains(it) || !it.is_whitespace() && it.escape_debug().len() == 1;
    let mut lines = Vec::new();
    for paragraph in text.split("\n\n") {
        let mut line = String::new();
        for word in paragraph.split(' ') {
            let is_number = word.trim_end_matches(['.', ')']).parse::<u32>().is_ok();
            let may_start = word
                .starts_with(|it: char| it.is_alphanumeric() || "(\"'".contains(it))
                && !(is_number && word.ends_with(['.', ')']));
            if !word.chars().all(is_visible) || line.is_empty() && !may_start {
                return None;
            }
            if may_start && line.ends_with(|it| it != ' ') && line.len() + word.len() > WIDTH - 10 {
                lines.push(std::mem::take(&mut line));
            }
            line.extend([if line.is_empty() { "" } else { " " }, word]);
        }
        if line.ends_with(' ') {
            return None;
        }
        lines.extend([line, String::new()]);
    }
    lines.pop();
    Some(lines)
}
