/* Running the cut generator on small arguments and random draws, from a fixed seed. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"
#include "solver/tighten.h"

enum {
    ENOUGH_RUNS = 80,
    FEWEST_RUNS = 6,
    MOST_TRIES = 240,
    MOST_REJECTIONS = 60,
    MOST_RETRIES = 8, /* of one pass */
    SHORT_RUN = 40,   /* in visits; longer ones are taken only if there are too few of these */
    LONGEST_RUN = 3000,
    MOST_VISITS = 240, /* that are kept for one cutpoint */
    SMALL = 8,
};

typedef struct Sampler {
    Proposal *proposal;
    uint64_t state;
    unsigned odds; /* of a choice being true in this run, in eighths */
    size_t longest;
    Narrowing arguments; /* their ranges under `requires` */
    Map values;
} Sampler;

/* SplitMix64 */
static uint64_t random_bits(Sampler *sampler)
{
    uint64_t bits = sampler->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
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
        return term_bool(terms, random_bits(sampler) % 8 < sampler->odds);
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
    Proposal *proposal = sampler->proposal;
    return evaluate_all(proposal->terms, sampler->values.arena, list, &sampler->values,
                        &proposal->checker->budget);
}

static bool holds_now(Sampler *sampler, Term *condition)
{
    TermList truth = evaluated(sampler, TERM_LIST(condition));
    return truth.count && term_is_true(truth.items[0]);
}

/* Random values for `variables` under which `condition` holds. They grow with each rejection. */
static bool choose_values(Sampler *sampler, TermList variables, Term *condition, unsigned spread)
{
    Terms *terms = sampler->proposal->terms;
    for (unsigned i = 0; i < MOST_REJECTIONS; i++) {
        EACH(variable, variables) {
            Term *range = narrowed(terms, *variable, sampler->arguments);
            unsigned bits = spread + (unsigned)(random_bits(sampler) % (i / 4 + 2));
            map_put(&sampler->values, *variable,
                    range->is_value ? range : random_value(sampler, range->type, bits, 4));
        }
        if (holds_now(sampler, condition))
            return true;
    }
    return false;
}

/* A third of the draws are small, a third are of any magnitude, and a third are uniform. */
static bool take_draw(Sampler *sampler, const Item *item)
{
    Term *variable = item->step.variable;
    if (item->step.kind != STEP_RANGE)
        return choose_values(sampler, TERM_LIST(variable), item->holds, 2);
    TermList ends = evaluated(sampler, item->step.operands);
    if (!ends.count || ends.items[0]->min > ends.items[1]->min)
        return false;
    Wide min = wide_max(ends.items[0]->min, -wide_power(64)), max = ends.items[1]->min;
    unsigned width = wide_bit_length(wide_min(wide_add(max, -min), wide_power(63)));
    unsigned spreads[] = {3, (unsigned)(random_bits(sampler) % (width + 1)), 64};
    Wide value = random_between(sampler, min, max, spreads[random_bits(sampler) % 3]);
    map_put(&sampler->values, variable, term_integer(sampler->proposal->terms, value));
    return true;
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
    Arena *arena = sampler->proposal->arena;
    const Cutpoint *cutpoint = item->cutpoint;
    bool is_back = item->kind == ITEM_BACK, is_idle = is_back;
    TermList state = evaluated(sampler, is_back ? cutpoint->next : cutpoint->entry);
    for (size_t i = 0; i < cutpoint->own && state.count; i++)
        is_idle &= state.items[i] == map_get(&sampler->values, cutpoint->variables.items[i]);
    if (!state.count || is_idle)
        return state.count;
    for (size_t i = 0; i < state.count; i++)
        map_put(&sampler->values, cutpoint->variables.items[i], state.items[i]);
    Visit *visit = NEW(arena, Visit);
    *visit = (Visit){cutpoint, map_copy(arena, &sampler->values),
                     is_back ? latest_visit(*visits, cutpoint) : NULL};
    PUSH(arena, *visits, visit);
    return true;
}

/* After a requirement that fails, the pass is tried again with other draws. */
static bool run_items(Sampler *sampler, Visits *visits)
{
    const Cut *cut = sampler->proposal->cut;
    size_t pass = 0, retries = 0, arrivals = 0;
    for (size_t i = 0; i < cut->items.count;) {
        const Item *item = &cut->items.items[i++];
        if (!holds_now(sampler, item->guard)) {
            i = item->cutpoint ? item->cutpoint->back + 1 : i;
        } else if (item->cutpoint) {
            if (++arrivals > sampler->longest || !arrive(sampler, visits, item))
                return false;
            i = pass = item->cutpoint->head + 1;
            retries = 0;
        } else if (!(item->kind == ITEM_DRAW ? take_draw(sampler, item)
                                             : holds_now(sampler, item->holds))) {
            if (++retries > MOST_RETRIES)
                return false;
            i = pass;
        }
    }
    return true;
}

/* Adds a run to those whose value is named, or to `others`. */
static void sample_run(Sampler *sampler, Term *required, Runs *others)
{
    static const unsigned odds[] = {4, 4, 6, 7, 2};
    Proposal *proposal = sampler->proposal;
    const Spec *spec = proposal->cut->spec;
    sampler->values = (Map){.arena = arena_new()};
    sampler->odds = odds[random_bits(sampler) % COUNT_OF(odds)];
    Visits visits = {0};
    unsigned spread = 2 + (unsigned)(random_bits(sampler) % 3);
    TermList result = choose_values(sampler, spec->generator->parameters, required, spread) &&
                              run_items(sampler, &visits)
                          ? evaluated(sampler, TERM_LIST(proposal->cut->result))
                          : (TermList){0};
    if (result.count && result.items[0]->is_value && visits.count) {
        map_put(&sampler->values, spec->value, result.items[0]);
        EACH(visit, visits)
            map_put(&(*visit)->values, spec->value, result.items[0]);
        PUSH(proposal->arena, *(holds_now(sampler, proposal->named) ? &proposal->runs : others),
             visits);
    }
    arena_free(sampler->values.arena);
}

static void keep_visit(Sampler *sampler, Visit *visit, size_t *seen)
{
    Candidates *loop = candidates_for(sampler->proposal, visit->cutpoint);
    size_t slot = random_bits(sampler) % ++seen[loop - sampler->proposal->loops.items];
    if (loop->visits.count < MOST_VISITS)
        PUSH(sampler->proposal->arena, loop->visits, visit);
    else if (slot < MOST_VISITS)
        loop->visits.items[slot] = visit;
}

/* Bounds are met at the first and last visits of a loop, so those of long runs are kept first. */
static void choose_visits(Sampler *sampler)
{
    Proposal *proposal = sampler->proposal;
    size_t *seen = NEW_ARRAY(proposal->arena, size_t, proposal->loops.count);
    EACH(run, proposal->runs) {
        for (size_t i = 0; i < run->count; i++) {
            bool is_end = !run->items[i]->before || i + 1 == run->count ||
                          run->items[i + 1]->before != run->items[i];
            if (is_end || random_bits(sampler) % run->count < SHORT_RUN / 4)
                keep_visit(sampler, run->items[i], seen);
        }
    }
}

bool sample_runs(Proposal *proposal)
{
    Terms *terms = proposal->terms;
    const Spec *spec = proposal->cut->spec;
    Term *required = spec_requires(terms, spec, spec->generator->parameters);
    Sampler sampler = {proposal, .longest = SHORT_RUN, .arguments = narrowing_by(terms, required)};
    Runs others = {0};
    for (size_t i = 1;
         i <= MOST_TRIES &&
         proposal->runs.count < ENOUGH_RUNS * SHORT_RUN / sampler.longest + FEWEST_RUNS &&
         !budget_is_spent(&proposal->checker->budget);
         i++) {
        sample_run(&sampler, required, &others);
        if (i % 16 == 0 && (proposal->runs.count + others.count) * 16 < i &&
            sampler.longest < LONGEST_RUN)
            sampler.longest *= 4;
    }
    proposal->has_unnamed_runs = others.count && proposal->runs.count >= FEWEST_RUNS;
    for (size_t i = 0; !proposal->has_unnamed_runs && i < others.count; i++)
        PUSH(proposal->arena, proposal->runs, others.items[i]);
    choose_visits(&sampler);
    return proposal->runs.count >= FEWEST_RUNS;
}

Term *value_at(const Proposal *proposal, const Visit *visit, Term *term)
{
    Term *value = term->is_value ? term : map_get(&visit->values, term);
    if (value)
        return value;
    Arena *scratch = arena_new();
    TermList values = evaluate_all(proposal->terms, scratch, TERM_LIST(term), &visit->values,
                                   &proposal->checker->budget);
    value = values.count ? values.items[0] : NULL;
    arena_free(scratch);
    return value;
}

const Wide *column_of(const Proposal *proposal, Candidates *loop, Term *term)
{
    Wide *column = map_get(&loop->columns, term);
    if (column)
        return column;
    column = NEW_ARRAY(proposal->arena, Wide, loop->visits.count + 1);
    for (size_t i = 0; i < loop->visits.count; i++) {
        const Term *value = value_at(proposal, loop->visits.items[i], term);
        if (!value || value->op != TERM_CONSTANT || wide_abs(value->min) > wide_power(80))
            return NULL;
        column[i] = value->min;
    }
    map_put(&loop->columns, term, column);
    return column;
}
