/* Which pure functions return on all arguments. Only those may see a quantified variable. */
#include "core/rewrite.h"
#include "ocaml/lower/lowering.h"

static bool is_total(const Function *function)
{
    return ml_function(function) && ml_function(function)->is_total;
}

static Term *assume_returns(Terms *terms, Term *formula, const Function *also)
{
    Map facts = {.arena = terms_arena(terms)};
    TermList calls = term_collect(facts.arena, formula, TERM_RETURNS);
    EACH(call, calls)
        if ((*call)->function == also || is_total((*call)->function))
            map_put(&facts, *call, term_bool(terms, true));
    return term_substitute(terms, formula, &facts);
}

Term *ml_without_total_returns(Terms *terms, Term *formula)
{
    return assume_returns(terms, formula, NULL);
}

Term *ml_total_returns(Terms *terms, Term *term)
{
    Term *returns = term_bool(terms, true);
    TermList calls = term_collect(terms_arena(terms), term, TERM_APPLY);
    EACH(call, calls)
        if (is_total((*call)->function))
            returns = term_and(terms, returns,
                               term_returns(terms, (*call)->function, term_operands(*call)));
    return returns;
}

static bool is_strict_part(const Term *part, const Term *whole)
{
    return part->op == TERM_FIELD &&
           (part->operands[0] == whole || is_strict_part(part->operands[0], whole));
}

static bool all_descend(const Function *function, TermList calls, size_t position)
{
    EACH(call, calls)
        if ((*call)->function == function &&
            !is_strict_part((*call)->operands[position], function->parameters.items[position]))
            return false;
    return true;
}

/* Structural recursion: nothing but its own calls can fail, and all of those are on parts of one
 * parameter. */
bool ml_always_returns(Terms *terms, Function *function)
{
    Term *returns = function->body.returns;
    if (term_is_true(ml_without_total_returns(terms, returns)))
        return true;
    if (!term_is_true(assume_returns(terms, returns, function)))
        return false;
    TermList calls = term_collect(terms_arena(terms), returns, TERM_RETURNS);
    for (size_t i = 0; i < function->parameters.count; i++)
        if (all_descend(function, calls, i))
            return true;
    return false;
}
