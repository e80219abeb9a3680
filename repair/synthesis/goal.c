#include "repair/synthesis/goal.h"

#include "base/text.h"
#include "core/rewrite.h"
#include "repair/synthesis/expression.h"

Kind kind_of_all(Search *search)
{
    return (Kind){term_bool(search->terms, true), search->spec->value, NULL};
}

Kind kind_of(Search *search, const Term *value)
{
    Terms *terms = search->terms;
    Kind kind = kind_of_all(search);
    if (value->op != TERM_CONSTRUCT)
        return kind;
    if (constructor_is_wrapper(value->constructor)) {
        kind.holds = term_is(terms, value->constructor, kind.node);
        kind.node = term_field(terms, value->constructor->fields.items[0], kind.node);
        value = value->operands[0];
    }
    kind.constructor = value->constructor;
    kind.holds = term_and(terms, kind.holds, term_is(terms, kind.constructor, kind.node));
    return kind;
}

bool site_is_open(const Site *site)
{
    return site->kind == SITE_DISCARD || site->kind == SITE_HOLE;
}

Term *goal_witness(Search *search, const Goal *goal, Term *term)
{
    return term_replace_all(search->terms, term, goal->pinned, goal->witnesses);
}

static Steps steps_of(const Search *search)
{
    return search->spec->generator->body.steps;
}

static void pin(Search *search, Goal *goal, Term *variable, Term *witness)
{
    if (variable->op != TERM_VARIABLE || term_list_contains(goal->pinned, variable) ||
        term_list_contains(search->parameters, variable))
        return;
    PUSH(search->arena, goal->pinned, variable);
    PUSH(search->arena, goal->witnesses, witness);
}

/* Pins the variables that stand as parts of `result`. Paths through the hole come first. */
static void pin_by_matching(Search *search, Goal *goal, Term *result, Term *value)
{
    pin(search, goal, result, value);
    if (result->op == TERM_ADD && result->count == 2 && result->operands[1]->is_value)
        pin_by_matching(search, goal, result->operands[0],
                        term_subtract(search->terms, value, result->operands[1]));
    if (result->op == TERM_IF) {
        bool is_in_then = term_mentions(result->operands[1], goal->target);
        bool is_in_otherwise = term_mentions(result->operands[2], goal->target);
        if (is_in_then || !is_in_otherwise)
            pin_by_matching(search, goal, result->operands[1], value);
        if (is_in_otherwise || !is_in_then)
            pin_by_matching(search, goal, result->operands[2], value);
    }
    for (size_t i = 0; result->op == TERM_CONSTRUCT && i < result->count; i++)
        pin_by_matching(search, goal, result->operands[i],
                        term_field(search->terms, result->constructor->fields.items[i], value));
}

/* A local that has been drawn already is taken for the field of its name, or else of its type. */
static void pin_to_fields(Search *search, Goal *goal, Kind kind, bool by_name)
{
    EACH(binding, goal->site->scope)
        EACH(field, kind.constructor->fields) {
            Term *witness = term_field(search->terms, *field, kind.node);
            if (types_mix(binding->type, (*field)->type) &&
                (!by_name || string_equal(binding->name, (*field)->name)) &&
                !term_list_contains(goal->witnesses, witness))
                pin(search, goal, binding->value, witness);
        }
}

static bool calls_by_spec(const Step *step)
{
    const Spec *spec = step->kind == STEP_CALL ? step->callee->spec : NULL;
    return spec && spec->state == SPEC_READY && spec->covers.count > 0;
}

/* What a step is taken to give: all that its range allows or its callee's spec names. */
static Term *step_gives(Search *search, const Step *step)
{
    Terms *terms = search->terms;
    if (step->kind == STEP_RANGE || step->kind == STEP_CHOICE)
        return term_implies(terms, step->guard, step_allows(terms, step));
    if (!calls_by_spec(step))
        return term_bool(terms, true);
    const Spec *spec = step->callee->spec;
    return term_implies(terms, step->guard,
                        term_and(terms, spec_requires(terms, spec, step->operands),
                                 spec_names(terms, spec, step->operands, step->variable)));
}

/* A few of the values that a step with no witness can give. */
static TermList guesses_for(Search *search, const Step *step)
{
    enum { MOST_GUESSES = 8 };
    Terms *terms = search->terms;
    if (step->kind == STEP_CHOICE)
        return VECTOR_COPY(search->arena,
                           TERM_LIST(term_bool(terms, true), term_bool(terms, false)));
    if (step->kind != STEP_RANGE)
        return VECTOR_COPY(search->arena, TERM_LIST(term_default(terms, step->variable->type)));
    Term *low = step->operands.items[0], *high = step->operands.items[1];
    TermList guesses = VECTOR_COPY(search->arena, TERM_LIST(low, high));
    for (Wide i = 1; i < MOST_GUESSES && wide_add(low->min, i) < high->max; i++)
        PUSH(search->arena, guesses, term_offset(terms, low, i));
    return guesses;
}

/* That the first `count` steps can be taken so that `formula` holds, latest step first. */
static Term *can_take_steps(Search *search, const Goal *goal, size_t count, Term *formula)
{
    Terms *terms = search->terms;
    while (count-- > 0) {
        const Step *step = &steps_of(search).items[count];
        bool is_pinned = term_list_contains(goal->pinned, step->variable);
        if (!is_pinned && !term_mentions(formula, step->variable))
            continue;
        if (is_pinned || step->kind != STEP_CALL)
            formula = term_and(terms, formula, step_gives(search, step));
        if (is_pinned)
            continue;
        TermList cases = guesses_for(search, step);
        EACH(guess, cases)
            *guess = term_replace(terms, formula, step->variable, *guess);
        formula = term_any(terms, cases);
    }
    return goal_witness(search, goal, formula);
}

static Term *names(Search *search, Term *value)
{
    return term_and(search->terms,
                    spec_names(search->terms, search->spec, search->parameters, value),
                    spec_permits(search->terms, search->spec, search->parameters, value));
}

/* That the steps after a hole are safe, and that the run then produces a named value. Of another
 * hole it is known only that it suits some value of this one. */
static Term *rest_is_wanted(Search *search, const Goal *goal)
{
    Terms *terms = search->terms;
    const Body *body = &search->spec->generator->body;
    Term *wanted = term_implies(terms, body->returns, names(search, goal->whole));
    bool has_other_hole = false;
    for (size_t i = body->steps.count; i-- > 0;) {
        const Step *step = &body->steps.items[i];
        has_other_hole |= step->kind == STEP_HOLE && step->variable != goal->target &&
                          term_mentions(goal->whole, step->variable);
        if (i < goal->site->steps_before)
            continue;
        wanted = term_implies(terms, step_gives(search, step), wanted);
        if (calls_by_spec(step)) {
            Term *is_safe = spec_requires(terms, step->callee->spec, step->operands);
            wanted = term_and(terms, term_implies(terms, step->guard, is_safe), wanted);
        }
    }
    if (has_other_hole) {
        Term *other = term_replace(terms, goal->whole, goal->target, goal->suiting);
        wanted = term_implies(terms, names(search, other), wanted);
    }
    return term_assuming(terms, wanted, goal->site->guard);
}

static bool aim_at_hole(Search *search, Goal *goal)
{
    Terms *terms = search->terms;
    const Body *body = &search->spec->generator->body;
    goal->target = goal->site->value;
    goal->whole = term_assuming(terms, body->result, goal->site->guard);
    pin_by_matching(search, goal, goal->whole, search->spec->value);
    if (!term_list_contains(goal->pinned, goal->target))
        return false;
    goal->suiting = term_variable(terms, "suiting", goal->target->type);
    pin(search, goal, goal->suiting, goal_witness(search, goal, goal->target));
    goal->wanted = rest_is_wanted(search, goal);
    Term *produces =
        term_all(terms, TERM_LIST(goal->site->guard, body->returns,
                                  term_equal(terms, goal->whole, search->spec->value)));
    goal->reaches = can_take_steps(search, goal, body->steps.count, produces);
    return true;
}

static void aim_at_result(Search *search, Goal *goal, Kind kind)
{
    goal->target = goal->whole = term_variable(search->terms, "result", search->spec->value->type);
    goal->wanted = names(search, goal->target);
    pin(search, goal, goal->target, search->spec->value);
    if (kind.constructor) {
        pin_to_fields(search, goal, kind, true);
        pin_to_fields(search, goal, kind, false);
    }
    goal->reaches = can_take_steps(search, goal, goal->site->steps_before, goal->site->guard);
}

static bool is_shadowed(const Site *site, const Binding *binding)
{
    for (const Binding *later = binding + 1; later < site->scope.items + site->scope.count; later++)
        if (string_equal(later->name, binding->name))
            return true;
    return false;
}

static void gather_scope(Search *search, Goal *goal)
{
    TermList loose = {0};
    EACH(step, steps_of(search))
        if (!term_list_contains(goal->pinned, step->variable))
            PUSH(search->arena, loose, step->variable);
    EACH(binding, goal->site->scope) {
        if (term_mentions_any(binding->value, loose))
            goal->unused++;
        else if (!binding->value->is_value && !is_shadowed(goal->site, binding))
            PUSH(search->arena, goal->scope,
                 expression_name(search->terms, binding->name, binding->type, binding->value));
    }
}

/* Draws that earlier lines have stored in the value, by the names that the spec has for them. */
static void gather_stored(Search *search, Goal *goal)
{
    Unit *unit = search->unit;
    TermList bound = expressions_meanings(search->terms, goal->scope);
    for (size_t i = 0; i < goal->site->steps_before; i++) {
        const Step *step = &steps_of(search).items[i];
        if (step->place.line >= goal->site->place.line ||
            term_list_contains(bound, step->variable) ||
            !term_list_contains(goal->pinned, step->variable))
            continue;
        Term *part = goal_witness(search, goal, step->variable);
        const char *name = unit->language->print_term(unit, search->spec, part);
        if (name)
            PUSH(search->arena, goal->scope,
                 expression_name(search->terms, name, part->type, step->variable));
    }
}

/* New code goes before a `return`, and so before the draws and calls in its expression. */
static size_t steps_before_text(const Search *search, const Site *site)
{
    size_t count = site->steps_before;
    while (site->kind == SITE_RETURN && count > 0 &&
           steps_of(search).items[count - 1].place.start >= site->place.start &&
           steps_of(search).items[count - 1].place.end <= site->place.end)
        count--;
    return count;
}

Goal *goal_at(Search *search, const Site *site, Kind kind)
{
    Goal *goal = NEW(search->arena, Goal);
    goal->site = site;
    if (site->kind != SITE_HOLE)
        aim_at_result(search, goal, kind);
    else if (!aim_at_hole(search, goal))
        return NULL;
    gather_scope(search, goal);
    if (site->kind == SITE_HOLE)
        gather_stored(search, goal);
    goal->given = term_and(search->terms, search->precondition, site->guard);
    for (size_t i = 0; i < steps_before_text(search, site); i++) {
        Term *gives = step_gives(search, &steps_of(search).items[i]);
        goal->given =
            term_and(search->terms, goal->given, term_assuming(search->terms, gives, site->guard));
    }
    return goal;
}
