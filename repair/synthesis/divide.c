#include "repair/synthesis/divide.h"

static bool divides(Evidence *evidence, Term *condition)
{
    return !evidence_admits(evidence, condition) &&
           !evidence_admits(evidence, term_not(evidence->search->terms, condition));
}

/* Whether an integer takes only a few small values, as a tag or a colour does. */
static bool is_tag(Evidence *evidence, Term *variable)
{
    enum { LARGEST_TAG = 15 };
    Terms *terms = evidence->search->terms;
    return variable->type->kind == TYPE_INTEGER && variable->type->min >= 0 &&
           evidence_admits(evidence,
                           term_at_most(terms, variable, term_integer(terms, LARGEST_TAG)));
}

Term *dividing_flag(Evidence *evidence)
{
    Search *search = evidence->search;
    TermList flags = {0};
    EACH(slot, evidence->task->slots) {
        Term *first = map_get(evidence->positives.items[0], slot->variable);
        if (slot->variable->type->kind == TYPE_BOOL)
            PUSH(search->arena, flags, slot->variable);
        else if (evidence->task->slots.count > 1 && is_tag(evidence, slot->variable))
            PUSH(search->arena, flags, term_equal(search->terms, slot->variable, first));
    }
    EACH(name, evidence->task->goal->scope)
        if ((*name)->type->kind == TYPE_BOOL)
            PUSH(search->arena, flags, (*name)->meaning);
    EACH(flag, flags)
        if (divides(evidence, *flag))
            return *flag;
    return NULL;
}

Term *dividing_measure(Evidence *evidence, Slots ghosts)
{
    Terms *terms = evidence->search->terms;
    EACH(ghost, ghosts)
        EACH(name, evidence->task->goal->scope) {
            if (ghost->variable->type->kind != TYPE_INTEGER || (*name)->type->kind != TYPE_INTEGER)
                continue;
            Term *size = (*name)->meaning;
            Term *is_tall = term_equal(terms, ghost->measure, term_offset(terms, size, -1));
            Term *is_short = term_equal(terms, ghost->measure, term_offset(terms, size, -2));
            if (divides(evidence, is_tall) &&
                evidence_admits(evidence, term_or(terms, is_tall, is_short)))
                return is_tall;
        }
    return NULL;
}

Term *dividing_cut(Evidence *evidence)
{
    Terms *terms = evidence->search->terms;
    EACH(slot, evidence->task->slots)
        EACH(point, evidence->negatives) {
            Term *value = map_get(*point, slot->variable);
            if (!value || slot->measure || slot->variable->type->kind != TYPE_INTEGER)
                continue;
            Term *is_below = term_less(terms, slot->variable, value);
            if (divides(evidence, is_below) &&
                evidence_admits(evidence,
                                term_not(terms, term_equal(terms, slot->variable, value))))
                return is_below;
        }
    return NULL;
}
