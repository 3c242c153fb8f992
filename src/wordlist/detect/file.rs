//! What is known of a file when its form is decided.

use std::cell::OnceCell;

use crate::wordlist::detect::fit::Fit;
use crate::wordlist::detect::grid::Grid;
use crate::wordlist::detect::header;
use crate::wordlist::input::lines::{Sample, SampleLine};
use crate::wordlist::syntax::blanks::trim;
use crate::wordlist::syntax::comments::{Comments, split_remark};
use crate::wordlist::syntax::gaps::{split_first, split_last};
use crate::wordlist::syntax::names::Role;
use crate::wordlist::syntax::{count, names};
use crate::wordlist::types::choices::Format;
use crate::wordlist::types::error::{Error, ErrorKind};
use crate::wordlist::types::message::Message;
use crate::wordlist::types::options::ReadOptions;
use crate::wordlist::types::printable::excerpt;

/// A form that nearly every row must fit is judged by this many, because most files are not its own.
const TOP_LINES: usize = 500;

pub(crate) struct File<'a> {
    /// The comments that the file opens with.
    pub(crate) opening: &'a str,
    /// What follows them.
    pub(crate) sample: Sample<'a>,
    /// The lines of the sample, but for blank ones and comments.
    pub(crate) lines: Vec<SampleLine<'a>>,
    pub(crate) comments: Comments,
    /// In lower case, and without its folders or `.gz`.
    pub(crate) name: String,
    pub(crate) options: &'a ReadOptions,
    csv: OnceCell<Grid<'a>>,
    fits: OnceCell<[Fit<'a>; 2]>,
    tabbed_share: OnceCell<f64>,
}

impl<'a> File<'a> {
    pub(crate) fn new(
        opening: &'a str,
        sample: Sample<'a>,
        comments: Comments,
        path: &str,
        options: &'a ReadOptions,
    ) -> Self {
        let mut lines = sample.lines();
        lines.retain(|line| !comments.cover(line.text));
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        Self {
            opening,
            sample,
            lines,
            comments,
            name: name.to_lowercase().trim_end_matches(".gz").to_owned(),
            options,
            csv: OnceCell::new(),
            fits: OnceCell::new(),
            tabbed_share: OnceCell::new(),
        }
    }

    pub(crate) fn extension(&self) -> &str {
        self.name.rsplit_once('.').map_or("", |(_, end)| end)
    }

    pub(crate) fn first(&self) -> &'a str {
        self.lines.first().map_or("", |line| trim(line.text))
    }

    /// The lines, without the spaces around them.
    pub(crate) fn texts(&self) -> impl DoubleEndedIterator<Item = &'a str> + Clone {
        self.lines.iter().map(|line| trim(line.text))
    }

    /// The first few hundred of them.
    pub(crate) fn top(&self) -> Vec<&'a str> {
        self.texts().take(TOP_LINES).collect()
    }

    /// The bytes of the sample that its first `count` lines take.
    pub(crate) fn length_of(&self, count: usize) -> usize {
        self.lines[..count]
            .last()
            .map_or(0, |line| line.offset + line.text.len())
    }

    pub(crate) fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        share_of(self.texts(), test)
    }

    /// The share of lines with a tab, other than one before a comment.
    pub(crate) fn tabbed_share(&self) -> f64 {
        *(self.tabbed_share).get_or_init(|| match self.sample.text.contains('\t') {
            true => self.share(|line| split_remark(line).map_or(line, |it| it.0).contains('\t')),
            false => 0.0,
        })
    }

    pub(crate) fn grid(&self, delimiter: u8) -> Grid<'a> {
        let grid = Grid::new(self.sample, self.comments, delimiter);
        header::find(grid, self.options)
    }

    /// The sample split at the delimiter of CSV that makes the most sense of it.
    pub(crate) fn csv(&self) -> &Grid<'a> {
        self.csv.get_or_init(|| {
            let merit = |g: &Grid<'_>| (g.has_named_header(), g.counted_share(), g.split_share());
            let is_present = |&delimiter: &u8| self.sample.text.contains(char::from(delimiter));
            // A tie goes to the earlier, because commas also occur in numbers and names.
            let grids = [b';', b'|', b','].into_iter().filter(is_present);
            let best = grids.map(|it| self.grid(it)).reduce(|best, next| {
                if merit(&next) > merit(&best) {
                    next
                } else {
                    best
                }
            });
            let best = best.unwrap_or_else(|| self.grid(b','));
            // Too many phrases have a colon for it to be a delimiter unasked.
            let is_asked = self.options.picks_columns() || self.options.format == Format::Csv;
            let colons = (is_asked && best.split_share() <= 0.5).then(|| self.grid(b':'));
            colons.filter(|it| it.split_share() >= 0.9).unwrap_or(best)
        })
    }

    /// `grid`, once the file is known to be a table.
    pub(crate) fn as_table(&self, grid: Grid<'a>) -> Grid<'a> {
        header::find_lone(grid, self.options)
    }

    /// Whether something other than spaces plainly separates columns.
    pub(crate) fn has_delimiters(&self) -> bool {
        self.tabbed_share() > 0.5
            || self.csv().has_named_header()
            || self.csv().counted_share() > 0.5
    }

    /// Whether the name or an option says that the file has columns.
    pub(crate) fn is_declared_table(&self) -> bool {
        self.extension() == "csv" || self.options.picks_columns()
    }

    /// How well the rows fit a word with a count after it, and with a count before it.
    pub(crate) fn fits(&self) -> &[Fit<'a>; 2] {
        let rows = || &self.lines[self.preamble_of_counted()..];
        (self.fits).get_or_init(|| [false, true].map(|is_first| Fit::new(rows(), is_first)))
    }

    /// The share of rows whose count has only a space to set it off.
    pub(crate) fn spaced_share(&self) -> f64 {
        let [last, first] = self.fits();
        // The comma in `the 1,234` splits nothing, but those in `Rome,5,IT 7` do.
        match (self.is_declared_table(), last.has_delimited_words()) {
            (true, _) => 0.0,
            (false, true) => first.share,
            (false, false) => first.share.max(last.share),
        }
    }

    /// Whether the rows leave it to the file's name to say that they are a table of one column.
    pub(crate) fn may_be_one_column(&self) -> bool {
        self.spaced_share() <= 0.5 && self.fits()[0].share < 1.0
    }

    /// How many lines stand above the first blank one, if they are few enough to be a title.
    pub(crate) fn top_block(&self) -> Option<usize> {
        let numbers = (self.lines.iter().take(7)).map(|line| self.sample.line_at(line.offset));
        let numbers: Vec<_> = numbers.collect();
        let last = numbers.windows(2).position(|pair| pair[1] > pair[0] + 1)?;
        Some(last + 1)
    }

    /// How many lines precede the rows of a counted list: a title, and a header.
    pub(crate) fn preamble_of_counted(&self) -> usize {
        let has_count = |line: &SampleLine<'_>| {
            let line = trim(line.text);
            [split_last(line), split_first(line)]
                .iter()
                .flatten()
                .any(|(_, c)| count::is_number(c))
        };
        let is_header = |line: &SampleLine<'_>| {
            split_last(trim(line.text)).is_some_and(|(left, right)| {
                [(left, right), (right, left)].iter().any(|(word, count)| {
                    names::has_role(word, Role::Word) && names::has_role(count, Role::Frequency)
                })
            })
        };
        let is_title = |&length: &usize| {
            let (title, rows) = self.lines.split_at(length);
            !has_count(&title[0])
                && rows.len() >= 2
                && rows.iter().take(20).all(has_count)
                && title.iter().all(|line| trim(line.text).contains(' '))
        };
        let header = self.lines.iter().take(8).position(is_header);
        let header = header.filter(|&at| {
            self.top_block() == Some(at) || !self.lines[..at].iter().skip(1).any(has_count)
        });
        let title = self.top_block().filter(is_title);
        let is_remark = |line: &&SampleLine<'_>| line.text.starts_with('#') && !has_count(line);
        match (self.options.header, header, title) {
            (Some(false), ..) => 0,
            (_, Some(header), _) => header + 1,
            (_, _, Some(title)) => title,
            // The header that the caller means may be the comment.
            (Some(true), ..) => {
                let is_row = !self.opening.is_empty() && self.lines.first().is_some_and(has_count);
                usize::from(!is_row).min(self.lines.len())
            }
            _ => self.lines.iter().take_while(is_remark).count(),
        }
    }

    /// Fails if the caller says that there is a header, which a file of this `form` cannot have.
    pub(crate) fn refuse_header(&self, form: &str) -> Result<(), Error> {
        let cause = format!("{form} has no header");
        match self.options.header {
            Some(true) => Err(Error::new(ErrorKind::InvalidOption, cause)),
            _ => Ok(()),
        }
    }

    pub(crate) fn ambiguous(&self, line: &SampleLine<'_>, cause: Message) -> Error {
        let cause = Message::from(excerpt(trim(line.text)))
            .then(" ")
            .then(cause);
        Error::new(ErrorKind::Ambiguous, cause).at_line(self.sample.line_at(line.offset))
    }
}

/// The share of `items` that pass `test`, or 0 if there are none.
pub(crate) fn share_of<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> bool) -> f64 {
    let (mut passed, mut all) = (0_usize, 0_usize);
    for item in items {
        passed += usize::from(test(item));
        all += 1;
    }
    passed as f64 / all.max(1) as f64
}
