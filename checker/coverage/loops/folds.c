/* Pure loops that carry a value along an array, as a checksum or a validator does. A generator's
 * loop often carries the same, and so does another call on an array that is equal as far as it
 * reads. */
#include "base/text.h"
#include "core/rewrite.h"
#include "coverage/loops/loops.h"

Term *companion_of(TermList histories, const char *name, const Type *type)
{
    Term *found = NULL;
    EACH(history, histories)
        if (type_matches((*history)->type->element, type) &&
            (!found || string_equal((*history)->name, name)))
            found = *history;
    return found;
}

/* This says nothing, since it only names a pass. But it makes the solver look at the first pass
 * after which the histories differ and at the one before, which is an induction. */
static Term *first_difference(Terms *terms, TermList histories, TermList others)
{
    Term *k = term_index(terms), *differ = term_bool(terms, false), *length = NULL;
    EACH(history, histories) {
        Term *other = companion_of(others, (*history)->name, (*history)->type->element);
        if (!other || other->type->element->kind == TYPE_SEQUENCE)
            continue;
        Term *same =
            term_equal(terms, term_element(terms, *history, k), term_element(terms, other, k));
        differ = term_or(terms, differ, term_not(terms, same));
        length = term_min(terms, term_length(terms, *history), term_length(terms, other));
    }
    return length ? term_equal(terms, term_index(terms),
                               term_first(terms, term_integer(terms, 0), length, k, differ))
                  : NULL;
}

static TermList folds_in(Checker *checker, Term *formula)
{
    TermList calls = term_collect(checker->arena, formula, TERM_RETURNS), folds = {0};
    EACH(call, calls)
        for (size_t i = 0; (*call)->function->loop && i < (*call)->count; i++)
            if (type_has_sequence((*call)->operands[i]->type))
                term_list_add(checker->arena, &folds, *call);
    return folds;
}

Term *trace_predicates(Checker *checker, Term *named, TermList *histories)
{
    Term *facts = term_bool(checker->terms, true);
    TermList folds = folds_in(checker, named);
    EACH(call, folds)
        facts = term_and(checker->terms, facts, trace_call(checker, *call, histories));
    return facts;
}

Term *facts_of_folds(Checker *checker, Term *formula, Term *traced, TermList histories)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true), *traces = facts;
    TermList folds = folds_in(checker, formula);
    histories = VECTOR_COPY(checker->arena, histories);
    for (size_t i = 0; i < folds.count && (histories.count || folds.count > 1); i++) {
        if (term_mentions(traced, folds.items[i]))
            continue;
        TermList own = {0};
        traces = term_and(terms, traces, trace_call(checker, folds.items[i], &own));
        Term *parting = first_difference(terms, own, histories);
        if (parting)
            facts = term_all(terms, TERM_LIST(facts, traces, parting));
        for (size_t j = 0; !parting && j < own.count; j++)
            PUSH(checker->arena, histories, own.items[j]);
    }
    return facts;
}
