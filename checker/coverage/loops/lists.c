/* Lists that loops build. The proof speaks of each suffix of the value, so it needs what the spec
 * says of the value to be handed down to them. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"
#include "coverage/loops/loops.h"
#include "solver/shrink.h"

/* How many cells may be made before the loop. */
enum { MOST_SKIPPED = 2 };

/* The solver counts the cells of a shorter list by itself. */
enum { LONGEST_COUNTED = 5 };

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

Term *has_lengths_of(Checker *checker, Term *a, Term *value)
{
    Terms *terms = checker->terms;
    Parts parts = term_parts(checker->arena, terms, a, 0),
          known = term_parts(checker->arena, terms, value, 0);
    Term *holds = term_bool(terms, true);
    for (size_t i = 0; i < parts.count; i++) {
        Field *link = chain_link(parts.items[i].term->type);
        Term *length = link && term_is_true(known.items[i].is_present)
                           ? value_in(terms, chain_length(terms, link, known.items[i].term), NULL)
                           : NULL;
        if (length && length->min > LONGEST_COUNTED)
            holds =
                term_and(terms, holds,
                         term_equal(terms, chain_length(terms, link, parts.items[i].term), length));
    }
    return holds;
}

/* What a statement about a list would say of its suffix number `k`, which `any` stands for. A
 * predicate that counts as it walks along is then `k` further in its count. */
static Term *moved_along(Checker *checker, TermList calls, Term *statement, Term *list, Term *any,
                         Term *k)
{
    Terms *terms = checker->terms;
    TermList from = {0}, to = {0};
    EACH(call, calls) {
        Function *function = (*call)->function;
        TermList inner = term_collect(checker->arena, function->body.returns, TERM_RETURNS);
        TermList arguments = VECTOR_COPY(checker->arena, term_operands(*call));
        bool is_own = inner.count == 1 && inner.items[0]->function == function &&
                      term_list_contains(arguments, list);
        for (size_t i = 0; is_own && i < arguments.count; i++) {
            Wide step;
            if (arguments.items[i] == list)
                arguments.items[i] = any;
            else if (arguments.items[i]->type->kind == TYPE_INTEGER &&
                     terms_differ_by(sum_unwrapped(terms, inner.items[0]->operands[i]),
                                     function->parameters.items[i], &step))
                arguments.items[i] =
                    term_add(terms, arguments.items[i], term_scale(terms, step, k));
        }
        if (!is_own)
            continue;
        PUSH(checker->arena, from, *call);
        PUSH(checker->arena, to,
             term_and(terms, function_accepts(terms, function, arguments),
                      term_returns(terms, function, arguments)));
        PUSH(checker->arena, from, term_apply(terms, function, term_operands(*call)));
        PUSH(checker->arena, to, term_apply(terms, function, arguments));
    }
    return term_replace(terms, term_replace_all(terms, statement, from, to), list, any);
}

/* A formula over `any` and `k` that goes on holding when a cell is dropped and k grows by one. */
static Term *hereditary_part(Checker *checker, Term *named, Term *list, Term *any, Term *k)
{
    Terms *terms = checker->terms;
    Field *link = chain_link(list->type);
    TermList conjuncts = term_conjuncts(checker->arena, named);
    TermList calls = term_collect(checker->arena, named, TERM_RETURNS);
    Term *has_cell = chain_has_cell(terms, link, any), *given = term_bool(terms, true);
    Conjectures conjectures = {0};
    EACH(conjunct, conjuncts) {
        if (!term_mentions(*conjunct, list)) {
            given = term_and(terms, given, *conjunct);
            continue;
        }
        Term *moved = moved_along(checker, calls, *conjunct, list, any, k);
        Term *variants[] = {moved, term_implies(terms, has_cell, moved)};
        for (size_t i = 0; i < COUNT_OF(variants); i++) {
            Term *goal =
                term_replace_all(terms, variants[i], TERM_LIST(any, k),
                                 TERM_LIST(chain_rest(terms, link, any), term_offset(terms, k, 1)));
            PUSH(checker->arena, conjectures,
                 (Conjecture){.statement = variants[i], .hypothesis = variants[i], .goal = goal});
        }
    }
    Term *kept = conjunction_of(
        checker, keep_inductive(checker, term_and(terms, given, has_cell), conjectures));
    return term_and(terms, given, kept);
}

/* By induction on k: suffix k of `base` has k cells fewer, and all that is hereditary. `base` is
 * `list` without its first `skipped` cells. */
static Term *facts_of_list(Checker *checker, Term *named, Term *list, Term *base, Wide skipped)
{
    Terms *terms = checker->terms;
    Field *link = chain_link(list->type);
    Term *any = term_variable(terms, "list", list->type), *k = term_index(terms);
    Term *hereditary = hereditary_part(checker, named, list, any, k);
    Term *length = chain_length(terms, link, base), *suffix = chain_drop(terms, link, base, k);
    Term *starts = term_replace_all(terms, hereditary, TERM_LIST(any, k),
                                    TERM_LIST(base, term_integer(terms, skipped)));
    Term *inherits = term_replace_all(terms, hereditary, TERM_LIST(any, k),
                                      TERM_LIST(suffix, term_offset(terms, k, skipped)));
    Term *shortens =
        term_equal(terms, chain_length(terms, link, suffix), term_subtract(terms, length, k));
    Term *has_cell =
        term_equal(terms, chain_has_cell(terms, link, suffix), term_less(terms, k, length));
    Term *each = term_all(terms, TERM_LIST(has_cell, shortens, inherits));
    return term_implies(
        terms, starts,
        term_forall(terms, term_integer(terms, 0), term_offset(terms, length, 1), k, each));
}

typedef struct Bases {
    Arena *arena;
    TermList lists;
} Bases;

static bool find_bases(Term *term, void *context)
{
    Bases *bases = context;
    if (chain_role(term) == CHAIN_DROP && !term->operands[0]->open_level)
        term_list_add(bases->arena, &bases->lists, term->operands[0]);
    return term->has_call;
}

Term *facts_of_suffixes(Checker *checker, const Spec *spec, Term *named, Term *formula)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true);
    Bases bases = {checker->arena, {0}};
    term_walk(formula, find_bases, &bases);
    Parts parts =
        bases.lists.count ? term_parts(checker->arena, terms, spec->value, 0) : (Parts){0};
    EACH(part, parts) {
        Field *link = chain_link(part->term->type);
        Term *base = part->term;
        for (Wide skipped = 0; link && skipped <= MOST_SKIPPED;
             skipped++, base = chain_rest(terms, link, base))
            if (term_list_contains(bases.lists, base))
                facts = term_and(terms, facts,
                                 facts_of_list(checker, named, part->term, base, skipped));
    }
    return facts;
}

/* What holds of each stage of a list holds of the last. That is trivial, but it makes the solver
 * look at the first stage that fails and at the one before, which is an induction. */
static Term *by_stages(Checker *checker, Term *goal, Term *stage, Term *k, Term *last)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true), *zero = term_integer(terms, 0);
    TermList calls = term_collect(checker->arena, goal, TERM_APPLY);
    EACH(call, calls) {
        TermList arguments = VECTOR_COPY(checker->arena, term_operands(*call));
        size_t lists = 0;
        EACH(argument, arguments) {
            lists += (*argument)->type == stage->type;
            *argument = (*argument)->type == stage->type ? stage : *argument;
        }
        if (lists != 1 || (*call)->type->kind != TYPE_BOOL)
            continue;
        Term *holds = term_and(terms, term_returns(terms, (*call)->function, arguments),
                               term_apply(terms, (*call)->function, arguments));
        Term *each = term_and(terms, term_at_most(terms, zero, last),
                              term_forall(terms, zero, term_offset(terms, last, 1), k, holds));
        facts =
            term_and(terms, facts, term_implies(terms, each, term_replace(terms, holds, k, last)));
    }
    return facts;
}

static Term *facts_of_chain(Checker *checker, Term *goal, Term *chain)
{
    Terms *terms = checker->terms;
    Field *link = chain_link(chain->type);
    Term *cells = chain->operands[0], *end = chain->operands[2], *k = term_index(terms);
    Term *count = term_length(terms, cells);
    Term *total = term_add(terms, count, chain_length(terms, link, end));
    Term *is_small = term_at_most(terms, total, term_integer(terms, MAX_NODES));
    Term *stage =
        term_apply(terms, chain->function, TERM_LIST(cells, term_subtract(terms, count, k), end));
    Term *counts = term_equal(terms, chain_length(terms, link, chain), total);
    Term *fits =
        term_and(terms, is_small, function_accepts(terms, chain->function, term_operands(chain)));
    return term_and(terms, term_implies(terms, fits, counts),
                    by_stages(checker, goal, stage, k, count));
}

Term *facts_of_built_lists(Checker *checker, Term *goal, Term *result)
{
    Terms *terms = checker->terms;
    Term *facts = term_bool(terms, true);
    TermList calls = term_collect(checker->arena, result, TERM_APPLY);
    EACH(call, calls)
        if (chain_role(*call) == CHAIN_BUILD && term_is_constant((*call)->operands[1], 0) &&
            chain_link((*call)->type))
            facts = term_and(terms, facts, facts_of_chain(checker, goal, *call));
    TermList reads = term_collect(checker->arena, result, TERM_ELEMENT);
    EACH(read, reads) {
        if (!chain_link((*read)->type))
            continue;
        Term *k = term_index(terms), *stage = term_element(terms, (*read)->operands[0], k);
        facts = term_and(terms, facts, by_stages(checker, goal, stage, k, (*read)->operands[1]));
    }
    return facts;
}
