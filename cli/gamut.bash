# Bash completion for gamut. Options and their choices come from `gamut COMMAND --help`.
# shellcheck shell=bash

_gamut_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$word")
}

_gamut() {
    local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()

    # Bash splits --option=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        _gamut_offer -W 'suggest check repair sample hook --help --version'
        return
    elif [[ $command == hook ]] && ((COMP_CWORD == 2)); then
        _gamut_offer -W 'install uninstall'
        return
    elif [[ " ${COMP_WORDS[*]:1:COMP_CWORD-1} " == *' -- '* ]]; then
        _gamut_offer -f
        return
    fi

    local help takes_value="[ ]$previous(, --[a-z-]+)? ([A-Z][A-Z/=]*) [^"$'\n'"]*"$'\n'" +([a-z, ]*)"
    help=$("$program" "$command" --help 2>/dev/null)
    if [[ $previous == -* && $help =~ $takes_value ]]; then
        case ${BASH_REMATCH[2]} in
        FILE) _gamut_offer -f ;;
        DIR) _gamut_offer -d ;;
        *) _gamut_offer -W "${BASH_REMATCH[3]//,/}" ;;
        esac
    elif [[ $word == -* ]]; then
        _gamut_offer -W "$(sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p' <<<"$help")"
    else
        _gamut_offer -f
    fi
}

complete -o filenames -F _gamut gamut
