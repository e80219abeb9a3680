#include "coverage/runs/census.h"

#include <stdlib.h>

#include "core/evaluate.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/runs/period.h"
#include "solver/shrink.h"

enum {
    FEW_ARGUMENTS = 4,
    MOST_ARGUMENTS = 300,
    MOST_RUNS = 140000,
    MOST_DRAWS = 64,
    MOST_COMPOUND_VALUES = 6000
};

/* Counts through the draws like an odometer, last draw fastest. */
typedef struct Odometer {
    Source source;
    Terms *terms;
    const Map *periods; /* step -> the constant for its period, if it has one */
    Wide offsets[MOST_DRAWS], spans[MOST_DRAWS];
    Draw draws[MOST_DRAWS];
    size_t count, kept; /* the draws of this run, and those that it repeats from the last */
    bool is_too_wide;
} Odometer;

static Term *next_draw(Source *source, const Step *step, TermList operands)
{
    Odometer *odometer = (Odometer *)source;
    bool is_range = step->kind == STEP_RANGE;
    if (step->kind == STEP_CALL || odometer->count == MOST_DRAWS) {
        odometer->is_too_wide = true;
        return NULL;
    }
    Wide low = is_range ? operands.items[0]->min : operands.items[1]->min <= 0;
    Wide high = is_range ? operands.items[1]->min : operands.items[0]->min > 0;
    size_t at = odometer->count++;
    const Term *period = low >= 0 ? map_get(odometer->periods, step) : NULL;
    odometer->spans[at] = wide_min(wide_add(high, -low), period ? period->min - 1 : WIDE_MAX);
    odometer->offsets[at] = at < odometer->kept ? odometer->offsets[at] : 0;
    if ((odometer->is_too_wide |= odometer->spans[at] >= MOST_RUNS))
        return NULL;
    Wide value = low + odometer->offsets[at];
    odometer->draws[at] =
        (Draw){step->source, step->place,
               is_range ? term_integer(odometer->terms, value) : term_bool(odometer->terms, value)};
    return odometer->draws[at].value;
}

static bool advance(Odometer *odometer)
{
    while (odometer->count &&
           odometer->offsets[odometer->count - 1] == odometer->spans[odometer->count - 1])
        odometer->count--;
    if (!odometer->count)
        return false;
    odometer->offsets[odometer->count - 1]++;
    odometer->kept = odometer->count;
    odometer->count = 0;
    return true;
}

typedef struct Census {
    Checker *checker;
    Spec *spec;
    Term *named; /* NULL if forbidden values are looked for */
    Witness *witness;
    size_t runs;
    Map periods;
} Census;

static Answer is_forbidden(Census *census, TermList arguments, Term *value,
                           const Odometer *odometer)
{
    Checker *checker = census->checker;
    Term *permits = spec_permits(checker->terms, census->spec, arguments, value);
    const Term *truth = evaluate(checker->terms, permits, NULL, &checker->budget);
    if (!truth || term_is_true(truth))
        return truth ? ANSWER_NO : ANSWER_UNKNOWN;
    Draws draws = {(Draw *)odometer->draws, odometer->count, 0};
    *census->witness = (Witness){arguments, value, VECTOR_COPY(checker->arena, draws)};
    return ANSWER_YES;
}

/* Gathers what all runs produce. ANSWER_YES if one that is looked for is forbidden. */
static Answer take_all_runs(Census *census, TermList arguments, TermList *values)
{
    Checker *checker = census->checker;
    Odometer odometer = {
        .source = {.draw = next_draw}, .terms = checker->terms, .periods = &census->periods};
    Map seen = {.arena = checker->arena};
    do {
        Term *value;
        Outcome outcome = run_function(checker->terms, census->spec->generator, arguments,
                                       &odometer.source, &checker->budget, &value);
        if (odometer.is_too_wide || ++census->runs > MOST_RUNS ||
            (outcome != RUN_PRODUCED && outcome != RUN_FAILED))
            return ANSWER_UNKNOWN;
        if (outcome == RUN_FAILED || map_get(&seen, value))
            continue;
        map_put(&seen, value, value);
        PUSH(checker->arena, *values, value);
        Answer answer =
            census->named ? ANSWER_NO : is_forbidden(census, arguments, value, &odometer);
        if (answer != ANSWER_NO || (value->count && values->count > MOST_COMPOUND_VALUES))
            return answer == ANSWER_YES ? answer : ANSWER_UNKNOWN;
    } while (advance(&odometer));
    return ANSWER_NO;
}

/* Values in the order of their parts. */
static int compare_values(const Term *a, const Term *b)
{
    if (a == b)
        return 0;
    if (a->op == TERM_CONSTANT)
        return a->min < b->min ? -1 : 1;
    if (a->op == TERM_CONSTRUCT && a->constructor != b->constructor)
        return a->constructor->index < b->constructor->index ? -1 : 1;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    size_t i = 0;
    while (a->operands[i] == b->operands[i])
        i++;
    return compare_values(a->operands[i], b->operands[i]);
}

static int by_value(const void *a, const void *b)
{
    return compare_values(*(Term *const *)a, *(Term *const *)b);
}

/* One of several conjunctions, as a tree in which those that start alike share their start. */
static Term *any_from(Checker *checker, const TermList *cases, size_t count, size_t depth)
{
    Terms *terms = checker->terms;
    TermList arms = {0};
    for (size_t first = 0, end; first < count; first = end) {
        if (cases[first].count <= depth)
            return term_bool(terms, true);
        Term *test = cases[first].items[depth];
        for (end = first + 1;
             end < count && cases[end].count > depth && cases[end].items[depth] == test;)
            end++;
        PUSH(checker->arena, arms,
             term_and(terms, test, any_from(checker, cases + first, end - first, depth + 1)));
    }
    return term_any(terms, arms);
}

static Term *is_one_of(Checker *checker, Term *variable, TermList values)
{
    Terms *terms = checker->terms;
    if (values.count)
        qsort((void *)values.items, values.count, sizeof(Term *), by_value);
    TermList *cases = NEW_ARRAY(checker->arena, TermList, values.count);
    size_t count = 0;
    for (size_t first = 0, last; first < values.count; first = last + 1) {
        bool is_number = variable->type->kind == TYPE_INTEGER;
        for (last = first; is_number && last + 1 < values.count &&
                           values.items[last + 1]->min == values.items[last]->min + 1;)
            last++;
        Term *test = first == last
                         ? term_equal(terms, variable, values.items[first])
                         : term_between(terms, values.items[first], variable, values.items[last]);
        cases[count++] = term_conjuncts(checker->arena, test);
    }
    return any_from(checker, cases, count, 0);
}

static Answer judge_arguments(Census *census, TermList arguments)
{
    Checker *checker = census->checker;
    Terms *terms = checker->terms;
    Term *value = census->spec->value;
    TermList values = {0};
    Answer answer = take_all_runs(census, arguments, &values);
    if (answer != ANSWER_NO || !census->named)
        return answer;
    Term *named = spec_instantiate(terms, census->spec, census->named, arguments, value);
    Term *missing = term_and(terms, named, term_not(terms, is_one_of(checker, value, values)));
    Map model = {.arena = checker->arena};
    answer = solver_solve_small(checker->solver, missing, TERM_LIST(value), &model);
    if (answer == ANSWER_YES)
        *census->witness = (Witness){arguments, value_in(terms, value, &model), {0}};
    return answer;
}

static bool has_few_arguments(Checker *checker, TermList parameters, Term *required)
{
    Terms *terms = checker->terms;
    Term *are_small = term_bool(terms, true), *limit = term_integer(terms, MOST_ARGUMENTS);
    EACH(parameter, parameters) {
        if (type_is_recursive((*parameter)->type) || type_has_sequence((*parameter)->type))
            return false;
        Parts parts = term_parts(checker->arena, terms, *parameter, 0);
        EACH(part, parts)
            if (part->term->type->kind == TYPE_INTEGER)
                are_small = term_and(terms, are_small,
                                     term_implies(terms, part->is_present,
                                                  term_between(terms, term_negate(terms, limit),
                                                               part->term, limit)));
    }
    return solver_proves(checker->solver, term_implies(terms, required, are_small));
}

static void find_periods(Census *census, const Function *function)
{
    EACH(step, function->body.steps) {
        Wide period = step->kind == STEP_RANGE ? period_of(function, step->variable, MOST_RUNS) : 0;
        if (period)
            map_put(&census->periods, step, term_integer(census->checker->terms, period));
    }
}

/* The solver lists the arguments, smallest first. Of many, a few may still show a fault.
 * A pure call that meets a hazard would look like a run that fails, so there must be none. */
static Answer take_census(Census *census)
{
    Checker *checker = census->checker;
    Terms *terms = checker->terms;
    TermList parameters = census->spec->generator->parameters;
    Functions reachable = reached_with(checker, checker->arena, census->spec->generator, TRAIT_ANY);
    EACH(function, reachable)
        if ((*function)->is_pure && hazard_alone(checker, *function))
            return ANSWER_UNKNOWN;
    census->periods = (Map){.arena = checker->arena};
    find_periods(census, census->spec->generator);
    EACH(function, reachable)
        find_periods(census, *function);
    Term *remaining = spec_requires(terms, census->spec, parameters);
    size_t most =
        has_few_arguments(checker, parameters, remaining) ? MOST_ARGUMENTS : FEW_ARGUMENTS;
    for (size_t count = 0; count < most; count++) {
        Map model = {.arena = checker->arena};
        Answer answer = solver_solve_small(checker->solver, remaining, parameters, &model);
        if (answer != ANSWER_YES)
            return answer;
        TermList arguments = values_in(terms, parameters, &model);
        if ((answer = judge_arguments(census, arguments)) != ANSWER_NO)
            return answer;
        remaining = term_and(terms, remaining,
                             term_not(terms, term_all_equal(terms, parameters, arguments)));
    }
    return ANSWER_UNKNOWN;
}

Answer census_of_missing(Checker *checker, Spec *spec, Term *named, Witness *witness)
{
    return take_census(&(Census){checker, spec, named, witness, 0, {0}});
}

Answer census_of_forbidden(Checker *checker, Spec *spec, Witness *witness)
{
    return take_census(&(Census){checker, spec, NULL, witness, 0, {0}});
}
