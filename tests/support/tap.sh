# shellcheck shell=sh
# TAP output for the shell tests. Sourcing this enters a scratch folder that is removed on exit.
# make check sets ORTHOREF (the command), SOURCE and BUILD (the top folders).

tap_count=0
tap_scratch=$(mktemp -d) || exit 99
trap 'cd / && rm -rf "$tap_scratch"' EXIT
cd "$tap_scratch" || exit 99

orthoref() { "$ORTHOREF" "$@"; }

tap_result() {
    tap_count=$((tap_count + 1))
    printf '%s %d - %s\n' "$1" "$tap_count" "$2"
}

# ok NAME COMMAND...: the command succeeds.
ok() {
    tap_name=$1
    shift
    if "$@" >tap.log 2>&1; then
        tap_result ok "$tap_name"
    else
        tap_result 'not ok' "$tap_name"
        sed 's/^/# /' tap.log
    fi
}

# is NAME GOT EXPECTED: the texts are equal and not empty.
is() {
    if [ -n "$2" ] && [ "$2" = "$3" ]; then
        tap_result ok "$1"
    else
        tap_result 'not ok' "$1"
        printf 'got:      %s\nexpected: %s\n' "$2" "$3" | sed 's/^/# /'
    fi
}

# refuses NAME TEXT ARGUMENTS...: status 2, no output, and a message that holds TEXT.
refuses() {
    tap_name=$1 tap_text=$2
    shift 2
    orthoref "$@" >tap.out 2>tap.log
    tap_status=$?
    if [ "$tap_status" -eq 2 ] && [ ! -s tap.out ] && grep -qF -- "$tap_text" tap.log; then
        tap_result ok "$tap_name"
    else
        tap_result 'not ok' "$tap_name"
        echo "# status $tap_status"
        sed 's/^/# /' tap.log
    fi
}

# cell COLUMN [ROW]: one cell of the CSV on standard input; rows count from 0.
cell() {
    awk -F, -v name="$1" -v row="${2:-0}" '
        /^#/ { next }
        !seen++ { for (i = 1; i <= NF; i++) if ($i == name) column = i; next }
        column && seen == row + 2 { print $column }'
}

skip() { tap_result ok "$1 # SKIP $2"; }

done_testing() { echo "1..$tap_count"; }
