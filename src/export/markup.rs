//! Writes indented XML, for the two formats that use it.

pub struct Markup {
    file: String,
    depth: usize,
}

/// Names are the caller's to get right; text and attribute values are escaped.
impl Markup {
    pub fn new() -> Self {
        Self { file: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".into(), depth: 0 }
    }

    pub fn open(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.start_tag(name, attributes);
        self.file.push('\n');
        self.depth += 1;
    }

    pub fn close(&mut self, name: &str) {
        self.depth -= 1;
        self.indent();
        self.file += &format!("</{name}>\n");
    }

    pub fn leaf(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        self.start_tag(name, attributes);
        self.file += &format!("{}</{name}>\n", escape(text));
    }

    pub fn finish(self) -> String {
        self.file
    }

    fn start_tag(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.indent();
        self.file += &format!("<{name}");
        for (name, value) in attributes {
            self.file += &format!(" {name}=\"{}\"", escape(value));
        }
        self.file.push('>');
    }

    fn indent(&mut self) {
        (0..self.depth).for_each(|_| self.file.push_str("  "));
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            // A parser would normalise these if they were written as they are.
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(character)),
            // XML 1.0 has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
