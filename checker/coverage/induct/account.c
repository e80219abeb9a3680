/* What `--explain` says of a proof: for each loop, the part of its invariant that can be said in
 * the user's own names. */
#include <string.h>

#include "base/text.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_CONJUNCTS = 4 };

static bool is_users(const Cut *cut, const Cutpoint *cutpoint, Term *variable)
{
    for (; cutpoint; cutpoint = cutpoint->outer)
        if (term_list_contains((TermList){cutpoint->variables.items, cutpoint->own, 0}, variable))
            return variable->type->kind != TYPE_SEQUENCE;
    return variable == cut->target || term_list_contains(cut->arguments, variable);
}

/* NULL also if two variables have one name, as a parameter and its value on entry do. */
static const char *in_users_names(const Cut *cut, const Cutpoint *cutpoint, Term *term)
{
    TermList variables = term_collect(cut->arena, term, TERM_VARIABLE);
    EACH(variable, variables) {
        if (!is_users(cut, cutpoint, *variable))
            return NULL;
        for (Term **other = variables.items; other < variable; other++)
            if (string_equal((*other)->name, (*variable)->name))
                return NULL;
    }
    Unit *unit = cut->checker->unit;
    return term->level ? NULL : unit->language->print_term(unit, cut->spec, term);
}

static void add_regions(Text *text, const Cut *cut, const Candidates *loop, TermList invariant)
{
    EACH(region, loop->regions) {
        const char *low = in_users_names(cut, loop->cutpoint, region->low);
        const char *high = in_users_names(cut, loop->cutpoint, region->high);
        if (low && high && term_list_contains(invariant, region_holds(cut->terms, region)))
            text_format(text, "%sthe elements from %s up to %s are as wanted",
                        text->size ? "; " : "", low, high);
    }
}

/* A case of an equation, such as `i > 0 || sum == 0`, tells little. */
static void add_conjuncts(Text *text, const Cut *cut, const Candidates *loop, TermList invariant)
{
    size_t count = 0;
    EACH(conjunct, invariant) {
        bool is_case = (*conjunct)->op == TERM_OR && !term_list_contains(loop->aims, *conjunct);
        if (is_case || term_list_contains(loop->ranges, *conjunct) || count == MOST_CONJUNCTS)
            continue;
        const char *words = in_users_names(cut, loop->cutpoint, *conjunct);
        if (!words || strstr(text_string(text), words))
            continue;
        text_format(text, "%s%s", text->size ? "; " : "", words);
        count++;
    }
}

Strings account_for(const Proposal *proposal, const Induction *induction)
{
    Arena *arena = proposal->checker->arena;
    Strings lines = {0};
    EACH_LOOP(loop, proposal)
    {
        TermList invariant = annotation_at(induction, loop->cutpoint)->invariant;
        Text text = {.arena = proposal->arena};
        add_regions(&text, proposal->cut, loop, invariant);
        add_conjuncts(&text, proposal->cut, loop, invariant);
        if (text.size && loop->table.visits.count)
            PUSH(arena, lines,
                 string_format(arena, "in the loop at line %u: %s",
                               loop->cutpoint->loop->place.line, text_string(&text)));
    }
    return lines;
}
