//! The examples and notes that end each command's help.

pub const MAIN: &str = "\
Examples:
  nearword import towns.nw towns.tsv
  nearword search towns.nw karlsrue
  nearword add towns.nw Newtown-on-Sea --frequency 1200
  nearword remove towns.nw Karlsruhe

Exit status: 0 done, 1 no query matched or check found an unknown word, 2 error.";

pub const IMPORT: &str = "\
Each list's form and encoding are detected, and named on standard error. Rows that repeat a word \
add up. A bad row fails the whole import and changes nothing. A Hunspell .dic file with its .aff \
file beside it gives every form of its words.

Examples:
  nearword import words.nw words.txt
  nearword import de.nw /usr/share/hunspell/de_DE.dic --frequencies de-counts.txt
  nearword import towns.nw towns.csv --word-column name --frequency-column population
  nearword import words.nw --text --add-frequencies chapter1.txt chapter2.txt
  nearword import words.nw --sync new-edition.txt";

pub const ADD: &str = "\
A word that is already there keeps its frequency and payload unless you give new ones.

Examples:
  nearword add towns.nw Newtown-on-Sea --frequency 1200
  nearword add towns.nw \"New York\" --payload US
  nearword add words.nw -- -ish";

pub const REMOVE: &str = "\
A word that is not in the index is reported, and is no error.

Examples:
  nearword remove towns.nw Karlsruhe
  nearword remove words.nw --from obsolete.txt";

pub const SEARCH: &str = "\
Matches are ordered by distance, then by frequency. In a pipe each is a row of query, word, \
distance and frequency, separated by tabs.

Examples:
  nearword search towns.nw karlsrue
  nearword search words.nw recieve -d 1 --metric osa --closest
  nearword search towns.nw carlsroo -d any --limit 3
  nearword search mine.nw --base shipped.nw --json < queries.txt";

pub const COMPLETE: &str = "\
Examples:
  nearword complete towns.nw karls
  nearword complete towns.nw \"new y\" -d 0 --limit 3
  nearword complete towns.nw bath --exact-first";

pub const SUGGEST: &str = "\
Examples:
  nearword suggest words.nw Teh recieve
  nearword suggest words.nw --thorough fonetik inthe
  nearword suggest mine.nw --base shipped.nw --limit 1 < typos.txt";

pub const CHECK: &str = "\
Each row has file:line:column, the word, and its suggestions, separated by tabs. URLs, mail \
addresses, paths, file names, words with digits and scripts that the index lacks are passed over. \
The exit status is 0 if every word is known, 1 if not, and 2 on an error.

Examples:
  nearword check words.nw letter.txt
  nearword check mine.nw --base shipped.nw --limit 0 chapter1.txt chapter2.txt";

pub const CORRECT: &str = "\
A word is replaced only if one suggestion leads, and is likelier than the word as written, so names and unclear \
cases stay for check to find. The text is printed in the encoding that it came in.

Examples:
  nearword correct words.nw letter.txt > corrected.txt
  nearword correct words.nw --json < letter.txt";

pub const SEGMENT: &str = "\
It goes by the words' frequencies, and takes capitals as hints.

Examples:
  nearword segment words.nw thequickbrownfox
  nearword segment chinese.nw < sentences.txt";

pub const HIDE: &str = "\
If INDEX has an entry of its own for the word, that entry is removed.

Examples:
  nearword hide mine.nw colour --base shipped.nw
  nearword search mine.nw --base shipped.nw color";

pub const UNHIDE: &str = "\
Example:
  nearword unhide mine.nw colour";

pub const EXPORT: &str = "\
Examples:
  nearword export words.nw > words.tsv
  nearword export words.nw --json | nearword import copy.nw -";

pub const INFO: &str = "\
Example:
  nearword info words.nw";

pub const VERIFY: &str = "\
The exit status is 2 if the index is damaged.

Example:
  nearword verify words.nw";

pub const COMPACT: &str = "\
Example:
  nearword compact words.nw";

pub const REBUILD: &str = "\
Examples:
  nearword rebuild words.nw --max-distance 3 --ignore-accents
  nearword rebuild damaged.nw --salvage";

pub const BACKUP: &str = "\
Example:
  nearword backup words.nw words-monday.nw";

pub const COMPLETIONS: &str = "\
Examples:
  source <(nearword completions bash)
  nearword completions fish > ~/.config/fish/completions/nearword.fish";

pub const MAN: &str = "\
Examples:
  nearword man | man -l -
  nearword man --dir ~/.local/share/man/man1";
