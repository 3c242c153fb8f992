/* Uses every function. Run it in an empty folder. */
#include <pthread.h>

#include "check.h"

static nearword_index *sample(const char *path) {
    nearword_index *index;
    nearword_import_report *report;
    OK(path ? nearword_create(path, NULL, &index) : nearword_in_memory(NULL, &index));
    OK(nearword_import_bytes(index, BYTES("the 9000\nquick 300\nbrown 200\nfox 100\nphonetic 9\n"),
                             NULL, NULL, NULL, &report));
    CHECK(report->added == 5 && report->warnings.count == 0);
    nearword_import_report_free(report);
    return index;
}

static void changes_and_lookups(void) {
    nearword_index *index = sample("lookups.nw");
    const nearword_dictionary *words = nearword_words(index);
    nearword_options *options = nearword_options_new();
    nearword_transaction *tx;
    nearword_matches *matches;
    nearword_entries *entries;
    nearword_entry *entry;
    uint64_t number;
    bool answer;

    OK(nearword_write(index, NULL, NULL, &tx));
    OK(nearword_insert(tx, "Köln and more", 5, UINT64_MAX - 1, BYTES("D\0E"), true, &answer));
    CHECK(answer);
    OK(nearword_add_frequency(tx, TEXT("Köln"), 1, &number));
    CHECK(number == UINT64_MAX);
    OK(nearword_remove(tx, TEXT("brown"), NULL));
    OK(nearword_transaction_get(tx, TEXT("brown"), &entry));
    CHECK(entry == NULL);
    OK(nearword_commit(tx));
    CHECK(nearword_commit(tx) == NEARWORD_CLOSED);
    nearword_transaction_free(tx);

    OK(nearword_write(index, NULL, NULL, &tx));
    OK(nearword_clear(tx));
    nearword_transaction_free(tx);
    OK(nearword_count(words, &number));
    CHECK(number == 5);

    OK(nearword_options_set_number(options, "distance", 1));
    OK(nearword_options_set_bool(options, "transpositions", true));
    OK(nearword_search(words, TEXT("kölm"), options, &matches));
    CHECK(matches->count == 1 && IS(matches->items[0]->word, "Köln"));
    CHECK(matches->items[0]->distance == 1 && matches->items[0]->payload.size == 3);
    CHECK(memcmp(matches->items[0]->payload.data, "D\0E", 3) == 0);
    nearword_matches_free(matches);
    OK(nearword_complete(words, TEXT("kö"), NULL, &matches));
    CHECK(matches->count == 1 && matches->items[0]->matched_end == 3);
    nearword_matches_free(matches);
    OK(nearword_suggest(words, TEXT("Teh"), NULL, &matches));
    CHECK(IS(matches->items[0]->word, "The") && IS(matches->items[0]->stored_word, "the"));
    CHECK(matches->items[0]->payload.data == NULL);

    OK(nearword_iterate(words, &entries));
    for (number = 0; nearword_entries_next(entries, &entry) == NEARWORD_OK && entry; number++) {
        CHECK(number > 0 || IS(entry->word, "fox"));
        nearword_entry_free(entry);
    }
    CHECK(number == 5);
    nearword_entries_free(entries);
    nearword_options_free(options);
    nearword_close(index);
    CHECK(matches->items[0]->frequency == 9000);
    nearword_matches_free(matches);
}

static void layers_and_the_speller(void) {
    static const char text[] = "é\nThe quikc fox";
    nearword_index *shipped = sample(NULL), *user;
    nearword_dictionary *snapshot, *stacked;
    const nearword_dictionary *layers[2];
    nearword_transaction *tx;
    nearword_speller *speller;
    nearword_unknowns *unknowns;
    nearword_unknown *unknown;
    nearword_suggestions *suggestions;
    nearword_correction *correction;
    nearword_texts *hidden;
    nearword_text *spaced;
    nearword_entry *entry;
    bool is_known;

    OK(nearword_in_memory(NULL, &user));
    OK(nearword_snapshot(nearword_words(shipped), &snapshot));
    layers[0] = nearword_words(user);
    layers[1] = snapshot;
    OK(nearword_layers(layers, 2, &stacked));
    nearword_dictionary_free(snapshot);
    OK(nearword_speller_new(stacked, &speller));

    OK(nearword_write(user, NULL, NULL, &tx));
    OK(nearword_insert(tx, TEXT("é"), 1, NULL, 0, false, NULL));
    OK(nearword_set_hidden(tx, TEXT("brown"), true, NULL));
    OK(nearword_commit(tx));
    nearword_transaction_free(tx);
    OK(nearword_hidden_words(nearword_words(user), &hidden));
    CHECK(hidden->count == 1 && IS(hidden->items[0], "brown"));
    nearword_texts_free(hidden);
    OK(nearword_get(stacked, TEXT("é"), &entry));
    CHECK(entry && !entry->suggestible);
    nearword_entry_free(entry);
    nearword_dictionary_free(stacked);
    OK(nearword_is_known(speller, TEXT("brown"), &is_known));
    CHECK(!is_known);

    OK(nearword_check(speller, TEXT(text), &unknowns));
    OK(nearword_unknowns_next(unknowns, &unknown));
    nearword_unknowns_free(unknowns);
    CHECK(unknown->start == 7 && unknown->end == 12 && unknown->line == 2 && unknown->column == 5);
    OK(nearword_suggest_for(unknown, 1, &suggestions));
    CHECK(IS(suggestions->items[0]->word, "quick") && suggestions->items[0]->start == 7);
    nearword_suggestions_free(suggestions);
    OK(nearword_speller_suggest(speller, TEXT("fonetik"), 1, &suggestions));
    CHECK(suggestions->count == 1 && IS(suggestions->items[0]->word, "phonetic"));
    nearword_suggestions_free(suggestions);
    OK(nearword_correct(speller, TEXT(text), &correction));
    CHECK(IS(correction->text, "é\nThe quick fox") && correction->edit_count == 1);
    CHECK(IS(correction->edits[0]->original, "quikc") && correction->edits[0]->corrected_end == 12);
    nearword_correction_free(correction);
    OK(nearword_segment(speller, TEXT("thequickfox"), &spaced));
    CHECK(IS(*spaced, "the quick fox"));
    nearword_text_free(spaced);

    nearword_close(shipped);
    CHECK(nearword_suggest_for(unknown, 1, &suggestions) == NEARWORD_CLOSED && !suggestions);
    nearword_close(user);
    nearword_speller_free(speller);
    nearword_unknown_free(unknown);
}

static bool until_indexing(void *calls, const char *stage, uint64_t done, uint64_t total) {
    CHECK(total == 0 || done <= total);
    ++*(int *)calls;
    return strcmp(stage, "indexing") != 0;
}

static void write_file(const char *path, const char *content) {
    FILE *file = fopen(path, "wb");
    CHECK(file && fputs(content, file) >= 0 && fclose(file) == 0);
}

static void imports_and_upkeep(void) {
    static uint8_t bytes[1 << 22];
    const char *dic = "en.dic";
    nearword_index *index = sample("upkeep.nw");
    nearword_options *options = nearword_options_new(), *change = nearword_options_new();
    nearword_import_report *report;
    nearword_settings *settings;
    nearword_texts *problems;
    nearword_entry *entry;
    int calls = 0;
    size_t size;
    FILE *file;

    write_file(dic, "1\nwalk/D\n");
    write_file("en.aff", "SFX D Y 1\nSFX D 0 ed .\n");
    OK(nearword_options_set_bytes(options, "frequencies", BYTES("walked 70\n")));
    CHECK(nearword_import(index, &dic, 1, options, until_indexing, &calls, &report) ==
          NEARWORD_CANCELLED);
    CHECK(calls > 1 && report == NULL);
    OK(nearword_import(index, &dic, 1, options, NULL, NULL, &report));
    CHECK(report->added == 2 && report->notes.count > 0);
    nearword_import_report_free(report);

    OK(nearword_options_set_text(change, "split", "never"));
    OK(nearword_rebuild(index, change, NULL, NULL));
    OK(nearword_compact(index, NULL, NULL));
    OK(nearword_backup(index, "copy.nw", NULL, NULL));
    nearword_close(index);

    CHECK((file = fopen("copy.nw", "rb")) != NULL);
    size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    OK(nearword_open_bytes(bytes, size, NULL, &index));
    OK(nearword_verify(index, NULL, NULL, &problems));
    CHECK(problems->count == 0);
    OK(nearword_get_settings(nearword_words(index), &settings));
    CHECK(settings->split == -2 && settings->max_distance == 2 && settings->ignore_typography);
    OK(nearword_get(nearword_words(index), TEXT("walked"), &entry));
    CHECK(entry && entry->frequency == 70);
    nearword_entry_free(entry);
    nearword_settings_free(settings);
    nearword_texts_free(problems);
    nearword_options_free(change);
    nearword_options_free(options);
    nearword_close(index);
}

/* Long enough for the import to use a second thread. */
static void a_long_list(void) {
    const char *path = "long.txt";
    FILE *file = fopen(path, "wb");
    nearword_index *index = sample(NULL);
    nearword_import_report *report;
    int number;
    CHECK(file != NULL);
    for (number = 0; number < 20000; number++) fprintf(file, "w%xrd\n", number * 7919);
    CHECK(fclose(file) == 0);
    OK(nearword_import(index, &path, 1, NULL, NULL, NULL, &report));
    CHECK(report->added == 20000);
    nearword_import_report_free(report);
    nearword_close(index);
}

static void mistakes(void) {
    nearword_index *index = sample("mistakes.nw"), *other;
    const nearword_dictionary *words = nearword_words(index), *none = NULL;
    nearword_options *options = nearword_options_new();
    nearword_transaction *tx, *second;
    nearword_suggestions *suggestions;
    nearword_dictionary *stacked;
    nearword_matches *matches;

    CHECK(nearword_open("missing.nw", NULL, &other) == NEARWORD_NOT_FOUND && other == NULL);
    CHECK(strcmp(nearword_last_error(), "missing.nw does not exist") == 0);
    CHECK(nearword_open(NULL, NULL, &other) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_open("mistakes.nw", NULL, NULL) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_open("\xff", NULL, &other) == NEARWORD_INVALID_UTF8);
    CHECK(nearword_search(nearword_words(NULL), TEXT("a"), NULL, &matches) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_search(words, TEXT(NULL), NULL, &matches) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_search(words, "é", 1, NULL, &matches) == NEARWORD_INVALID_UTF8);
    CHECK(nearword_search(words, "a", SIZE_MAX - 1, NULL, &matches) == NEARWORD_INVALID_ARGUMENT);
    CHECK(nearword_layers(&none, 1, &stacked) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_suggest_for(NULL, 1, &suggestions) == NEARWORD_NULL_ARGUMENT);
    CHECK(nearword_commit(NULL) == NEARWORD_NULL_ARGUMENT);
    OK(nearword_options_set_number(options, "limt", 1));
    CHECK(nearword_search(words, TEXT("a"), options, &matches) == NEARWORD_WRONG_TYPE);

    OK(nearword_write(index, NULL, NULL, &tx));
    CHECK(nearword_write(index, NULL, NULL, &second) == NEARWORD_WOULD_DEADLOCK);
    CHECK(nearword_insert(tx, "a\0b", 3, 1, NULL, 0, true, NULL) == NEARWORD_CONTROL_CHARACTER);
    CHECK(nearword_insert(tx, TEXT("a"), 1, NULL, 1, true, NULL) == NEARWORD_NULL_ARGUMENT);
    nearword_close(index);
    CHECK(nearword_commit(tx) == NEARWORD_CLOSED);
    nearword_transaction_free(tx);
    nearword_options_free(options);
    nearword_matches_free(NULL);
    nearword_close(NULL);
}

static void *count_five_times(void *index) {
    int round;
    for (round = 0; round < 5; round++) {
        nearword_transaction *tx;
        OK(nearword_write((nearword_index *)index, NULL, NULL, &tx));
        OK(nearword_add_frequency(tx, TEXT("fox"), 1, NULL));
        OK(nearword_commit(tx));
        nearword_transaction_free(tx);
    }
    return NULL;
}

static bool never_wait(void *context, const char *stage, uint64_t done, uint64_t total) {
    CHECK(context == NULL && strcmp(stage, "waiting") == 0 && done == 0 && total == 0);
    return false;
}

static void *give_up_waiting(void *index) {
    nearword_transaction *tx;
    CHECK(nearword_write((nearword_index *)index, never_wait, NULL, &tx) == NEARWORD_CANCELLED);
    return NULL;
}

static void threads(void) {
    nearword_index *index = sample("threads.nw");
    nearword_transaction *tx;
    nearword_entry *entry;
    pthread_t other;
    OK(nearword_write(index, never_wait, NULL, &tx));
    CHECK(pthread_create(&other, NULL, give_up_waiting, index) == 0);
    CHECK(pthread_join(other, NULL) == 0);
    OK(nearword_commit(tx));
    nearword_transaction_free(tx);

    CHECK(pthread_create(&other, NULL, count_five_times, index) == 0);
    count_five_times(index);
    CHECK(pthread_join(other, NULL) == 0);
    OK(nearword_get(nearword_words(index), TEXT("fox"), &entry));
    CHECK(entry->frequency == 110);
    nearword_entry_free(entry);
    nearword_close(index);
}

int main(void) {
    changes_and_lookups();
    layers_and_the_speller();
    imports_and_upkeep();
    a_long_list();
    mistakes();
    threads();
    printf("nearword %s works from C.\n", nearword_version());
    return 0;
}
