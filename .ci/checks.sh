# shellcheck shell=bash
# What the checking scripts share. Sourced by them.

# step COMMAND...: says what it runs, and when.
step() {
    printf '\n[%4d s] %s\n' "$SECONDS" "$*"
    "$@"
}

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    exit 1
}

# expect WANTED COMMAND...
expect() {
    local got
    got="$("${@:2}")"
    [[ "$got" == "$1" ]] || fail "${*:2}"$'\n'"wanted: $1"$'\n'"got:    $got"
}

# code_blocks LANGUAGE: those of the Markdown on standard input, one after the other.
code_blocks() {
    awk -v start="\`\`\`$1" '/^```/ { inside = $0 == start; next } inside'
}

# commit_to FOLDER: a repository of its own with what is committed here, because neither Cargo nor
# pip can fetch from a shallow or detached checkout.
commit_to() {
    mkdir "$1"
    git archive HEAD | tar -xm -C "$1"
    git -C "$1" init --quiet
    git -C "$1" add --all --force
    git -C "$1" -c user.name=CI -c user.email=ci@example.invalid commit --quiet --message Snapshot
}
