/* Lists that loops build. The proof speaks of each suffix of the value, so it needs what the spec
 * says of the value to be handed down to them. */
#include "core/chain.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"
#include "coverage/loops/loops.h"

static Term *chain_by_cells(Terms *terms, Term *equation)
{
    for (size_t i = 0; i < 2; i++) {
        Term *side = equation->operands[i];
        if (chain_role(side) == CHAIN_BUILD && term_is_constant(side->operands[1], 0))
            return chain_equal(terms, side, equation->operands[1 - i]);
    }
    return equation;
}

static bool find_chain(Term *term, void *context)
{
    *(bool *)context |= chain_role(term) == CHAIN_BUILD;
    return term->has_call;
}

Term *equal_by_cells(Terms *terms, Term *a, Term *b)
{
    bool has_chain = false;
    term_walk(a, find_chain, &has_chain);
    if (!has_chain)
        return term_equal(terms, a, b);

    /* A value would be taken apart before the chain is seen. */
    Term *name = term_variable(terms, "value", b->type), *equal = term_equal(terms, a, name);
    TermList equations = term_collect(terms_arena(terms), equal, TERM_EQUAL);
    TermList by_cells = VECTOR_COPY(terms_arena(terms), equations);
    EACH(equation, by_cells)
        *equation = chain_by_cells(terms, *equation);
    return term_replace(terms, term_replace_all(terms, equal, equations, by_cells), name, b);
}

static bool find_drop(Term *term, void *context)
{
    *(bool *)context |= chain_role(term) == CHAIN_DROP;
    return term->has_call;
}

/* The conjuncts that hold of the rest of a list whenever they all hold of the list. */
static Term *hereditary_part(Checker *checker, Term *named, Term *list, Term *any)
{
    Terms *terms = checker->terms;
    Field *link = chain_link(list->type);
    TermList conjuncts = term_conjuncts(checker->arena, term_replace(terms, named, list, any));
    Term *given = chain_has_cell(terms, link, any), *is_empty = term_not(terms, given);
    Conjectures conjectures = {0};
    EACH(conjunct, conjuncts) {
        if (!term_mentions(*conjunct, any)) {
            given = term_and(terms, given, *conjunct);
            continue;
        }
        Term *variants[] = {*conjunct, term_or(terms, is_empty, *conjunct)};
        for (size_t i = 0; i < COUNT_OF(variants); i++)
            PUSH(checker->arena, conjectures,
                 (Conjecture){
                     .statement = variants[i],
                     .hypothesis = variants[i],
                     .goal = term_replace(terms, variants[i], any, chain_rest(terms, link, any))});
    }
    return conjunction_of(checker, keep_inductive(checker, given, conjectures));
}

/* By induction on k: suffix k has k cells fewer, and all that is hereditary. */
static Term *facts_of_list(Checker *checker, Term *named, Term *list)
{
    Terms *terms = checker->terms;
    Field *link = chain_link(list->type);
    Term *any = term_variable(terms, "list", list->type), *k = term_index(terms);
    Term *length = chain_length(terms, link, list), *suffix = chain_drop(terms, link, list, k);
    Term *inherits = term_replace(terms, hereditary_part(checker, named, list, any), any, suffix);
    Term *shortens =
        term_equal(terms, chain_length(terms, link, suffix), term_subtract(terms, length, k));
    Term *has_cell =
        term_equal(terms, chain_has_cell(terms, link, suffix), term_less(terms, k, length));
    return term_forall(terms, term_integer(terms, 0), term_offset(terms, length, 1), k,
                       term_all(terms, TERM_LIST(has_cell, shortens, inherits)));
}

Term *facts_of_suffixes(Checker *checker, const Spec *spec, Term *named, Term *formula)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true);
    bool has_drop = false;
    term_walk(formula, find_drop, &has_drop);
    Parts parts = has_drop ? term_parts(checker->arena, terms, spec->value, 0) : (Parts){0};
    EACH(part, parts)
        if (chain_link(part->term->type))
            facts = term_and(terms, facts, facts_of_list(checker, named, part->term));
    return facts;
}
