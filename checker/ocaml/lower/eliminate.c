#include "ocaml/lower/eliminate.h"

#include "core/linear.h"
#include "core/rewrite.h"

/* `exists variable. formula`, where the formula is the conjunction of `conjuncts`, each of which
 * mentions the variable. A rule gives NULL if it does not apply. */
typedef struct Goal {
    MlElimination *elimination;
    Terms *terms;
    Term *variable, *formula;
    TermList conjuncts;
} Goal;

/* The members of `formula` as a junction `op`, through De Morgan's laws. */
static TermList members(Terms *terms, Term *formula, Operator op)
{
    Operator dual = op == TERM_AND ? TERM_OR : TERM_AND;
    TermList found = {0};
    if (formula->op == op)
        return term_operands(formula);
    if (formula->op != TERM_NOT || formula->operands[0]->op != dual) {
        PUSH(terms_arena(terms), found, formula);
        return found;
    }
    TermList negated = term_operands(formula->operands[0]);
    EACH(member, negated)
        PUSH(terms_arena(terms), found, term_not(terms, *member));
    return found;
}

static Term *others_than(const Goal *goal, const Term *conjunct)
{
    Term *others = term_bool(goal->terms, true);
    EACH(other, goal->conjuncts)
        if (*other != conjunct)
            others = term_and(goal->terms, others, *other);
    return others;
}

static Term *at_value(const Goal *goal, Term *value)
{
    return term_replace(goal->terms, goal->formula, goal->variable, value);
}

/* Reads the left side of a comparison minus its right as `*factor * variable + rest`. */
static Term *linear_rest(const Goal *goal, const Term *comparison, Wide *factor)
{
    Terms *terms = goal->terms;
    Term *difference = term_subtract(terms, comparison->operands[0], comparison->operands[1]);
    *factor = sum_factor(difference, goal->variable);
    Term *rest = term_subtract(terms, difference, term_scale(terms, *factor, goal->variable));
    return *factor && !term_mentions(rest, goal->variable) ? rest : NULL;
}

/* The only value of the variable that can satisfy `equation`, or NULL. */
static Term *solution_of(const Goal *goal, Term *equation)
{
    if (equation->op != TERM_EQUAL)
        return NULL;
    for (size_t side = 0; side < 2; side++)
        if (equation->operands[side] == goal->variable &&
            !term_mentions(equation->operands[1 - side], goal->variable))
            return equation->operands[1 - side];
    Wide factor = 0;
    Term *rest = equation->operands[0]->type->kind == TYPE_INTEGER
                     ? linear_rest(goal, equation, &factor)
                     : NULL;
    if (!rest)
        return NULL;
    if (wide_abs(factor) == 1)
        return term_scale(goal->terms, -factor, rest);
    return term_quotient(goal->terms, term_scale(goal->terms, factor < 0 ? 1 : -1, rest),
                         term_integer(goal->terms, wide_abs(factor)));
}

/* exists u. u = e && P(u)  is  P(e) */
static Term *by_equation(const Goal *goal)
{
    EACH(conjunct, goal->conjuncts) {
        Term *solution = solution_of(goal, *conjunct);
        if (solution)
            return at_value(goal, solution);
    }
    return NULL;
}

typedef struct Search {
    const Term *variable;
    Term *found;
} Search;

static bool find_choice(Term *term, void *context)
{
    Search *search = context;
    if (!search->found && term->op == TERM_IF && term_mentions(term, (Term *)search->variable))
        search->found = term->operands[0];
    return !search->found;
}

/* The cases whose disjunction is `formula`. There is one if it has no choice in it. */
static TermList cases_of(const Goal *goal, Term *formula)
{
    Terms *terms = goal->terms;
    TermList cases = members(terms, formula, TERM_OR);
    const Term *atom = formula->op == TERM_NOT ? formula->operands[0] : formula;
    Search search = {goal->variable, NULL};
    if (cases.count > 1)
        return cases;
    if (atom->op == TERM_EQUAL && atom->operands[0]->type->kind == TYPE_BOOL)
        search.found = atom->operands[0];
    else
        term_walk(formula, find_choice, &search);
    if (!search.found)
        return cases;
    cases = (TermList){0};
    for (int truth = 1; truth >= 0; truth--) {
        Term *value = term_bool(terms, truth);
        PUSH(terms_arena(terms), cases,
             term_and(terms, term_equal(terms, search.found, value),
                      term_replace(terms, formula, search.found, value)));
    }
    return cases;
}

/* exists u. (A || B) && P  is  (exists u. A && P) || (exists u. B && P) */
static Term *by_cases(const Goal *goal)
{
    Terms *terms = goal->terms;
    EACH(conjunct, goal->conjuncts) {
        TermList cases = cases_of(goal, *conjunct);
        if (cases.count == 1)
            continue;
        Term *others = others_than(goal, *conjunct), *any = term_bool(terms, false);
        EACH(each, cases)
            any = term_or(
                terms, any,
                ml_exists(goal->elimination, goal->variable, term_and(terms, *each, others)));
        return any;
    }
    return NULL;
}

/* exists u. member(t, u) && P(u)  is a recursion over t */
static Term *by_membership(const Goal *goal)
{
    EACH(conjunct, goal->conjuncts) {
        Term *claim = term_not(goal->terms, others_than(goal, *conjunct));
        Term *all = ml_fold(goal->elimination, goal->variable, *conjunct, claim);
        if (all)
            return term_not(goal->terms, all);
    }
    return NULL;
}

/* exists u. a <= u && u <= b  is  a <= b. With one side open, no finite set of `u != c` matters. */
static Term *by_bounds(const Goal *goal)
{
    Terms *terms = goal->terms;
    TermList lows = {0}, highs = {0};
    bool has_exception = false;
    EACH(conjunct, goal->conjuncts) {
        bool is_negated = (*conjunct)->op == TERM_NOT;
        const Term *atom = is_negated ? (*conjunct)->operands[0] : *conjunct;
        bool is_comparison = (atom->op == TERM_AT_MOST || (atom->op == TERM_EQUAL && is_negated)) &&
                             atom->operands[0]->type->kind == TYPE_INTEGER;
        Wide factor = 0;
        Term *rest = is_comparison ? linear_rest(goal, atom, &factor) : NULL;
        if (!rest || wide_abs(factor) != 1)
            return NULL;
        Term *bound = term_offset(terms, term_scale(terms, -factor, rest), is_negated ? factor : 0);
        if (atom->op == TERM_EQUAL)
            has_exception = true;
        else
            term_list_add(terms_arena(terms), (factor > 0) == is_negated ? &lows : &highs, bound);
    }
    if (has_exception && lows.count && highs.count)
        return NULL;
    Term *holds = term_bool(terms, true);
    EACH(low, lows)
        EACH(high, highs)
            holds = term_and(terms, holds, term_at_most(terms, *low, *high));
    return holds;
}

static bool is_taken_apart(const Goal *goal, Operator op)
{
    TermList uses = term_collect(terms_arena(goal->terms), goal->formula, op);
    EACH(use, uses)
        if ((*use)->operands[0] == goal->variable)
            return true;
    return false;
}

/* exists u. P(u)  is, for some constructor C,  exists x y. P(C (x, y)) */
static Term *by_constructors(const Goal *goal)
{
    Terms *terms = goal->terms;
    if (!is_taken_apart(goal, TERM_IS) && !is_taken_apart(goal, TERM_FIELD))
        return NULL;
    Term *any = term_bool(terms, false);
    EACH(constructor, goal->variable->type->constructors) {
        TermList fields;
        Term *formula = at_value(goal, ml_construct_any(terms, *constructor, &fields));
        EACH(field, fields)
            formula = ml_exists(goal->elimination, *field, formula);
        any = term_or(terms, any, formula);
    }
    return any;
}

static Term *by_truth_values(const Goal *goal)
{
    if (goal->variable->type->kind != TYPE_BOOL)
        return NULL;
    Term *when_true = at_value(goal, term_bool(goal->terms, true));
    return term_or(goal->terms, when_true, at_value(goal, term_bool(goal->terms, false)));
}

static Term *by_some_rule(const Goal *goal)
{
    static Term *(*const rules[])(const Goal *) = {by_truth_values, by_equation, by_cases,
                                                   by_membership,   by_bounds,   by_constructors};
    MlElimination *elimination = goal->elimination;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        Term *answer = budget_spend(&elimination->budget, 1) ? rules[i](goal) : NULL;
        if (answer)
            return answer;
    }
    ml_unsupported(
        elimination->lowering->context, elimination->place,
        "a quantifier whose `%s` is not fixed by an equation, by bounds or by membership",
        elimination->name);
}

Term *ml_exists(MlElimination *elimination, Term *variable, Term *formula)
{
    Terms *terms = elimination->terms;
    Goal goal = {elimination, terms, variable, NULL, {0}};
    Term *unaffected = term_bool(terms, true);
    TermList conjuncts = members(terms, formula, TERM_AND);
    EACH(conjunct, conjuncts) {
        if (term_mentions(*conjunct, variable))
            PUSH(terms_arena(terms), goal.conjuncts, *conjunct);
        else
            unaffected = term_and(terms, unaffected, *conjunct);
    }
    if (goal.conjuncts.count == 0)
        return formula;
    goal.formula = term_all(terms, goal.conjuncts);
    ml_descend(elimination->lowering->context, elimination->place);
    Term *rest = by_some_rule(&goal);
    ml_ascend(elimination->lowering->context);
    return term_and(terms, unaffected, rest);
}
