/* A small search by cases, for the questions that lowering must settle without a solver. */
#include "c/lower/machine/machine.h"
#include "core/rewrite.h"

enum { MAX_SPLITS = 256, MAX_FORMULA_SIZE = 2000, MAX_ENUMERATED = 32 };

static bool search(Terms *terms, Term *formula, int *splits);

static bool is_connective(const Term *formula)
{
    return formula->op == TERM_AND || formula->op == TERM_OR || formula->op == TERM_NOT ||
           formula->op == TERM_IF;
}

/* What to split on. The last conjunct is the newest, so the search starts there. */
static Term *pick(Term *formula)
{
    while (is_connective(formula))
        formula = formula->operands[formula->op == TERM_IF ? 0 : formula->count - 1];
    if (formula->op != TERM_EQUAL && formula->op != TERM_AT_MOST)
        return formula;
    Term *left = formula->operands[0];
    if (left->type->kind != TYPE_INTEGER)
        return formula;
    while (left->op == TERM_ADD)
        left = left->operands[0];
    if (left->op == TERM_IF)
        return pick(left->operands[0]);
    bool is_narrow = wide_add(left->max, -left->min) < MAX_ENUMERATED;
    return is_narrow && left->op != TERM_CONSTANT ? left : formula;
}

static bool search_constructors(Terms *terms, Term *formula, Term *subject, int *splits)
{
    EACH(chosen, subject->type->constructors) {
        Term *narrowed = formula;
        EACH(other, subject->type->constructors) {
            Term *test = term_is(terms, *other, subject);
            narrowed =
                term_assuming(terms, narrowed, other == chosen ? test : term_not(terms, test));
        }
        if (search(terms, narrowed, splits))
            return true;
    }
    return false;
}

static bool search(Terms *terms, Term *formula, int *splits)
{
    if (formula->op == TERM_CONSTANT || --*splits < 0)
        return !term_is_false(formula);
    Term *atom = pick(formula);
    if (atom->op == TERM_IS)
        return search_constructors(terms, formula, atom->operands[0], splits);
    if (atom->type->kind == TYPE_BOOL)
        return search(terms, term_assuming(terms, formula, atom), splits) ||
               search(terms, term_assuming(terms, formula, term_not(terms, atom)), splits);
    for (Wide value = atom->min; value <= atom->max; value++)
        if (search(terms, term_replace(terms, formula, atom, term_integer(terms, value)), splits))
            return true;
    return false;
}

bool may_hold(Terms *terms, Term *formula)
{
    int splits = MAX_SPLITS;
    return term_size(formula) > MAX_FORMULA_SIZE || search(terms, formula, &splits);
}
