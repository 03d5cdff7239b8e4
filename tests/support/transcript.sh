# shellcheck shell=bash
# Runs the commands that a page of the manual shows. Source it after cli.sh.
#
# In a `console` block, a line that starts with "$ " is a command, which a backslash continues. The other lines
# are its whole output, from both streams, where "..." stands for any text. `$?` is that of the last command.

# matches TEXT SHOWN
matches() {
    local rest=$2 pattern=
    while [[ $rest == *...* ]]; do
        pattern+=$(printf %q "${rest%%...*}")'*'
        rest=${rest#*...}
    done
    eval "[[ \$1 == $pattern$(printf %q "$rest") ]]"
}

last_code=0
commands_shown=0

# replay COMMAND SHOWN
replay() {
    [[ -n $1 ]] || return 0
    local said
    said=$(bash -c "(exit $last_code); $1" 2>&1) && last_code=0 || last_code=$?
    ((last_code <= 4)) || fail "exit $last_code: $1"$'\n'"$said"
    matches "$said" "${2%$'\n'}" || fail "the page shows:"$'\n'"\$ $1"$'\n'"$2but the output is:"$'\n'"$said"
    ((++commands_shown))
}

# follow_page PAGE: replays its `console` blocks in order. A block that follows a line ending in "`NAME`:",
# where NAME has an extension, is saved under that name.
follow_page() {
    local line block='' name='' command='' shown='' before=$commands_shown
    local names_file=$'`([^` /]+\\.[a-z]+)`:$'
    while IFS= read -r line <&3; do
        if [[ -z $block && $line == '```'* ]]; then
            block=other
            [[ -z $name ]] || { block=saved && : >"$name"; }
            [[ $line != '```console' ]] || block=console
        elif [[ $line == '```' ]]; then
            replay "$command" "$shown"
            block='' name='' command='' shown=''
        elif [[ $block == saved ]]; then
            printf '%s\n' "$line" >>"$name"
        elif [[ $block == console && $command == *\\ ]]; then
            command+=$'\n'$line
        elif [[ $block == console && $line == '$ '* ]]; then
            replay "$command" "$shown"
            command=${line#'$ '} shown=''
        elif [[ $block == console ]]; then
            shown+=$line$'\n'
        elif [[ -z $block && -n $line ]]; then
            [[ $line =~ $names_file ]] && name=${BASH_REMATCH[1]} || name=''
        fi
    done 3<"$1"
    ((commands_shown > before)) || fail "$1 shows no command"
}
