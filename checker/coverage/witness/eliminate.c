/* The order of the rules: first those that lose nothing, then inversion, then cases, then guesses.
 * Parts that share no unknown are done apart, so branches in sequence do not multiply. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"
#include "solver/shrink.h"

/* With less than HURRY left, only the first of several guesses is followed. */
enum {
    FUEL = 1500000,
    SPARE_FUEL = 20000,
    HURRY = FUEL / 2,
    MOST_LOST_CASES = 40,
    FEW_VALUES = 16
};

static Term *remove_unknowns(Eliminator *eliminator, Term *formula);

static Term *apply_pin(Eliminator *eliminator, Term *formula, Pin pin)
{
    Terms *terms = eliminator->terms;
    Term *rest = term_replace(terms, formula, pin.subject, pin.target);
    if (pin.is_identity)
        return rest;
    Term *holds = is_unknown(eliminator, pin.subject)
                      ? term_fits(terms, pin.target, pin.subject->type)
                      : term_equal(terms, pin.subject, pin.target);
    return term_and(terms, holds, rest);
}

static bool guide_allows(Eliminator *eliminator, Term *formula)
{
    if (!eliminator->guide)
        return true;
    const Term *truth =
        evaluate(eliminator->terms, formula, eliminator->guide, &eliminator->checker->budget);
    return truth && term_is_true(truth);
}

/* The guide's own value for an unknown always does. A known variable that has the same value there
 * may do for many more. */
static Term *follow_guide(Eliminator *eliminator, Term *formula)
{
    Terms *terms = eliminator->terms;
    Term *unknown = unknowns_in(eliminator, formula).items[0];
    Pin pin = {unknown, value_in(terms, unknown, eliminator->guide), false};
    if (!pin.target)
        return term_bool(terms, false);
    Term *result = remove_unknowns(eliminator, apply_pin(eliminator, formula, pin));
    if (unknown->type->kind != TYPE_INTEGER || wide_add(unknown->max, -unknown->min) < FEW_VALUES ||
        unknowns_in(eliminator, formula).count > 1)
        return result;
    TermList variables = term_collect(eliminator->arena, formula, TERM_VARIABLE);
    EACH(variable, variables)
        if (*variable != unknown && value_in(terms, *variable, eliminator->guide) == pin.target)
            result = term_or(terms, result,
                             apply_pin(eliminator, formula, (Pin){unknown, *variable, false}));
    return result;
}

/* Under a guide, a pin may need other values for the unknowns that remain. */
static bool guide_adapts(Eliminator *eliminator, Term *formula)
{
    if (guide_allows(eliminator, formula))
        return true;
    Terms *terms = eliminator->terms;
    TermList variables = term_collect(eliminator->arena, formula, TERM_VARIABLE);
    Map values = {.arena = eliminator->arena};
    EACH(variable, variables)
        if (!is_unknown(eliminator, *variable))
            map_put(&values, *variable, value_in(terms, *variable, eliminator->guide));
    Term *instance = term_substitute(terms, formula, &values);
    return has_unknown(eliminator, formula) &&
           solver_try(eliminator->checker->solver, instance, eliminator->guide) == ANSWER_YES;
}

static Term *try_pins(Eliminator *eliminator, Term *formula, Pins pins)
{
    Term *result = term_bool(eliminator->terms, false);
    EACH(pin, pins) {
        Term *pinned = apply_pin(eliminator, formula, *pin);
        if (pinned == formula || term_is_false(pinned) || !guide_adapts(eliminator, pinned))
            continue;
        result = term_or(eliminator->terms, result, remove_unknowns(eliminator, pinned));
        if (eliminator->guide || term_is_true(result))
            return result;
        if (eliminator->fuel < HURRY && !term_is_false(result))
            break;
    }
    return eliminator->guide ? follow_guide(eliminator, formula) : result;
}

/* Unlike guesses, each of these is followed however little fuel is left. */
static Term *try_cases(Eliminator *eliminator, Term *formula, Pins cases)
{
    TermList results = {0};
    EACH(pin, cases)
        PUSH(eliminator->arena, results,
             remove_unknowns(eliminator, apply_pin(eliminator, formula, *pin)));
    return term_any(eliminator->terms, results);
}

static Term *in_case(Eliminator *eliminator, Term *formula, Term *literal)
{
    Terms *terms = eliminator->terms;
    if (!guide_allows(eliminator, literal))
        return term_bool(terms, false);
    Term *rest = term_assuming(terms, formula, literal);
    return remove_unknowns(
        eliminator, has_unknown(eliminator, literal) ? term_and(terms, literal, rest) : rest);
}

static Term *split(Eliminator *eliminator, Term *formula, Term *atom)
{
    Terms *terms = eliminator->terms;
    bool is_open = has_unknown(eliminator, atom);
    Term *then = in_case(eliminator, formula, atom);
    if (is_open && term_is_true(then))
        return then;
    Term *otherwise = in_case(eliminator, formula, term_not(terms, atom));
    return is_open ? term_or(terms, then, otherwise) : term_if(terms, atom, then, otherwise);
}

/* A formula over unknowns alone is simply true or false. NULL if that is not found out. */
static Term *decide_closed(Eliminator *eliminator, Term *formula)
{
    if (!is_closed(eliminator, formula))
        return NULL;
    Answer answer = eliminator->guide && guide_allows(eliminator, formula)
                        ? ANSWER_YES
                        : solver_solve(eliminator->checker->solver, formula, NULL);
    return answer == ANSWER_UNKNOWN ? NULL : term_bool(eliminator->terms, answer == ANSWER_YES);
}

static bool find_exact_pin(Eliminator *eliminator, TermList conjuncts, size_t most_unknowns,
                           Pin *pin)
{
    EACH(conjunct, conjuncts)
        if (solve_exactly(eliminator, *conjunct, most_unknowns, pin))
            return true;
    return false;
}

static Pins first_inversion(Eliminator *eliminator, TermList conjuncts)
{
    for (int is_simple = 1; is_simple >= 0; is_simple--) {
        EACH(conjunct, conjuncts) {
            if ((*conjunct)->op != TERM_EQUAL ||
                (unknowns_in(eliminator, *conjunct).count == 1) != is_simple)
                continue;
            Pins pins = solve_equation(eliminator, *conjunct, conjuncts);
            if (pins.count)
                return pins;
        }
    }
    return (Pins){0};
}

/* A conjunction whose conjuncts all hang together by their unknowns. */
static Term *remove_from_part(Eliminator *eliminator, Term *formula, TermList conjuncts)
{
    Pin pin;
    if (find_exact_pin(eliminator, conjuncts, 1, &pin))
        return remove_unknowns(eliminator, apply_pin(eliminator, formula, pin));

    TermList ranges =
        eliminator->splits_digits ? split_into_digits(eliminator, formula) : (TermList){0};
    if (ranges.count) {
        EACH(range, ranges)
            *range = remove_unknowns(eliminator, *range);
        return term_any(eliminator->terms, ranges);
    }
    Term *truth = decide_closed(eliminator, formula);
    if (truth)
        return truth;
    Term *guard = formula->level ? guard_of_exact_pin(eliminator, conjuncts) : NULL;
    if (guard)
        return split(eliminator, formula, guard);
    Pins pins = first_inversion(eliminator, conjuncts);
    if (pins.count)
        return try_pins(eliminator, formula, pins);
    if (find_exact_pin(eliminator, conjuncts, SIZE_MAX, &pin))
        return remove_unknowns(eliminator, apply_pin(eliminator, formula, pin));
    if (compares_many_elements(eliminator, conjuncts))
        return try_pins(eliminator, formula, guess(eliminator, formula, conjuncts));
    pins = cases_of_switch(eliminator, formula);
    if (pins.count)
        return try_cases(eliminator, formula, pins);
    Term *atom = atom_to_split(eliminator, conjuncts);
    atom = atom ? atom : mode_to_split(eliminator, formula);
    if (atom)
        return split(eliminator, formula, atom);
    if (take_apart(eliminator, conjuncts, &pin))
        return remove_unknowns(eliminator, apply_pin(eliminator, formula, pin));
    return try_pins(eliminator, formula, guess(eliminator, formula, conjuncts));
}

static Term *remove_from_alternatives(Eliminator *eliminator, Term *formula)
{
    Term *result = term_bool(eliminator->terms, false);
    for (size_t i = 0; i < formula->count && !term_is_true(result); i++) {
        if (!guide_allows(eliminator, formula->operands[i]))
            continue;
        result =
            term_or(eliminator->terms, result, remove_unknowns(eliminator, formula->operands[i]));
        if (eliminator->guide)
            break;
    }
    return result;
}

static Term *remove_from_conjunction(Eliminator *eliminator, Term *formula)
{
    Terms *terms = eliminator->terms;
    Term *simpler = term_propagate(terms, term_all(terms, TERM_LIST(formula)));
    if (simpler != formula)
        return remove_unknowns(eliminator, simpler);
    if (formula->op == TERM_OR)
        return remove_from_alternatives(eliminator, formula);

    TermList conjuncts = term_conjuncts(eliminator->arena, formula);
    eliminator->fuel -= 10 + 3 * (int64_t)conjuncts.count;
    TermList parts = independent_parts(eliminator, conjuncts);
    if (parts.count == 1)
        return remove_from_part(eliminator, formula, conjuncts);
    EACH(part, parts)
        if (term_is_false(*part = remove_unknowns(eliminator, *part)))
            return *part;
    return term_all(terms, parts);
}

static Term *remove_unknowns(Eliminator *eliminator, Term *formula)
{
    if (!has_unknown(eliminator, formula))
        return formula;
    Term *result = map_get(&eliminator->results, formula);
    if (result)
        return result;
    Term *nothing = term_bool(eliminator->terms, false);
    if (eliminator->fuel < 0 ||
        (FUEL - eliminator->fuel) > eliminator->checker->budget.steps + SPARE_FUEL)
        return nothing;

    map_put(&eliminator->results, formula, nothing);
    eliminator->fuel -= (int64_t)(terms_work(eliminator->terms) - eliminator->terms_paid_for);
    eliminator->terms_paid_for = terms_work(eliminator->terms);
    result = remove_from_conjunction(eliminator, formula);
    map_put(&eliminator->results, formula, result);
    return result;
}

static Term *eliminate_with(Checker *checker, Term *formula, TermList unknowns, Map *guide,
                            bool splits_digits)
{
    Map empty = {.arena = arena_new()};
    Eliminator eliminator = {checker,
                             checker->terms,
                             empty.arena,
                             guide,
                             .splits_digits = splits_digits,
                             .fuel = FUEL,
                             .terms_paid_for = terms_work(checker->terms)};
    eliminator.unknowns = eliminator.inside = eliminator.is_open = eliminator.results =
        eliminator.spread = empty;
    EACH(unknown, unknowns)
        map_put(&eliminator.unknowns, *unknown, *unknown);
    Term *result = remove_unknowns(&eliminator, with_draws_reduced(&eliminator, formula));
    budget_spend(&checker->budget, FUEL - eliminator.fuel);
    arena_free(eliminator.arena);
    return result;
}

Term *eliminate(Checker *checker, Term *formula, TermList unknowns)
{
    return eliminate_with(checker, formula, unknowns, NULL, false);
}

Term *eliminate_guided(Checker *checker, Term *formula, TermList unknowns, Map *guide)
{
    return eliminate_with(checker, formula, unknowns, guide, false);
}

Term *eliminate_by_digits(Checker *checker, Term *formula, TermList unknowns)
{
    return eliminate_with(checker, formula, unknowns, NULL, true);
}

Term *eliminate_thoroughly(Checker *checker, Term *formula, TermList unknowns)
{
    Terms *terms = checker->terms;
    Term *result = eliminate(checker, formula, unknowns);
    for (size_t i = 0; i < MOST_LOST_CASES; i++) {
        Map guide = {.arena = checker->arena};
        Term *lost = term_and(terms, formula, term_not(terms, result));
        if (solver_try(checker->solver, lost, &guide) != ANSWER_YES)
            break;
        result = term_or(terms, result, eliminate_guided(checker, formula, unknowns, &guide));
    }
    return result;
}
