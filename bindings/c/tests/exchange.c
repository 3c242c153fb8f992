/* `exchange FILE [WORD]` adds the word, if one is given, and prints every entry. */
#include <inttypes.h>

#include "check.h"

int main(int count, char **arguments) {
    nearword_options *options = nearword_options_new();
    nearword_transaction *tx;
    nearword_entries *entries;
    nearword_entry *entry;
    nearword_index *index;
    size_t at;

    OK(nearword_options_set_bool(options, "create", true));
    OK(nearword_open(arguments[1], options, &index));
    if (count > 2) {
        OK(nearword_write(index, NULL, NULL, &tx));
        OK(nearword_insert(tx, TEXT(arguments[2]), UINT64_MAX, BYTES("\0\xff"), true, NULL));
        OK(nearword_commit(tx));
        nearword_transaction_free(tx);
    }
    OK(nearword_iterate(nearword_words(index), &entries));
    while (nearword_entries_next(entries, &entry) == NEARWORD_OK && entry) {
        printf("%s %" PRIu64 " ", entry->word.data, entry->frequency);
        for (at = 0; at < entry->payload.size; at++) printf("%02x", entry->payload.data[at]);
        putchar('\n');
        nearword_entry_free(entry);
    }
    nearword_entries_free(entries);
    nearword_options_free(options);
    nearword_close(index);
    return 0;
}
