/* Running the cut generator on small arguments and random draws, from a fixed seed. */

#include "base/random.h"
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum {
    ENOUGH_RUNS = 90,
    FEWEST_RUNS = 6,
    MOST_TRIES = 300,
    MOST_REJECTIONS = 60,
    MOST_RETRIES = 8, /* of one pass */
    SHORT_RUN = 40,   /* in visits; longer ones are taken only if there are too few of these */
    LONG_RUN = 700,   /* a few are taken all the same, since they show what else a length can be */
    MOST_LONG_RUNS = 5,
    MOST_GIVE_UPS = 12,
    LONGEST_RUN = 3000,
    MOST_VISITS = 240, /* that are kept for one cutpoint */
    SMALL = 8,
    SHARE_OF_BUDGET = 4,
};

/* Bounds show only where draws keep to one end of their range, so in each run each draw has a mood.
 */
typedef enum Mood { MOOD_LOW, MOOD_HIGH, MOOD_SMALL, MOOD_EVEN, MOOD_MIXED, MOOD_COUNT = 8 } Mood;

/* Of the runs that fill an array and then sort or patch it, the one that a proof can follow draws
 * the final elements straight away. So each run is replayed with its own result for those draws. */
typedef struct Steering {
    const Item *draw; /* one that is stored as it is, but for `offset`; or NULL */
    Term *array;      /* a part of the target */
    Wide offset;
    TermList wanted; /* the elements that a replay has still to draw */
    bool has_changed;
    size_t failures, successes, unchanged; /* of the replays so far */
} Steering;

typedef struct Sampler {
    Proposal *proposal;
    uint64_t state;
    uint64_t moods; /* of this run */
    size_t longest;
    size_t long_runs, give_ups;
    Term *required; /* of the arguments */
    Map values;
    Steering steering;
} Sampler;

static uint64_t random_bits(Sampler *sampler)
{
    return random_next(&sampler->state);
}

/* Up to `spread` bits above the least value, or above 0 for a type that is wide on both sides. */
static Wide random_between(Sampler *sampler, Wide min, Wide max, unsigned spread)
{
    Wide base = min < -wide_power(16) && max > 0 && spread < 64 ? -1 : min;
    Wide count = wide_min(wide_add(wide_add(max, -base), 1), wide_power(spread));
    return base + (Wide)random_bits(sampler) % count;
}

static Term *random_value(Sampler *sampler, Type *type, unsigned spread, unsigned depth)
{
    Terms *terms = sampler->proposal->terms;
    if (type->kind == TYPE_BOOL)
        return term_bool(terms, random_bits(sampler) % 2);
    if (type->kind == TYPE_INTEGER)
        return term_integer(terms, random_between(sampler, type->min, type->max, spread));
    if (!depth)
        return term_default(terms, type);
    TermList parts = {0};
    if (type->kind == TYPE_SEQUENCE) {
        for (uint64_t count = random_bits(sampler) % SMALL; count; count--)
            PUSH(sampler->values.arena, parts,
                 random_value(sampler, type->element, spread, depth - 1));
        return term_sequence(terms, type, parts);
    }
    Constructor *constructor =
        type->constructors.items[random_bits(sampler) % type->constructors.count];
    EACH(field, constructor->fields)
        PUSH(sampler->values.arena, parts,
             random_value(sampler, (*field)->type, spread, depth - 1));
    return term_construct(terms, constructor, parts);
}

static TermList evaluated(Sampler *sampler, TermList list)
{
    return values_under(sampler->proposal, sampler->values.arena, list, &sampler->values);
}

static bool holds_now(Sampler *sampler, Term *condition)
{
    TermList truth = condition->is_value ? (TermList){&condition, 1, 0}
                                         : evaluated(sampler, TERM_LIST(condition));
    return truth.count && term_is_true(truth.items[0]);
}

/* Random values for `variables` under which `condition` holds. They grow with each rejection. */
static bool choose_values(Sampler *sampler, TermList variables, Term *condition, unsigned spread)
{
    for (unsigned i = 0; i < MOST_REJECTIONS; i++) {
        EACH(variable, variables) {
            unsigned bits = spread + (unsigned)(random_bits(sampler) % (i / 4 + 2));
            if (!(*variable)->is_value)
                map_put(&sampler->values, *variable,
                        random_value(sampler, (*variable)->type, bits, 4));
        }
        if (holds_now(sampler, condition))
            return true;
    }
    return false;
}

/* A constant of the program may open a branch that few draws do. */
static Wide random_in_mood(Sampler *sampler, Wide min, Wide max, Mood mood)
{
    TermList constants = sampler->proposal->constants;
    bool is_stray = random_bits(sampler) % 8 == 0;
    if (mood >= MOOD_MIXED || is_stray)
        mood = (Mood)(random_bits(sampler) % MOOD_COUNT);
    if (mood == MOOD_LOW || mood == MOOD_HIGH)
        return mood == MOOD_LOW ? min : max;
    if (mood == MOOD_SMALL || mood == MOOD_EVEN)
        return random_between(sampler, min, max, mood == MOOD_SMALL ? 3 : 64);
    Wide near = constants.items[random_bits(sampler) % constants.count]->min +
                (Wide)(random_bits(sampler) % 3 == 0);
    if (mood % 2 && near >= min && near <= max)
        return near;
    unsigned width = wide_bit_length(wide_min(wide_add(max, -min), wide_power(63)));
    return random_between(sampler, min, max, (unsigned)(random_bits(sampler) % (width + 1)));
}

static Wide steered(Steering *steering, const Item *item, Wide drawn, Wide min, Wide max)
{
    if (item != steering->draw || !steering->wanted.count)
        return drawn;
    steering->wanted.count--;
    Wide wanted = (*steering->wanted.items++)->min - steering->offset;
    steering->has_changed |= wanted != drawn;
    return wanted >= min && wanted <= max ? wanted : drawn;
}

static bool take_draw(Sampler *sampler, const Item *item)
{
    Terms *terms = sampler->proposal->terms;
    Term *variable = item->step.variable;
    uint64_t position = (uint64_t)(item - sampler->proposal->cut->items.items);
    Mood mood = (Mood)(random_mix(sampler->moods + position) % MOOD_COUNT);
    if (item->step.kind == STEP_CHOICE) {
        static const unsigned eighths[MOOD_COUNT] = {1, 7, 6, 7, 4, 4, 4, 2};
        bool choice = random_bits(sampler) % 8 < eighths[mood];
        map_put(&sampler->values, variable, term_bool(terms, choice));
        if (!holds_now(sampler, item->holds))
            map_put(&sampler->values, variable, term_bool(terms, !choice));
        return holds_now(sampler, item->holds);
    }
    if (item->step.kind != STEP_RANGE)
        return choose_values(sampler, TERM_LIST(variable), item->holds, 2);
    TermList ends = evaluated(sampler, item->step.operands);
    if (!ends.count || ends.items[0]->min > ends.items[1]->min)
        return false;
    Wide min = wide_max(ends.items[0]->min, -wide_power(64));
    Wide max = wide_min(ends.items[1]->min, wide_power(64));
    map_put(&sampler->values, variable,
            term_integer(terms, steered(&sampler->steering, item,
                                        random_in_mood(sampler, min, max, mood), min, max)));
    return true;
}

static Visit *add_visit(Sampler *sampler, Visits *visits, const Cutpoint *cutpoint)
{
    Arena *arena = sampler->values.arena;
    Visit *visit = NEW(arena, Visit);
    *visit = (Visit){cutpoint, .values = map_copy(arena, &sampler->values)};
    PUSH(arena, *visits, visit);
    return visit;
}

static const Visit *latest_visit(Visits visits, const Cutpoint *cutpoint)
{
    for (size_t i = visits.count; i--;)
        if (visits.items[i]->cutpoint == cutpoint)
            return visits.items[i];
    return NULL;
}

/* A pass that changes nothing is left out, since a guided run makes none. */
static bool arrive(Sampler *sampler, Visits *visits, const Item *item)
{
    const Cutpoint *cutpoint = item->cutpoint;
    bool is_back = item->kind == ITEM_BACK, is_idle = is_back;
    TermList state = evaluated(sampler, is_back ? cutpoint->next : cutpoint->entry);
    if (state.count < cutpoint->own)
        return false;
    for (size_t i = 0; i < state.count; i++) {
        Term *old = map_get(&sampler->values, cutpoint->variables.items[i]);
        map_put(&sampler->values, cutpoint->variables.items[i], state.items[i]);
        is_idle &= state.items[i] == old;
        state.items[i] = old;
    }
    if (!is_idle) {
        const Visit *before = is_back ? latest_visit(*visits, cutpoint) : NULL;
        Visit *visit = add_visit(sampler, visits, cutpoint);
        visit->before = before;
        visit->replaced = state;
    }
    return true;
}

/* After a requirement that fails, the pass is tried again with other draws. */
static bool run_items(Sampler *sampler, Visits *visits)
{
    const Cut *cut = sampler->proposal->cut;
    size_t pass = 0, retries = 0, arrivals = 0;
    size_t longest = sampler->long_runs < MOST_LONG_RUNS ? LONG_RUN : 0;
    longest = longest > sampler->longest ? longest : sampler->longest;
    for (size_t i = 0; i < cut->items.count;) {
        const Item *item = &cut->items.items[i++];
        if (!holds_now(sampler, item->guard)) {
            i = item->cutpoint ? item->cutpoint->back + 1 : i;
        } else if (!(item->kind == ITEM_DRAW ? take_draw(sampler, item)
                                             : holds_now(sampler, item->holds))) {
            if (++retries > MOST_RETRIES)
                return false;
            sampler->moods += retries % 2 ? 0 : random_bits(sampler);
            i = pass;
        } else if (item->cutpoint) {
            if (++arrivals > longest || !arrive(sampler, visits, item))
                return false;
            i = pass = item->cutpoint->head + 1;
            retries = 0;
            sampler->long_runs += arrivals == SHORT_RUN + 1 && sampler->give_ups++ >= MOST_GIVE_UPS;
        }
    }
    sampler->long_runs += arrivals > sampler->longest;
    return true;
}

static void put_all(Map *values, TermList variables, TermList state)
{
    for (size_t i = 0; i < state.count; i++)
        if (variables.items[i]->op == TERM_VARIABLE)
            map_put(values, variables.items[i], state.items[i]);
}

/* Runs a loop of the spec on the target, and adds the givens that it ends with to `givens`. */
static States run_trace(Sampler *sampler, const Trace *trace, TermList *givens)
{
    Arena *arena = sampler->values.arena;
    States states = {0};
    put_all(&sampler->values, trace->answers, evaluated(sampler, trace->calls));
    for (TermList state = evaluated(sampler, trace->start);
         state.count && states.count < LONGEST_RUN; state = evaluated(sampler, trace->next)) {
        PUSH(arena, states, state);
        put_all(&sampler->values, trace->state, state);
        put_all(&sampler->values, trace->final, state);
        if (!holds_now(sampler, trace->again))
            break;
    }
    for (size_t i = 0; i < trace->answers.count + trace->final.count; i++) {
        Term *given = i < trace->answers.count ? trace->answers.items[i]
                                               : trace->final.items[i - trace->answers.count];
        if (map_get(&sampler->values, given))
            PUSH(arena, *givens, given);
    }
    return states;
}

/* Each visit learns what the run has ended with. */
static Run finish_run(Sampler *sampler, Visits visits, Term *result)
{
    const Cut *cut = sampler->proposal->cut;
    Arena *arena = sampler->values.arena;
    Run run = {visits, NEW_ARRAY(arena, States, cut->traces.count + 1)};
    TermList givens = VECTOR_COPY(arena, TERM_LIST(cut->target));
    add_visit(sampler, &run.visits, NULL);
    map_put(&sampler->values, cut->target, result);
    for (size_t i = 0; i < cut->traces.count; i++)
        run.traces[i] = run_trace(sampler, cut->traces.items[i], &givens);
    EACH(visit, run.visits)
        EACH(given, givens)
            map_put(&(*visit)->values, *given, map_get(&sampler->values, *given));
    return run;
}

static void free_arena(void *arena)
{
    arena_free(arena);
}

/* The result of a run, or NULL. */
static Term *take_run(Sampler *sampler, Visits *visits)
{
    const Cut *cut = sampler->proposal->cut;
    sampler->moods = random_bits(sampler);
    unsigned spread = 2 + (unsigned)(random_bits(sampler) % 3);
    bool has_ended = choose_values(sampler, cut->arguments, sampler->required, spread) &&
                     run_items(sampler, visits);
    TermList result = has_ended ? evaluated(sampler, TERM_LIST(cut->result)) : (TermList){0};
    return result.count && result.items[0]->is_value && visits->count ? result.items[0] : NULL;
}

/* Puts the replay of a run in its place, if that has the same result. `start` is the sampler as it
 * was before the run. */
static void steer_run(Sampler *sampler, Sampler start, Term *result, Visits *visits)
{
    Steering *steering = &sampler->steering;
    if (!steering->draw || steering->failures > steering->successes + MOST_RETRIES ||
        steering->unchanged > steering->successes + MOST_GIVE_UPS)
        return;
    Term *array = term_replace(sampler->proposal->terms, steering->array,
                               sampler->proposal->cut->target, result);
    if (array->op != TERM_SEQUENCE)
        return;
    Visits replayed = {0};
    start.values = (Map){.arena = sampler->values.arena};
    start.steering.wanted = term_operands(array);
    if (take_run(&start, &replayed) != result) {
        steering->failures++;
    } else if (start.steering.has_changed) {
        steering->successes++;
        sampler->values = start.values;
        *visits = replayed;
    } else {
        steering->unchanged += array->count > 2;
    }
}

static Steering steering_for(const Proposal *proposal)
{
    const Cut *cut = proposal->cut;
    const Cutpoint *first = cut->cutpoints.items[0];
    TermList stores = first_stores(proposal, first);
    Parts parts = term_parts(proposal->arena, proposal->terms, cut->target, 0);
    Steering steering = {.draw = NULL};
    EACH(part, parts)
        if (part->term->type->kind == TYPE_SEQUENCE &&
            part->term->type->element->kind == TYPE_INTEGER)
            steering.array = part->term;
    for (size_t i = first->head; steering.array && i < first->back; i++) {
        const Item *item = &cut->items.items[i];
        EACH(store, stores)
            if (item->kind == ITEM_DRAW && item->step.kind == STEP_RANGE &&
                (*store)->operands[2]->type->kind == TYPE_INTEGER &&
                terms_differ_by(sum_unwrapped(proposal->terms, (*store)->operands[2]),
                                item->step.variable, &steering.offset)) {
                steering.draw = item;
                return steering;
            }
    }
    return steering;
}

/* Adds a run to those whose value is named, or to `others`. */
static void sample_run(Sampler *sampler, Runs *others)
{
    Proposal *proposal = sampler->proposal;
    const Cut *cut = proposal->cut;
    sampler->values = (Map){.arena = arena_new()};
    Sampler start = *sampler;
    Visits visits = {0};
    Term *result = take_run(sampler, &visits);
    if (!result) {
        arena_free(sampler->values.arena);
        return;
    }
    steer_run(sampler, start, result, &visits);
    Run run = finish_run(sampler, visits, result);
    PUSH(proposal->arena, *(holds_now(sampler, cut->named) ? &proposal->runs : others), run);
    arena_defer(proposal->arena, free_arena, sampler->values.arena);
}

/* Bounds are met at the first and last visits of a loop, so those of long runs are kept first. */
static void fill_tables(Sampler *sampler)
{
    Proposal *proposal = sampler->proposal;
    size_t *seen = NEW_ARRAY(proposal->arena, size_t, proposal->cut->cutpoints.count);
    EACH(run, proposal->runs) {
        for (size_t i = 0; i + 1 < run->visits.count; i++) {
            Visit *visit = run->visits.items[i];
            bool is_end = !visit->before || run->visits.items[i + 1]->before != visit;
            if (!is_end && random_bits(sampler) % run->visits.count >= SHORT_RUN / 4)
                continue;
            Visits *kept = &proposal->loops[visit->cutpoint->number].table.visits;
            size_t slot = random_bits(sampler) % ++seen[visit->cutpoint->number];
            if (kept->count < MOST_VISITS)
                PUSH(proposal->arena, *kept, visit);
            if (slot < MOST_VISITS) {
                kept->items[kept->count - 1] = seen[visit->cutpoint->number] <= MOST_VISITS
                                                   ? kept->items[slot]
                                                   : kept->items[kept->count - 1];
                kept->items[slot] = visit;
            }
        }
    }
}

static Term *required_of_arguments(const Cut *cut)
{
    Term *required = spec_requires(cut->terms, cut->spec, cut->arguments);
    return term_is_false(required) ? term_bool(cut->terms, true) : required;
}

bool sample_runs(Proposal *proposal)
{
    Sampler sampler = {proposal, .longest = SHORT_RUN,
                       .required = required_of_arguments(proposal->cut),
                       .steering = steering_for(proposal)};
    Runs others = {0};
    const Budget *budget = &proposal->checker->budget;
    int64_t for_the_proof = budget->steps - budget->steps / SHARE_OF_BUDGET;
    for (size_t i = 1; i <= MOST_TRIES && budget->steps > for_the_proof; i++) {
        size_t enough = (size_t)ENOUGH_RUNS * SHORT_RUN / sampler.longest + FEWEST_RUNS;
        if (proposal->runs.count >= enough || others.count >= 2 * enough)
            break;
        sample_run(&sampler, &others);
        if (i % 16 == 0 && (proposal->runs.count + others.count) * 8 < i &&
            sampler.longest < LONGEST_RUN)
            sampler.longest *= 3;
    }
    proposal->are_named = proposal->runs.count >= FEWEST_RUNS;
    for (size_t i = 0; !proposal->are_named && i < others.count; i++)
        PUSH(proposal->arena, proposal->runs, others.items[i]);
    fill_tables(&sampler);
    return proposal->runs.count >= FEWEST_RUNS;
}
