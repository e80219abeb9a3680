/* Which test to split a formula on. */
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { LONG_SWITCH = 24, MOST_ELEMENTS_SPLIT = 10 };

static bool is_connective(const Term *term)
{
    return term->op == TERM_NOT || term->op == TERM_AND || term->op == TERM_OR ||
           term->op == TERM_IF ||
           (term->op == TERM_EQUAL && term->operands[0]->type->kind == TYPE_BOOL);
}

/* The first test in a formula. A part without unknowns counts as one test, however large. */
static Term *first_atom(Eliminator *eliminator, Term *formula)
{
    while (formula->op == TERM_NOT || (is_connective(formula) && has_unknown(eliminator, formula)))
        formula = formula->operands[0];
    return formula;
}

typedef struct ChoiceSearch {
    Eliminator *eliminator;
    Term *condition;
} ChoiceSearch;

static bool find_choice(Term *term, void *context)
{
    ChoiceSearch *search = context;
    if (search->condition || !has_unknown(search->eliminator, term) || term_is_binder(term))
        return false;
    if (term->op == TERM_IF)
        search->condition = first_atom(search->eliminator, term->operands[0]);
    return true;
}

Term *atom_to_split(Eliminator *eliminator, TermList conjuncts)
{
    EACH(conjunct, conjuncts) {
        Term *atom = (*conjunct)->op == TERM_NOT ? (*conjunct)->operands[0] : *conjunct;
        if (is_connective(atom))
            return first_atom(eliminator, atom);
        ChoiceSearch search = {eliminator, NULL};
        if ((*conjunct)->op == TERM_EQUAL)
            term_walk(atom, find_choice, &search);
        if (search.condition)
            return search.condition;
    }
    return NULL;
}

bool is_closed(Eliminator *eliminator, Term *formula)
{
    return term_collect(eliminator->arena, formula, TERM_VARIABLE).count ==
           unknowns_in(eliminator, formula).count;
}

static bool find_mode(Term *term, void *context)
{
    ChoiceSearch *search = context;
    Eliminator *eliminator = search->eliminator;
    if (search->condition || !has_unknown(eliminator, term))
        return false;
    Term *test = term->op == TERM_IF ? first_atom(eliminator, term->operands[0]) : NULL;
    if (test && !test->open_level && !test->level && is_closed(eliminator, test) &&
        unknowns_in(eliminator, test).count == 1 && test->op != TERM_AT_MOST)
        search->condition = test;
    return true;
}

Term *mode_to_split(Eliminator *eliminator, Term *formula)
{
    ChoiceSearch search = {eliminator, NULL};
    if (formula->level)
        term_walk(formula, find_mode, &search);
    return search.condition;
}

Term *guard_of_exact_pin(Eliminator *eliminator, TermList conjuncts)
{
    Pin pin;
    EACH(conjunct, conjuncts) {
        Term **operands = (*conjunct)->operands;
        if ((*conjunct)->op == TERM_OR && (*conjunct)->count == 2 &&
            !has_unknown(eliminator, operands[0]) && operands[1]->op == TERM_EQUAL &&
            solve_exactly(eliminator, operands[1], 1, &pin))
            return first_atom(eliminator, operands[0]);
    }
    return NULL;
}

bool compares_many_elements(Eliminator *eliminator, TermList conjuncts)
{
    size_t count = 0;
    EACH(conjunct, conjuncts) {
        TermList unknowns = unknowns_in(eliminator, *conjunct);
        bool has_sequence = false;
        EACH(unknown, unknowns)
            has_sequence |= (*unknown)->type->kind == TYPE_SEQUENCE;
        bool is_choice = atom_to_split(eliminator, (TermList){conjunct, 1, 0});
        if (!has_sequence && is_choice)
            return false;
        count += is_choice;
    }
    return count > MOST_ELEMENTS_SPLIT;
}

/* To split on one test after another would carry all the tests that have failed into each case. */
Pins cases_of_switch(Eliminator *eliminator, Term *formula)
{
    TermList tests = term_collect(eliminator->arena, formula, TERM_EQUAL);
    TermList unknowns = tests.count < LONG_SWITCH || eliminator->guide
                            ? (TermList){0}
                            : unknowns_in(eliminator, formula);
    Pins cases = {0};
    for (size_t i = 0; i < unknowns.count && !cases.count; i++) {
        Term *unknown = unknowns.items[i];
        Wide labels = 0;
        EACH(test, tests)
            labels += (*test)->operands[0] == unknown && (*test)->operands[1]->op == TERM_CONSTANT;
        if (labels < LONG_SWITCH || wide_add(unknown->max, -unknown->min) > 2 * labels)
            continue;
        for (Wide value = unknown->min; value <= unknown->max; value++)
            PUSH(eliminator->arena, cases,
                 (Pin){unknown, term_integer(eliminator->terms, value), false});
    }
    return cases;
}
