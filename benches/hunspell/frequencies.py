"""Prints wordfreq's list for a language as `word count` rows, the commonest first."""

import sys

import wordfreq  # type: ignore[import-not-found,unused-ignore]


def main(language: str) -> None:
    shares: dict[str, float] = wordfreq.get_frequency_dict(language)
    for word, share in sorted(shares.items(), key=lambda row: -row[1]):
        sys.stdout.buffer.write(f"{word} {round(share * 1e9)}\n".encode())


if __name__ == "__main__":
    main(sys.argv[1])
