"""`exchange.py FILE [WORD]` adds the word, if one is given, and prints every entry."""

import sys

import nearword

path, *words = sys.argv[1:]
with nearword.open(path, create=True) as index:
    for word in words:
        with index.write() as tx:
            tx.insert(word, 2**64 - 1, b"\0\xff")
    for entry in index:
        print(entry.word, entry.frequency, (entry.payload or b"").hex())
