/*
 * nearword: a crash-safe dictionary in one file that finds every word within a few edits of a query.
 *
 * These rules hold for every function. Each one's comment adds who owns what, and which threads
 * may call it.
 *
 * Errors    A function that can fail returns a nearword_status. nearword_last_error() then has the
 *           message, and a pointer that the function was to give is set to null. No function aborts.
 * Null      A null argument gives NEARWORD_NULL_ARGUMENT, unless it is called optional. Freeing or
 *           closing null does nothing. Any other pointer must be valid for the whole call.
 * Text      Text is UTF-8, as a pointer and a size in bytes, or NEARWORD_TERMINATED if it ends in a
 *           zero. Paths and names are UTF-8 and end in a zero, on Windows too. Anything else gives
 *           NEARWORD_INVALID_UTF8. Offsets in a text count bytes.
 * Arguments No function keeps a pointer that it is given, but nearword_open_bytes.
 * Results   Results are read-only, own all that they point to, and may outlive every handle. Later
 *           releases may add fields at their ends, so never make or copy one yourself.
 * Handles   Handles may be freed in any order. One whose index was closed gives NEARWORD_CLOSED.
 * Threads   "Any thread" means any number at once. Nothing may use what is being freed or closed.
 *
 * This file is made from the code, by `NEARWORD_WRITE_HEADER=1 cargo test -p nearword-c`.
 */

#ifndef NEARWORD_H
#define NEARWORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As the size of a text, says that it ends at its first zero byte. */
#define NEARWORD_TERMINATED SIZE_MAX

/**
 * How a call ended. The numbers never change, and later releases may add more.
 */
typedef enum {
  /**
   * It succeeded.
   */
  NEARWORD_OK = 0,
  /**
   * An argument that is not optional is null.
   */
  NEARWORD_NULL_ARGUMENT = 1,
  /**
   * A text, path or name is not UTF-8.
   */
  NEARWORD_INVALID_UTF8 = 2,
  /**
   * An argument or option has a value that it cannot have.
   */
  NEARWORD_INVALID_ARGUMENT = 3,
  /**
   * An option is of the wrong type, or the call has no such option.
   */
  NEARWORD_WRONG_TYPE = 4,
  /**
   * The handle's index was closed, or the transaction has ended.
   */
  NEARWORD_CLOSED = 5,
  /**
   * The thread would wait for a transaction that it has open itself.
   */
  NEARWORD_WOULD_DEADLOCK = 6,
  /**
   * A bug in nearword.
   */
  NEARWORD_INTERNAL = 7,
  /**
   * The word has no characters.
   */
  NEARWORD_EMPTY_WORD = 8,
  /**
   * The word has over 1,024 characters.
   */
  NEARWORD_WORD_TOO_LONG = 9,
  /**
   * The word has a control character.
   */
  NEARWORD_CONTROL_CHARACTER = 10,
  /**
   * The payload has over 1 MiB.
   */
  NEARWORD_PAYLOAD_TOO_LARGE = 11,
  /**
   * The distance is above the index's maximum, or a new maximum above 4.
   */
  NEARWORD_DISTANCE_TOO_LARGE = 12,
  /**
   * Only a search can go to the distance "any".
   */
  NEARWORD_UNBOUNDED_DISTANCE = 13,
  /**
   * The index was built with other settings than those given.
   */
  NEARWORD_SETTINGS_CONFLICT = 14,
  /**
   * Two layers treat case or accents differently.
   */
  NEARWORD_INCOMPATIBLE_LAYERS = 15,
  /**
   * There is no file at the path.
   */
  NEARWORD_NOT_FOUND = 16,
  /**
   * There is a file at the path already.
   */
  NEARWORD_ALREADY_EXISTS = 17,
  /**
   * The file is no index.
   */
  NEARWORD_NOT_AN_INDEX = 18,
  /**
   * A later release wrote the index.
   */
  NEARWORD_NEWER_FORMAT = 19,
  /**
   * The index is in a format that cannot store this. A rebuild upgrades it.
   */
  NEARWORD_OLDER_FORMAT = 20,
  /**
   * The index is open read-only.
   */
  NEARWORD_READ_ONLY = 21,
  /**
   * Another program replaced the file during the change, which was not made.
   */
  NEARWORD_REPLACED = 22,
  /**
   * Another writer is at work, and "wait_for_writer" is false.
   */
  NEARWORD_BUSY = 23,
  /**
   * The file cannot be replaced while it is open elsewhere.
   */
  NEARWORD_IN_USE = 24,
  /**
   * The file system has no locks. An index can be opened there as "immutable".
   */
  NEARWORD_NO_RANGE_LOCKS = 25,
  /**
   * The progress callback cancelled the operation, which changed nothing.
   */
  NEARWORD_CANCELLED = 26,
  /**
   * The index cannot hold more entries.
   */
  NEARWORD_FULL = 27,
  /**
   * The transaction failed earlier, and cannot go on.
   */
  NEARWORD_TRANSACTION_FAILED = 28,
  /**
   * The file is damaged.
   */
  NEARWORD_CORRUPT = 29,
  /**
   * Reading or writing failed. Nothing was committed.
   */
  NEARWORD_IO = 30,
  /**
   * Writing failed during a commit, which happened whole or not at all.
   */
  NEARWORD_COMMIT_UNCERTAIN = 31,
  /**
   * The file is no word list.
   */
  NEARWORD_NOT_A_WORD_LIST = 32,
  /**
   * A line of the list has over 4 MiB.
   */
  NEARWORD_LINE_TOO_LONG = 33,
  /**
   * Bytes of the list do not fit its encoding.
   */
  NEARWORD_ENCODING = 34,
  /**
   * The list can be read in several ways, and an option has to choose.
   */
  NEARWORD_AMBIGUOUS = 35,
  /**
   * A count in the list is missing or malformed.
   */
  NEARWORD_INVALID_COUNT = 36,
  /**
   * A row does not have the list's form.
   */
  NEARWORD_MALFORMED_ROW = 37,
  /**
   * A word or payload in the list breaks a limit.
   */
  NEARWORD_INVALID_ENTRY = 38,
  /**
   * A Hunspell .aff file is broken.
   */
  NEARWORD_INVALID_AFFIXES = 39,
} nearword_status;

/**
 * Whatever words can be looked up in: the words of an index, a snapshot, or layers. It closes with
 * any index that it is on. Any number of threads may use one.
 */
typedef struct nearword_dictionary nearword_dictionary;

/**
 * A walk through the entries of one commit.
 */
typedef struct nearword_entries nearword_entries;

/**
 * A dictionary in one file, or in memory. Any number of threads and processes may use one.
 */
typedef struct nearword_index nearword_index;

/**
 * Options by name, for opening, looking up, importing or rebuilding. The function that gets them
 * checks them, and says which it has. Any thread may pass them while none sets one.
 */
typedef struct nearword_options nearword_options;

/**
 * A spell checker. It sees each new commit of the indexes in its dictionary, and remembers words
 * between commits, so keep it. Any number of threads may use one.
 */
typedef struct nearword_speller nearword_speller;

/**
 * Changes that take effect together or not at all. On a thread that has used it,
 * another write to the index gives NEARWORD_WOULD_DEADLOCK.
 */
typedef struct nearword_transaction nearword_transaction;

/**
 * A walk through the unknown words of a text.
 */
typedef struct nearword_unknowns nearword_unknowns;

/**
 * Hears how far a long operation has come, on the thread that called it. It is always optional,
 * and gets the `context` that was given with it.
 *
 * `stage`, such as "waiting", "reading" or "indexing", is valid during the call. `total` is 0 if it
 * is not known. Return true to go on, or false to cancel. It must not throw, jump out or close the
 * index.
 */
typedef bool (*nearword_progress)(void *context, const char *stage, uint64_t done, uint64_t total);

/**
 * A text of the library's. A zero follows its `size` bytes, so `data` is also a C string.
 */
typedef struct {
  const char *data;
  size_t size;
} nearword_text;

/**
 * A payload. `data` is null if there is none.
 */
typedef struct {
  const uint8_t *data;
  size_t size;
} nearword_bytes;

/**
 * A word with what is stored for it.
 */
typedef struct {
  nearword_text word;
  uint64_t frequency;
  nearword_bytes payload;
  /**
   * Whether suggestions and completions may offer it.
   */
  bool suggestible;
} nearword_entry;

/**
 * An entry that matches a query.
 */
typedef struct {
  /**
   * As it is stored or, for a suggestion, in the query's capitals.
   */
  nearword_text word;
  /**
   * As it is stored.
   */
  nearword_text stored_word;
  /**
   * The edits between the query and the word or, for a completion, its closest beginning.
   */
  uint32_t distance;
  uint64_t frequency;
  nearword_bytes payload;
  /**
   * Which layer it is from. The top one is 0.
   */
  size_t layer;
  /**
   * The part of the word that a completion's query stands for.
   */
  size_t matched_start;
  size_t matched_end;
} nearword_match;

/**
 * Matches, the best first.
 */
typedef struct {
  const nearword_match *const *items;
  size_t count;
} nearword_matches;

/**
 * Several texts.
 */
typedef struct {
  const nearword_text *items;
  size_t count;
} nearword_texts;

/**
 * The choices that shape an index. They are stored in it, and nearword_rebuild changes them.
 */
typedef struct {
  /**
   * The most edits that a query may ask for, from 0 to 4. The default is 2.
   */
  uint32_t max_distance;
  /**
   * The length above which words are indexed in pieces, or -1 for "auto" and -2 for "never".
   * It never changes an answer.
   */
  int32_t split;
  /**
   * Whether a difference in case is an edit.
   */
  bool case_sensitive;
  /**
   * Whether a difference in accents is no edit.
   */
  bool ignore_accents;
  /**
   * Whether curly quotes, dashes and the like are as their plain forms. The default is true.
   */
  bool ignore_typography;
  /**
   * Whether "st louis" is at distance 0 from "St. Louis".
   */
  bool ignore_punctuation;
  /**
   * Whether case is folded as in Turkish.
   */
  bool turkic_case;
  /**
   * Whether completion also matches from the later words of a phrase.
   */
  bool word_starts;
} nearword_settings;

/**
 * An unknown word, from `start` to `end` of the text. Lines and columns count from 1, and columns
 * count characters.
 */
typedef struct {
  nearword_text word;
  size_t start;
  size_t end;
  uint64_t line;
  uint64_t column;
} nearword_unknown;

/**
 * What to put in place of the text from `start` to `end`, which may take in a neighbouring word.
 */
typedef struct {
  nearword_text word;
  size_t start;
  size_t end;
  uint32_t distance;
  uint64_t frequency;
} nearword_suggestion;

/**
 * Suggestions, the likeliest first.
 */
typedef struct {
  const nearword_suggestion *const *items;
  size_t count;
} nearword_suggestions;

/**
 * One change of a correction, with its place in the given and in the corrected text.
 */
typedef struct {
  nearword_text original;
  nearword_text replacement;
  size_t start;
  size_t end;
  size_t corrected_start;
  size_t corrected_end;
} nearword_edit;

/**
 * A corrected text, and what was changed in it.
 */
typedef struct {
  nearword_text text;
  const nearword_edit *const *edits;
  size_t edit_count;
} nearword_correction;

/**
 * What an import did.
 */
typedef struct {
  /**
   * The rows that were read, not counting those that were skipped.
   */
  uint64_t rows;
  /**
   * The bad rows that "skip_invalid" left out.
   */
  uint64_t skipped;
  /**
   * The rows that repeated a word, and were added up.
   */
  uint64_t repeated;
  uint64_t added;
  uint64_t changed;
  uint64_t removed;
  uint64_t unchanged;
  /**
   * How each list was read.
   */
  nearword_texts notes;
  /**
   * Why the result may not be what the user meant. Show them.
   */
  nearword_texts warnings;
} nearword_import_report;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The message of this thread's last failure, or "". The library owns it, and it is valid until
 * the thread's next failure or its end. Any thread.
 */
const char *nearword_last_error(void);

/**
 * The library's version, such as "0.1.0". It is static. Any thread.
 */
const char *nearword_version(void);

/**
 * Makes an empty set of options, which the caller frees. Any thread.
 */
nearword_options *nearword_options_new(void);

/**
 * Frees options. Any thread.
 */
void nearword_options_free(nearword_options *options);

/**
 * Sets an option to true or false. One thread at a time.
 */
nearword_status nearword_options_set_bool(nearword_options *options, const char *name, bool value);

/**
 * Sets an option to a number. One thread at a time.
 */
nearword_status nearword_options_set_number(nearword_options *options,
                                            const char *name,
                                            uint64_t value);

/**
 * Sets an option to a copy of a name or a path. One thread at a time.
 */
nearword_status nearword_options_set_text(nearword_options *options,
                                          const char *name,
                                          const char *value);

/**
 * Sets an option to a copy of the content of a file. One thread at a time.
 */
nearword_status nearword_options_set_bytes(nearword_options *options,
                                           const char *name,
                                           const uint8_t *data,
                                           size_t size);

/**
 * Opens an index, at once whatever its size. The caller closes it. Any thread.
 *
 * The options, which are optional:
 *
 *   create           bool    Create the index if there is no file.
 *   read_only        bool    Refuse every change.
 *   immutable        bool    Promise that nothing writes to the file, which then needs no locks.
 *   verify           bool    Read the whole file first, and fail if it is damaged.
 *   wait_for_writer  bool    If false, give NEARWORD_BUSY where a writer would wait for another.
 *   cache_bytes      number  The most memory for cached blocks. The default is 128 MiB.
 *   threads          number  The most threads for an import or a rebuild.
 *
 * Each field of nearword_settings is an option too, with "split" as "auto", "never" or a length.
 * A new index gets the settings that are given, and one that exists must have them.
 */
nearword_status nearword_open(const char *path,
                              const nearword_options *options,
                              nearword_index **index);

/**
 * Creates an empty index, and never overwrites a file. The options are those of nearword_open,
 * but for "create". The caller closes it. Any thread.
 */
nearword_status nearword_create(const char *path,
                                const nearword_options *options,
                                nearword_index **index);

/**
 * Opens the bytes of an index file where they lie, read-only, with the options of nearword_create.
 * They must stay as they are until the caller has closed the index. Any thread.
 */
nearword_status nearword_open_bytes(const uint8_t *data,
                                    size_t size,
                                    const nearword_options *options,
                                    nearword_index **index);

/**
 * Creates an index that has no file, with the options of nearword_create. The caller closes it.
 * Any thread.
 */
nearword_status nearword_in_memory(const nearword_options *options, nearword_index **index);

/**
 * Releases the file at once, rolls back an open transaction, and frees the index. The handles that
 * were made from it are still the caller's to free. Any thread.
 */
void nearword_close(nearword_index *index);

/**
 * The words of an index, as of the latest commit at each call, or null for null. The index owns
 * it, so do not free it. Any thread.
 */
const nearword_dictionary *nearword_words(const nearword_index *index);

/**
 * Starts a transaction, once no other is open on the file. `progress` hears of the wait, and can
 * give it up. The caller frees the transaction. Any thread.
 */
nearword_status nearword_write(const nearword_index *index,
                               nearword_progress progress,
                               void *context,
                               nearword_transaction **transaction);

/**
 * Adds a word or replaces its whole entry. The payload and `is_new` are optional. A word that is
 * not suggestible is known, but never suggested or completed. Any thread.
 */
nearword_status nearword_insert(const nearword_transaction *transaction,
                                const char *word,
                                size_t word_size,
                                uint64_t frequency,
                                const uint8_t *payload,
                                size_t payload_size,
                                bool suggestible,
                                bool *is_new);

/**
 * Adds to a word's frequency. A missing word is added. `sum` is optional. Any thread.
 */
nearword_status nearword_add_frequency(const nearword_transaction *transaction,
                                       const char *word,
                                       size_t word_size,
                                       uint64_t amount,
                                       uint64_t *sum);

/**
 * Removes the entry with exactly this spelling. `was_there` is optional. Any thread.
 */
nearword_status nearword_remove(const nearword_transaction *transaction,
                                const char *word,
                                size_t word_size,
                                bool *was_there);

/**
 * Hides a word of the layers below this index, or shows it again. `has_changed` is optional.
 * Any thread.
 */
nearword_status nearword_set_hidden(const nearword_transaction *transaction,
                                    const char *word,
                                    size_t word_size,
                                    bool hidden,
                                    bool *has_changed);

/**
 * Removes every entry, and hides nothing any more. Any thread.
 */
nearword_status nearword_clear(const nearword_transaction *transaction);

/**
 * As nearword_get, with the transaction's changes. The caller frees the entry. Any thread.
 */
nearword_status nearword_transaction_get(const nearword_transaction *transaction,
                                         const char *word,
                                         size_t word_size,
                                         nearword_entry **entry);

/**
 * Makes the changes durable, and visible in every process. It ends the transaction even if it
 * fails, and the caller still frees it. Any thread.
 */
nearword_status nearword_commit(const nearword_transaction *transaction);

/**
 * Frees a transaction, and rolls it back unless it was committed. Any thread.
 */
void nearword_transaction_free(nearword_transaction *transaction);

/**
 * A dictionary as it is now, whatever is committed later. The caller frees it, and until then the
 * space that later commits free cannot be reused. Any thread.
 */
nearword_status nearword_snapshot(const nearword_dictionary *dictionary,
                                  nearword_dictionary **snapshot);

/**
 * Stacks dictionaries into one, the top one first. Where two have the same spelling the upper entry
 * wins, and a word that a layer hides is gone from all below it. The caller frees it, and may free
 * the snapshots in it sooner. Any thread.
 */
nearword_status nearword_layers(const nearword_dictionary *const *layers,
                                size_t count,
                                nearword_dictionary **stacked);

/**
 * Frees a snapshot or layers. Any thread.
 */
void nearword_dictionary_free(nearword_dictionary *dictionary);

/**
 * Every entry within a few edits of the query, by distance and then by frequency. The caller frees
 * the matches. Any thread.
 *
 * The options, which are optional:
 *
 *   distance        number  The most edits. The default is the index's maximum.
 *                   text    "auto" allows fewer edits in short queries, and "any" finds the nearest
 *                           entries however far they are.
 *   limit           number  Keep the best so many.
 *   closest         bool    Keep those at the least distance.
 *   transpositions  bool    Count a swap of two neighbours as one edit.
 */
nearword_status nearword_search(const nearword_dictionary *dictionary,
                                const char *query,
                                size_t query_size,
                                const nearword_options *options,
                                nearword_matches **matches);

/**
 * The best entries that begin with something near the prefix. The options are those of
 * nearword_search, with the distance "auto" and the limit 10 by default. "exact_first" puts an
 * entry that is just what was typed before the others. The caller frees the matches. Any thread.
 */
nearword_status nearword_complete(const nearword_dictionary *dictionary,
                                  const char *prefix,
                                  size_t prefix_size,
                                  const nearword_options *options,
                                  nearword_matches **matches);

/**
 * What a word most likely stands for, by how people mistype, and in its capitals. The options are
 * "distance", "closest" and "limit", which is 10 by default. The caller frees the matches.
 * Any thread.
 */
nearword_status nearword_suggest(const nearword_dictionary *dictionary,
                                 const char *word,
                                 size_t word_size,
                                 const nearword_options *options,
                                 nearword_matches **matches);

/**
 * Frees matches. Any thread.
 */
void nearword_matches_free(nearword_matches *matches);

/**
 * The entry with exactly this spelling, which the caller frees, or null if there is none.
 * Any thread.
 */
nearword_status nearword_get(const nearword_dictionary *dictionary,
                             const char *word,
                             size_t word_size,
                             nearword_entry **entry);

/**
 * Frees an entry. Any thread.
 */
void nearword_entry_free(nearword_entry *entry);

/**
 * How many entries there are. It is not for layers. Any thread.
 */
nearword_status nearword_count(const nearword_dictionary *dictionary, uint64_t *count);

/**
 * Starts a walk through the entries, in the order of their normalised spellings. It is not for
 * layers. The caller frees it. Any thread.
 */
nearword_status nearword_iterate(const nearword_dictionary *dictionary, nearword_entries **entries);

/**
 * The next entry, which the caller frees, or null after the last. Any thread.
 */
nearword_status nearword_entries_next(const nearword_entries *entries, nearword_entry **entry);

/**
 * Frees a walk through entries. Any thread.
 */
void nearword_entries_free(nearword_entries *entries);

/**
 * The words that nearword_set_hidden has hidden. It is not for layers. The caller frees them.
 * Any thread.
 */
nearword_status nearword_hidden_words(const nearword_dictionary *dictionary,
                                      nearword_texts **words);

/**
 * The settings that the index was built with. It is not for layers. The caller frees them.
 * Any thread.
 */
nearword_status nearword_get_settings(const nearword_dictionary *dictionary,
                                      nearword_settings **settings);

/**
 * Frees settings. Any thread.
 */
void nearword_settings_free(nearword_settings *settings);

/**
 * Makes a speller. The caller frees it, and may free a snapshot or layers sooner. Any thread.
 */
nearword_status nearword_speller_new(const nearword_dictionary *dictionary,
                                     nearword_speller **speller);

/**
 * Frees a speller. Any thread.
 */
void nearword_speller_free(nearword_speller *speller);

/**
 * Whether nearword_check finds nothing in a word. Any thread.
 */
nearword_status nearword_is_known(const nearword_speller *speller,
                                  const char *word,
                                  size_t word_size,
                                  bool *is_known);

/**
 * Starts a walk through the unknown words of a copy of the text. URLs, mail addresses, paths, words
 * with digits and other scripts are passed over. The caller frees it. Any thread.
 */
nearword_status nearword_check(const nearword_speller *speller,
                               const char *text,
                               size_t text_size,
                               nearword_unknowns **unknowns);

/**
 * The next unknown word, which the caller frees, or null after the last. Any thread.
 */
nearword_status nearword_unknowns_next(const nearword_unknowns *unknowns,
                                       nearword_unknown **unknown);

/**
 * Frees a walk through unknown words. Any thread.
 */
void nearword_unknowns_free(nearword_unknowns *unknowns);

/**
 * Frees an unknown word. Any thread.
 */
void nearword_unknown_free(nearword_unknown *unknown);

/**
 * What an unknown word may stand for. The caller frees the suggestions. Any thread.
 */
nearword_status nearword_suggest_for(const nearword_unknown *unknown,
                                     size_t limit,
                                     nearword_suggestions **suggestions);

/**
 * What a word may stand for. Unlike nearword_suggest it reaches beyond the index's maximum
 * distance, weighs how words sound, splits words that were run together, and sees through a wrong
 * keyboard layout. The caller frees the suggestions. Any thread.
 */
nearword_status nearword_speller_suggest(const nearword_speller *speller,
                                         const char *word,
                                         size_t word_size,
                                         size_t limit,
                                         nearword_suggestions **suggestions);

/**
 * Frees suggestions. Any thread.
 */
void nearword_suggestions_free(nearword_suggestions *suggestions);

/**
 * Replaces the unknown words of which it is confident. Every other byte stays. The caller frees
 * the correction. Any thread.
 */
nearword_status nearword_correct(const nearword_speller *speller,
                                 const char *text,
                                 size_t text_size,
                                 nearword_correction **correction);

/**
 * Frees a correction. Any thread.
 */
void nearword_correction_free(nearword_correction *correction);

/**
 * The text with spaces between its words. The caller frees it. Any thread.
 */
nearword_status nearword_segment(const nearword_speller *speller,
                                 const char *text,
                                 size_t text_size,
                                 nearword_text **spaced);

/**
 * Imports word lists or Hunspell dictionaries, in one transaction. A .dic file gives every form
 * that the .aff file beside it makes. The caller frees the report. Any thread.
 *
 * The options, which are optional:
 *
 *   mode              text            For a word that is there already, "replace" its values or
 *                                     "add" the frequencies. "sync" also removes all other words.
 *   format, encoding  text            As on the command line. By default they are detected.
 *   header            bool            Whether the first row is a header.
 *   word_column, frequency_column, payload_column
 *                     text or number  A heading, a number from 1, or "none".
 *   skip_invalid      bool            Leave out bad rows, with a warning.
 *   frequencies       text or bytes   A word list with counts for a Hunspell dictionary's forms.
 *   stems             bool            Take only its stems.
 *   max_forms         number          Do not expand it if it has more forms.
 */
nearword_status nearword_import(const nearword_index *index,
                                const char *const *paths,
                                size_t count,
                                const nearword_options *options,
                                nearword_progress progress,
                                void *context,
                                nearword_import_report **report);

/**
 * As nearword_import, for the content of one file. With that of a .dic file, set the option
 * "affixes" to the bytes of the .aff file. The caller frees the report. Any thread.
 */
nearword_status nearword_import_bytes(const nearword_index *index,
                                      const uint8_t *data,
                                      size_t size,
                                      const nearword_options *options,
                                      nearword_progress progress,
                                      void *context,
                                      nearword_import_report **report);

/**
 * Frees a report. Any thread.
 */
void nearword_import_report_free(nearword_import_report *report);

/**
 * Reads the whole file and gives what is wrong with it, which is nothing if it is sound. The caller
 * frees the problems. Any thread.
 */
nearword_status nearword_verify(const nearword_index *index,
                                nearword_progress progress,
                                void *context,
                                nearword_texts **problems);

/**
 * Returns the file's free space to the system. Any thread.
 */
nearword_status nearword_compact(const nearword_index *index,
                                 nearword_progress progress,
                                 void *context);

/**
 * Makes the index anew from its words, in the newest format. The optional settings are as for
 * nearword_open, and those that are not given stay. Any thread.
 */
nearword_status nearword_rebuild(const nearword_index *index,
                                 const nearword_options *settings,
                                 nearword_progress progress,
                                 void *context);

/**
 * Writes the latest commit to a new file, while writers go on. It never overwrites one. Any thread.
 */
nearword_status nearword_backup(const nearword_index *index,
                                const char *path,
                                nearword_progress progress,
                                void *context);

/**
 * Frees texts that a function gave. Any thread.
 */
void nearword_texts_free(nearword_texts *texts);

/**
 * Frees a text that a function gave, but not one that is part of a result. Any thread.
 */
void nearword_text_free(nearword_text *text);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* NEARWORD_H */
