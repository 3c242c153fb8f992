//! Following Markdown's backticks, to tell where a text quotes code.

#[derive(Clone, Copy, Default)]
pub struct Markup {
    /// How many backticks have just been read.
    ticks: u8,
    /// How many opened the span or the fenced block that is open, if one is.
    span: u8,
    fence: u8,
    /// Whether the line has more than its indentation before those backticks.
    has_text: bool,
    /// Whether this line opened the fence. A fence that it also closes was a span.
    is_new_fence: bool,
}

impl Markup {
    #[inline]
    pub fn read(&mut self, byte: u8) {
        if byte == b'`' {
            self.ticks = self.ticks.saturating_add(1);
            return;
        }
        if self.ticks > 0 {
            self.end_ticks();
        }
        match byte {
            b'\n' | b'\r' => (self.span, self.has_text, self.is_new_fence) = (0, false, false),
            b' ' | b'\t' | b'>' => {}
            _ => self.has_text = true,
        }
    }

    fn end_ticks(&mut self) {
        let ticks = std::mem::take(&mut self.ticks);
        if self.fence > 0 {
            if ticks >= self.fence && (!self.has_text || self.is_new_fence) {
                self.fence = 0;
            }
        } else if ticks >= 3 && !self.has_text {
            (self.fence, self.is_new_fence) = (ticks, true);
        } else if self.span == 0 {
            self.span = ticks;
        } else if self.span == ticks {
            self.span = 0;
        }
        self.has_text = true;
    }

    /// Whether a word that starts here, and that `after` follows, is in code. A backtick that is
    /// not closed on its line is a quotation mark or an apostrophe.
    pub fn is_code(self, after: &str) -> bool {
        let next_mark = after.bytes().find(|byte| b"`\n\r".contains(byte));
        self.fence > 0 || self.span > 0 && next_mark == Some(b'`')
    }
}
