//! The tokens of an assembly program.

/// Why a program was refused, and at which byte.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Fault {
    pub position: usize,
    pub reason: String,
}

pub(super) type Parsed<T = ()> = Result<T, Fault>;

pub(super) struct Tokens<'a> {
    text: &'a [u8],
    /// Where the next token starts, and where the last one did.
    next: usize,
    last: usize,
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a [u8], start: usize) -> Self {
        let mut tokens = Self { text, next: start, last: start };
        tokens.skip_space();
        tokens
    }

    fn run(&self, from: usize, belongs: impl Fn(u8) -> bool) -> usize {
        from + self.text[from..].iter().take_while(|&&byte| belongs(byte)).count()
    }

    fn skip_space(&mut self) {
        loop {
            self.next = self.run(self.next, |byte| byte.is_ascii_whitespace());
            if self.text.get(self.next) != Some(&b'#') {
                return;
            }
            self.next = self.run(self.next, |byte| byte != b'\n' && byte != b'\r');
        }
    }

    /// The end of the number at the next token. The dots of a range are not part of it.
    fn number_end(&self) -> usize {
        let digits = |from| self.run(from, |byte| byte.is_ascii_digit());
        let mut end = digits(self.next);
        if self.text.get(end) == Some(&b'.') && self.text.get(end + 1) != Some(&b'.') {
            end = digits(end + 1);
        }
        match self.text[end..] {
            [b'e' | b'E', b'0'..=b'9', ..] => digits(end + 1),
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(end + 2),
            // The texture targets start with a digit.
            [b'D', ..] => self.run(end, is_word_byte),
            _ => end,
        }
    }

    /// The next token, which is empty at the end of the text.
    pub fn peek(&self) -> &'a str {
        let end = match self.text[self.next..] {
            [] => self.next,
            [b'.', b'.', ..] => self.next + 2,
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number_end(),
            [first, ..] if is_word_byte(first) => self.run(self.next, is_word_byte),
            _ => self.next + 1,
        };
        str::from_utf8(&self.text[self.next..end]).unwrap_or("?")
    }

    pub fn take(&mut self) -> &'a str {
        let token = self.peek();
        (self.last, self.next) = (self.next, self.next + token.len());
        self.skip_space();
        token
    }

    pub fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && !self.take().is_empty()
    }

    /// Takes a dot and the word after it, if that is one of `words`, and says which.
    pub fn accept_member(&mut self, words: &[&str]) -> Option<usize> {
        let mut ahead = Self { ..*self };
        let word = ahead.accept(".").then(|| ahead.take())?;
        let index = words.iter().position(|known| *known == word)?;
        *self = ahead;
        Some(index)
    }

    /// Takes a dot and gives the word after it.
    pub fn member(&mut self) -> Parsed<&'a str> {
        self.expect(".").map(|()| self.take())
    }

    pub fn expect(&mut self, token: &str) -> Parsed {
        if self.take() == token { Ok(()) } else { self.fail(format!("expected `{token}`")) }
    }

    /// A fault at the last token taken.
    pub fn fail<T>(&self, reason: impl Into<String>) -> Parsed<T> {
        Err(Fault { position: self.last, reason: reason.into() })
    }

    pub fn require(&self, holds: bool, reason: &str) -> Parsed {
        if holds { Ok(()) } else { self.fail(reason) }
    }

    pub fn is_at_number(&self) -> bool {
        matches!(self.peek().as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
    }

    /// Takes a sign if there is one, and says whether it was a minus.
    pub fn sign(&mut self) -> bool {
        !self.accept("+") && self.accept("-")
    }

    pub fn number(&mut self) -> Parsed<f32> {
        let (is_negative, is_number) = (self.sign(), self.is_at_number());
        match self.take().parse::<f32>() {
            Ok(value) if is_number => Ok(value.min(f32::MAX) * if is_negative { -1.0 } else { 1.0 }),
            _ => self.fail("expected a number"),
        }
    }

    pub fn integer(&mut self, limit: usize) -> Parsed<usize> {
        let value = self.take().parse().ok().filter(|&value| value < limit);
        value.map_or_else(|| self.fail(format!("expected an integer below {limit}")), Ok)
    }

    pub fn index(&mut self, limit: usize) -> Parsed<usize> {
        self.expect("[")?;
        let index = self.integer(limit)?;
        self.expect("]").map(|()| index)
    }

    /// An index that is 0 if it is left out.
    pub fn optional_index(&mut self, limit: usize) -> Parsed<usize> {
        if self.peek() == "[" { self.index(limit) } else { Ok(0) }
    }

    /// An index, or a range of them where `may_be_range`.
    pub fn indices(&mut self, limit: usize, may_be_range: bool) -> Parsed<std::ops::RangeInclusive<usize>> {
        self.expect("[")?;
        let first = self.integer(limit)?;
        let last = if may_be_range && self.accept("..") { self.integer(limit)? } else { first };
        self.require(first <= last, "the range ends before it starts")?;
        self.expect("]").map(|()| first..=last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_told_from_ranges_members_and_targets() {
        let mut tokens = Tokens::new(b"a[1..2].x # comment\n .5e-1, 2D 3.", 0);
        let all: Vec<_> = std::iter::from_fn(|| Some(tokens.take()).filter(|token| !token.is_empty())).collect();
        assert_eq!(all, ["a", "[", "1", "..", "2", "]", ".", "x", ".5e-1", ",", "2D", "3."]);
    }
}
