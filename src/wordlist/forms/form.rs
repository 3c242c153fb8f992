//! The forms that a file can be found to have.

use crate::wordlist::forms::counted::Counted;
use crate::wordlist::forms::json_lines::JsonLines;
use crate::wordlist::forms::plain::Plain;
use crate::wordlist::forms::running_text::WordCounter;
use crate::wordlist::forms::table::Table;

pub(crate) enum Form {
    Plain(Plain),
    Counted(Counted),
    Table(Table),
    JsonLines(JsonLines),
    Hunspell,
    Text(WordCounter),
}
