/* Telling Z3 what a call or a search means, one level at a time. */
#include "core/rewrite.h"
#include "solver/query.h"

/* How many calls a lemma about two calls is tried on. */
enum { MOST_PAIRED_CALLS = 200 };

TermList *facts_of(Query *query, Term *subject)
{
    TermList *facts = map_get(&query->facts, subject);
    if (!facts) {
        facts = NEW(query->arena, TermList);
        map_put(&query->facts, subject, facts);
    }
    return facts;
}

void add_fact(Query *query, Term *subject, Term *fact)
{
    PUSH(query->arena, *facts_of(query, subject), fact);
    query_assert(query, fact);
}

/* A total function has no TERM_RETURNS, and stands for itself. */
Term *call_key(Query *query, Term *call)
{
    if (call->op == TERM_RETURNS || call->function->is_total)
        return call;
    return term_returns(query->terms, call->function, term_operands(call));
}

/* A call returns exactly when its body does, and then gives the body's result. Both hold of the
 * least fixed point, so neither needs the function to terminate. A call that no run makes may have
 * a result that does not fit, and then nothing is said of it. */
static Term *definition_of_call(Terms *terms, const Term *call)
{
    Function *function = call->function;
    TermList arguments = term_operands(call);
    Term *returns = term_returns(terms, function, arguments);
    Term *meaning =
        term_replace_all(terms, function->body.returns, function->parameters, arguments);
    Term *result = term_replace_all(terms, function->body.result, function->parameters, arguments);
    Term *gives = term_equal(terms, term_apply(terms, function, arguments), result);
    Term *fits = function->is_total ? returns : term_fits(terms, result, function->result_type);
    Term *ends = term_equal(terms, returns, meaning);
    return term_implies(
        terms, function_accepts(terms, function, arguments),
        term_and(terms, ends, term_implies(terms, term_and(terms, returns, fits), gives)));
}

/* A search stops within its limits, and stops early only where its body holds. */
static Term *definition_of_search(Terms *terms, Term *search)
{
    Term *low = search->operands[0], *high = search->operands[1];
    Term *is_early = term_less(terms, search, high);
    Term *at_end = term_or(terms, term_equal(terms, search, high), term_equal(terms, search, low));
    Term *stops = term_if(terms, is_early, term_open(terms, search, search), at_end);
    return term_and(terms, term_at_most(terms, low, search), stops);
}

bool unfold(Query *query, Term *subject)
{
    bool is_search = subject->op == TERM_FIRST;
    if (facts_of(query, subject)->count || (!is_search && !function_has_body(subject->function)))
        return false;
    query->generation = generation_of(query, subject);
    add_fact(query, subject,
             is_search ? definition_of_search(query->terms, subject)
                       : definition_of_call(query->terms, subject));
    query->generation = 0;
    return true;
}

static void assert_lemma(Query *query, const Lemma *lemma, const Term *call, const Term *other)
{
    Terms *terms = query->terms;
    Function *function = lemma->function;
    TermList from = VECTOR_COPY(query->arena, function->parameters);
    TermList to = VECTOR_COPY(query->arena, term_operands(call));
    for (size_t i = 0; i < lemma->others.count; i++) {
        if (lemma->others.items[i] != function->parameters.items[i]) {
            PUSH(query->arena, from, lemma->others.items[i]);
            PUSH(query->arena, to, other->operands[i]);
        } else if (call->operands[i] != other->operands[i]) {
            return;
        }
    }
    Term *accepts = term_and(terms, function_accepts(terms, function, term_operands(call)),
                             function_accepts(terms, function, term_operands(other)));
    query_assert(query,
                 term_implies(terms, accepts, term_replace_all(terms, lemma->holds, from, to)));
}

static void add_lemma(Query *query, const Lemma *lemma, size_t position)
{
    const Term *call = query->calls.items[position];
    if (!lemma->others.count)
        assert_lemma(query, lemma, call, call);
    for (size_t i = 0; lemma->others.count && i < position && i < MOST_PAIRED_CALLS; i++) {
        const Term *other = query->calls.items[i];
        if (other->function == lemma->function) {
            assert_lemma(query, lemma, call, other);
            assert_lemma(query, lemma, other, call);
        }
    }
}

/* A lemma mentions other functions only on its own arguments, so this ends. */
void add_lemmas(Query *query)
{
    for (; query->calls_with_lemmas < query->calls.count; query->calls_with_lemmas++)
        EACH(lemma, query->solver->lemmas)
            if (lemma->function == query->calls.items[query->calls_with_lemmas]->function)
                add_lemma(query, lemma, query->calls_with_lemmas);
}
