/* The search is one for a forbidden value. Each function gets a twin, which draws one of the places
 * where it may meet undefined behaviour, runs up to there, and returns the place's number if it
 * does:
 *
 *     int f(void) { int a = rand(); return a + g(a); }
 *
 *     f'() = site <- 0..2; a <- rand();
 *            site == 0 ? g'(a) : (b <- g(a); a + b overflows ? its number : nothing)
 */
#include "coverage/undefined.h"

#include "coverage/runs/explore.h"

/* Recursion and loops keep the search from ending, so it gets this share of a claim's budget. To
 * find nothing lets a proof stand, so a smaller budget does not make the search shorter. */
static const double search_share = 0.02;
enum { LEAST_STEPS = 240000 };

typedef struct Twins {
    Checker *checker;
    Terms *terms;
    Type *number;
    Map twins; /* Function -> Function */
    VECTOR(const Undefined *) places;
} Twins;

static bool may_be_undefined(Checker *checker, const Function *function)
{
    return has_trait(function, TRAIT_UNDEFINED) || reaches(checker, function, TRAIT_UNDEFINED);
}

/* A callee whose `only` is proved for all arguments has had this search already. */
static bool needs_search(Checker *checker, const Function *caller, const Function *callee)
{
    const Spec *spec = spec_of(checker, callee);
    return may_be_undefined(checker, callee) &&
           !(spec && !spec->requires.count && term_is_true(spec->valid_arguments) &&
             !same_group(checker, caller, callee) &&
             may_rely_on(checker, callee, CLAIM_ONLY, &(Specs){0}));
}

static Function *twin_of(Twins *twins, const Function *function);

/* The number of the place that a run meets here. A call is a step after all the others. */
static Term *number_at(Twins *twins, Body *twin, const Undefined *place, Term *is_met)
{
    Arena *arena = twins->checker->arena;
    if (!place->callee) {
        PUSH(arena, twins->places, place);
        return term_integer(twins->terms, (Wide)twins->places.count - 1);
    }
    Term *number = term_variable(twins->terms, "place", twins->number);
    PUSH(arena, twin->steps,
         (Step){STEP_CALL, is_met, number, place->operands, twin_of(twins, place->callee),
                place->callee->name, place->place});
    return number;
}

static Body twin_body(Twins *twins, const Body *body, Undefineds places)
{
    Terms *terms = twins->terms;
    Arena *arena = twins->checker->arena;
    Wide last = (Wide)places.count - 1;
    Term *zero = term_integer(terms, 0);
    Term *site = term_variable(terms, "site", type_integer(terms, "size_t", 0, last));
    Body twin = {.returns = term_bool(terms, false), .result = zero};
    TermList range = VECTOR_COPY(arena, TERM_LIST(zero, term_integer(terms, last)));
    PUSH(arena, twin.steps,
         (Step){STEP_RANGE, term_bool(terms, true), site, range, .source = "site"});
    for (size_t k = 0, taken = 0; k < places.count; k++)
        for (; taken < places.items[k].steps_before; taken++) {
            Step step = body->steps.items[taken];
            step.guard = term_and(terms, step.guard,
                                  term_at_most(terms, term_integer(terms, (Wide)k), site));
            PUSH(arena, twin.steps, step);
        }
    for (size_t k = 0; k < places.count; k++) {
        Term *is_site = term_equal(terms, site, term_integer(terms, (Wide)k));
        Term *is_met = term_and(terms, is_site, places.items[k].guard);
        twin.returns = term_or(terms, twin.returns, is_met);
        twin.result =
            term_if(terms, is_site, number_at(twins, &twin, &places.items[k], is_met), twin.result);
    }
    return twin;
}

static Function *twin_of(Twins *twins, const Function *function)
{
    Function *twin = map_get(&twins->twins, function);
    if (twin)
        return twin;
    twin = function_new(twins->terms, function->name, function->parameters, twins->number, false);
    map_put(&twins->twins, function, twin);
    Undefineds places = {0};
    EACH(place, function->undefined)
        if (!place->callee || needs_search(twins->checker, function, place->callee))
            PUSH(twins->checker->arena, places, *place);
    twin->body = places.count ? twin_body(twins, &function->body, places)
                              : (Body){.returns = term_bool(twins->terms, false),
                                       .result = term_integer(twins->terms, 0)};
    return twin;
}

const Undefined *find_undefined(Checker *checker, const Spec *spec)
{
    if (!may_be_undefined(checker, spec->generator))
        return NULL;
    Terms *terms = checker->terms;
    Twins twins = {checker,
                   terms,
                   type_integer(terms, "size_t", 0, INT32_MAX),
                   {.arena = checker->arena},
                   {0}};
    Spec nothing = *spec;
    nothing.generator = twin_of(&twins, spec->generator);
    nothing.value = term_variable(terms, "place", twins.number);
    nothing.only = (Clauses){&(Clause){.holds = term_bool(terms, false)}, 1, 0};

    Budget outer = checker->budget;
    checker->budget.steps = (int64_t)(search_share * (double)checker->allowance);
    if (checker->budget.steps < LEAST_STEPS)
        checker->budget.steps = LEAST_STEPS;
    Witness witness = {0};
    Answer answer = search_for_breach(checker, &nothing, &witness, &(Specs){0});
    checker->budget = outer;
    return answer == ANSWER_YES ? twins.places.items[witness.value->min] : NULL;
}
