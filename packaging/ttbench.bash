# bash completion for ttbench. It asks the program, so it knows every command, option and algorithm.
_ttbench() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    if ((COMP_CWORD == 1)); then
        words="--help --version $(ttbench --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
    elif [[ $previous == --algorithm && ${COMP_WORDS[1]} == init ]]; then
        words="c python"
    elif [[ $previous == --algorithm ]]; then
        words=$(ttbench solve --help | sed -n 's/^  \([a-z][a-z0-9_-]*\): .*/\1/p')
    elif [[ $previous == --formulation ]]; then
        words="paper faculty UD1 UD2 UD3 UD4 UD5 PE"
    elif [[ $current == -* ]]; then
        words=$(ttbench "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _ttbench ttbench
