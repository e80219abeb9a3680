/* Pure loops that carry a value along an array, as a checksum or a validator does. A generator's
 * loop often carries the same, and so does another call on an array that is equal as far as it
 * reads. */
#include "base/text.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/loops.h"

static Term *companion_at(Terms *terms, Histories histories, const char *name, const Type *type,
                          History own, Term *k)
{
    const History *found = NULL;
    EACH(history, histories)
        if (type_matches(history->values->type->element, type) &&
            (!found || string_equal(history->values->name, name)))
            found = history;
    if (!found || type->kind == TYPE_SEQUENCE)
        return NULL;
    Term *value = term_element(terms, found->values, k);
    if (!own.sign || !found->sign)
        return value;
    return term_add(
        terms, own.start,
        term_scale(terms, (Wide)own.sign * found->sign, term_subtract(terms, value, found->start)));
}

/* This says nothing, since it only names a pass. But it makes the solver look at the first pass of
 * which `fails` holds and at the one before, which is an induction. */
static Term *induction(Terms *terms, Term *passes, Term *k, Term *fails)
{
    return term_equal(terms, term_index(terms),
                      term_first(terms, term_integer(terms, 0), passes, k, fails));
}

static Term *first_difference(Terms *terms, Histories histories, Histories others)
{
    Term *k = term_index(terms), *differ = term_bool(terms, false), *passes = NULL;
    EACH(history, histories) {
        Term *values = history->values;
        Term *other = companion_at(terms, others, values->name, values->type->element, *history, k);
        if (!other)
            continue;
        differ = term_or(terms, differ,
                         term_not(terms, term_equal(terms, term_element(terms, values, k), other)));
        passes = term_length(terms, values);
    }
    return passes ? induction(terms, passes, k, differ) : NULL;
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

Term *facts_of_folds(Checker *checker, Term *formula, Term *traced, Histories histories)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true), *traces = facts;
    TermList folds = folds_in(checker, formula);
    histories = VECTOR_COPY(checker->arena, histories);
    for (size_t i = 0; i < folds.count && (histories.count || folds.count > 1); i++) {
        if (term_mentions(traced, folds.items[i]))
            continue;
        Histories own = {0};
        traces = term_and(terms, traces, trace_call(checker, folds.items[i], &own));
        Term *parting = first_difference(terms, own, histories);
        if (parting)
            facts = term_all(terms, TERM_LIST(facts, traces, parting));
        for (size_t j = 0; !parting && j < own.count; j++)
            PUSH(checker->arena, histories, own.items[j]);
    }
    return facts;
}
