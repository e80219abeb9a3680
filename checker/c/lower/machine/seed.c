/* Seeds. The draws from a source are taken to be independent of its seed, which is fair only if
 * there are many seeds and nothing else looks at them. */
#include "base/random.h"
#include "c/lower/machine/source.h"
#include "core/evaluate.h"
#include "core/rewrite.h"

/* So many seeds must give as many states. Among 2^16 states, two of them almost surely meet. */
enum { SAMPLES = 1024, SAMPLING_WORK = 1000000, PLENTY_BITS = 30 };

static bool is_drawn(const Machine *machine, const Term *variable)
{
    EACH(step, machine->steps)
        if (step->variable == variable)
            return step->kind == STEP_RANGE && step->operands.items[0]->op == TERM_CONSTANT &&
                   step->operands.items[1]->op == TERM_CONSTANT;
    return false;
}

static Term *sample_of(Terms *terms, const Term *variable, uint64_t *position)
{
    return term_integer(terms, variable->min + (Wide)random_next(position) %
                                                   (variable->max - variable->min + 1));
}

/* The part of the premise that is about the seeds. */
static Term *premise_on(Machine *machine, TermList seeds)
{
    Term *premise = truth(machine, true);
    TermList conjuncts =
        machine->premise ? term_conjuncts(machine->scratch, machine->premise) : (TermList){0};
    EACH(conjunct, conjuncts)
        if (term_mentions_any(*conjunct, seeds))
            premise = term_and(machine->terms, premise, *conjunct);
    return premise;
}

/* False for `seed & 1` and `seed % 1000`, however they are mixed afterwards. */
static bool spreads(Machine *machine, TermList state, TermList seeds)
{
    Terms *terms = machine->terms;
    Term *premise = premise_on(machine, seeds);
    EACH(term, state)
        if ((*term)->op == TERM_VARIABLE &&
            (*term)->max - (*term)->min >= wide_power(PLENTY_BITS) && term_is_true(premise))
            return true;

    Term *whole = term_sequence(terms, type_sequence(terms, type_unbounded(terms)), state);
    Map seen = {.arena = machine->scratch};
    Budget budget = {.steps = SAMPLING_WORK};
    uint64_t position = 0;
    for (size_t tries = 0, found = 0; found < SAMPLES; tries++) {
        Map values = {.arena = machine->scratch};
        EACH(seed, seeds)
            map_put(&values, *seed, sample_of(terms, *seed, &position));
        Term *is_allowed = evaluate(terms, premise, &values, &budget);
        Term *value = evaluate(terms, whole, &values, &budget);
        if (!is_allowed || !value || map_get(&seen, value) || tries > 4 * (size_t)SAMPLES)
            return false;
        map_put(&seen, value, value);
        found += term_is_true(is_allowed);
    }
    return true;
}

static bool is_in_rolled_loop(const Machine *machine)
{
    for (const Frame *frame = machine->frame; frame; frame = frame->caller)
        if (frame->is_rolling)
            return true;
    return false;
}

Seeding spend_seeds(Machine *machine, TermList state)
{
    TermList seeds = {0};
    EACH(term, state) {
        TermList variables = term_collect(machine->scratch, *term, TERM_VARIABLE);
        EACH(variable, variables)
            term_list_add(machine->scratch, &seeds, *variable);
    }
    if (!seeds.count)
        return SEEDING_CONSTANT;
    EACH(candidate, machine->seed_candidates)
        if (term_list_contains(seeds, candidate->variable))
            learn(machine->lowering, candidate->is_seed);
    EACH(seed, seeds)
        if (!is_drawn(machine, *seed) || term_list_contains(machine->spent_seeds, *seed))
            return SEEDING_OTHER;
    if (is_in_rolled_loop(machine) || !spreads(machine, state, seeds))
        return SEEDING_OTHER;
    EACH(seed, seeds)
        PUSH(machine->scratch, machine->spent_seeds, *seed);
    return SEEDING_RANDOM;
}

static bool note_use(Term *term, void *seen)
{
    bool is_new = term->variable_bits && !map_get(seen, term);
    map_put(seen, term, term);
    return is_new;
}

Map variables_in_use(Machine *machine, Term *result)
{
    Map seen = {.arena = machine->scratch};
    TermList premises =
        machine->premise ? term_conjuncts(machine->scratch, machine->premise) : (TermList){0};
    EACH(premise, premises)
        map_put(&seen, *premise, *premise);
    term_walk(result, note_use, &seen);
    term_walk(machine_guard(machine), note_use, &seen);
    EACH(step, machine->steps) {
        term_walk(step->guard, note_use, &seen);
        EACH(operand, step->operands)
            term_walk(*operand, note_use, &seen);
    }
    return seen;
}

void check_spent_seeds(Machine *machine, Term *result)
{
    if (!machine->spent_seeds.count && !machine->implied_seeds.count)
        return;
    Map used = variables_in_use(machine, result);
    TermList lists[] = {machine->spent_seeds, machine->implied_seeds};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        EACH(seed, lists[i])
            if (map_get(&used, *seed)) {
                /* A guard over the seed may have ended runs that the real program finishes. */
                machine->state.path = NULL;
                hazard(machine, truth(machine, true),
                       "a value of `%s` that seeds a source and is also used otherwise",
                       (*seed)->name);
            }
}
