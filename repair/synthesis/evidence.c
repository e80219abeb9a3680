#include "repair/synthesis/evidence.h"

#include "core/rewrite.h"
#include "repair/synthesis/neighbour.h"
#include "repair/synthesis/samples.h"

enum { FIRST_POSITIVES = 24, TRIES_PER_SLOT = 32, FIRST_NEGATIVES = 72, MOST_HINTS = 32 };

/* Points are only ever added, so each formula is evaluated at most once at each. */
typedef struct Finding {
    size_t positives, negatives;
    bool has_failed;
    bool was_asked, is_proved;
    Fingerprint excluded;
} Finding;

Term *slot_length(Terms *terms, const Slot *slot)
{
    return term_offset(terms, term_length(terms, slot->variable), -(Wide)slot->is_string);
}

Type *type_of_lengths(Terms *terms)
{
    return type_integer(terms, "size_t", 0, wide_power(64) - 1);
}

Term *task_witness(Search *search, const Task *task, Term *formula)
{
    Map witnesses = {.arena = search->arena};
    EACH(slot, task->slots)
        map_put(&witnesses, slot->variable, slot->witness);
    return goal_witness(search, task->goal, term_substitute(search->terms, formula, &witnesses));
}

Term *task_shaped(Search *search, const Task *task, Term *formula)
{
    return term_replace(search->terms, formula, task->goal->target, task->shape);
}

static void define(Search *search, Point *point, Term *variable, Term *term)
{
    Term *value = search_value(search, term, point);
    map_put(point, variable, value ? value : term_default(search->terms, variable->type));
}

bool evidence_add_positive(Evidence *evidence, const Point *sample)
{
    if (map_get(&evidence->samples, sample))
        return false;
    Search *search = evidence->search;
    const Goal *goal = evidence->task->goal;
    Point *point = point_copy(search, sample);
    for (size_t i = 0; i < goal->pinned.count; i++)
        define(search, point, goal->pinned.items[i], goal->witnesses.items[i]);
    EACH(slot, evidence->task->slots)
        define(search, point, slot->variable, slot->witness);
    map_put(&evidence->samples, sample, point);
    PUSH(search->arena, evidence->positives, point);
    return true;
}

bool evidence_add_negative(Evidence *evidence, Point *point, size_t slots)
{
    if (evidence->negatives.count == MOST_NEGATIVES)
        return false;
    for (size_t i = 0; i <= evidence->task->slots.count && i < slots; i++)
        evidence->within_reach[i] |= (Fingerprint)1 << evidence->negatives.count;
    PUSH(evidence->search->arena, evidence->negatives, point);
    return true;
}

/* A positive with one slot changed: at random, or to its value in another positive. */
static Point *near_miss(Evidence *evidence, const Slot *slot)
{
    Search *search = evidence->search;
    Points positives = evidence->positives;
    Point *point = point_copy(search, positives.items[search_random(search, positives.count)]);
    neighbours_focus(search, point);
    Term *value = map_get(point, slot->variable);
    Term *borrowed =
        map_get(positives.items[search_random(search, positives.count)], slot->variable);
    bool is_borrowed = borrowed != value && search_random(search, 3) == 0;
    map_put(point, slot->variable,
            is_borrowed ? borrowed : value_neighbour(search, value, slot->variable->type));
    EACH(ghost, evidence->task->slots)
        if (ghost->measure)
            define(search, point, ghost->variable, ghost->measure);
    return point;
}

static void add_near_misses(Evidence *evidence)
{
    Search *search = evidence->search;
    const Task *task = evidence->task;
    Term *whole = task_shaped(search, task, task->goal->whole);
    Term *wanted = task_shaped(search, task, task->goal->wanted);
    for (size_t i = 0; i < TRIES_PER_SLOT * task->slots.count; i++) {
        const Slot *slot = &task->slots.items[i % task->slots.count];
        if (slot->measure)
            continue;
        Point *point = near_miss(evidence, slot);
        define(search, point, search->spec->value, whole);
        if (!search_holds(search, wanted, point)) {
            if (evidence->negatives.count < FIRST_NEGATIVES)
                evidence_add_negative(evidence, point, SIZE_MAX);
        } else if (slot->variable->type->kind != TYPE_DATA &&
                   search->options->strategy != STRATEGY_SAFE &&
                   search_holds(search, task->region, point)) {
            Point *sample = samples_add(search, point);
            if (sample)
                evidence_add_positive(evidence, sample);
        }
    }
}

bool evidence_refute(Evidence *evidence, Term *gives, size_t tries)
{
    Search *search = evidence->search;
    const Task *task = evidence->task;
    Term *wanted = task_shaped(search, task, task->goal->wanted);
    for (size_t i = 0; i < tries * task->slots.count; i++) {
        const Slot *slot = &task->slots.items[i % task->slots.count];
        Point *point = slot->measure ? NULL : near_miss(evidence, slot);
        if (point && search_holds(search, gives, point) && !search_holds(search, wanted, point))
            return evidence_add_negative(evidence, point, SIZE_MAX);
    }
    return false;
}

/* Positives with one argument a step up or down. They show how tight a call's arguments must be. */
static void add_hints(Evidence *evidence)
{
    Search *search = evidence->search;
    const Task *task = evidence->task;
    Term *whole = task_shaped(search, task, task->goal->whole);
    Term *is_named = spec_names(search->terms, search->spec, search->parameters, whole);
    Term *is_wrong =
        term_and(search->terms, search->precondition, term_not(search->terms, is_named));
    size_t count = search->parameters.count, first = evidence->negatives.count;
    for (size_t i = 0;
         count && i < 4 * MOST_HINTS && evidence->negatives.count < first + MOST_HINTS; i++) {
        Term *parameter = search->parameters.items[i % count];
        if (parameter->type->kind != TYPE_INTEGER)
            continue;
        Points positives = evidence->positives;
        Point *point = point_copy(search, positives.items[search_random(search, positives.count)]);
        Wide step = search_random(search, 2) ? 1 : -1;
        map_put(point, parameter, term_offset(search->terms, map_get(point, parameter), step));
        if (search_holds(search, is_wrong, point)) {
            evidence->hints |= (Fingerprint)1 << evidence->negatives.count;
            evidence_add_negative(evidence, point, SIZE_MAX);
        }
    }
}

Evidence evidence_gather(Search *search, const Task *task)
{
    Evidence evidence = {.search = search,
                         .task = task,
                         .within_reach =
                             NEW_ARRAY(search->arena, Fingerprint, task->slots.count + 1),
                         .samples = {.arena = search->arena},
                         .findings = {.arena = search->arena}};
    Points inside = samples_within(search, task->region);
    if (search->options->strategy == STRATEGY_SAFE && inside.count > 1)
        inside.count = 1;
    inside = samples_spread(search, inside, FIRST_POSITIVES);
    size_t count = inside.count;
    EACH(sample, inside)
        evidence_add_positive(&evidence, *sample);
    if (count > 0)
        add_near_misses(&evidence);
    if (count > 0 && task->slots.count > 0 &&
        (task->shape->op == TERM_CONSTRUCT || task->goal->whole != task->goal->target))
        add_hints(&evidence);
    return evidence;
}

static Finding *finding_of(Evidence *evidence, Term *formula)
{
    Finding *finding = map_get(&evidence->findings, formula);
    if (!finding) {
        finding = NEW(evidence->search->arena, Finding);
        map_put(&evidence->findings, formula, finding);
    }
    return finding;
}

bool evidence_admits(Evidence *evidence, Term *formula)
{
    if (formula->is_value)
        return term_is_true(formula);
    Finding *finding = finding_of(evidence, formula);
    while (!finding->has_failed && finding->positives < evidence->positives.count)
        finding->has_failed = !search_holds(evidence->search, formula,
                                            evidence->positives.items[finding->positives++]);
    return !finding->has_failed;
}

Fingerprint evidence_excludes(Evidence *evidence, Term *formula)
{
    if (term_is_true(formula))
        return 0;
    Finding *finding = finding_of(evidence, formula);
    for (; finding->negatives < evidence->negatives.count; finding->negatives++)
        if (!search_holds(evidence->search, formula, evidence->negatives.items[finding->negatives]))
            finding->excluded |= (Fingerprint)1 << finding->negatives;
    return finding->excluded;
}

bool evidence_proves(Evidence *evidence, Term *formula)
{
    Search *search = evidence->search;
    Finding *finding = finding_of(evidence, formula);
    Terms *terms = search->terms;
    Term *fails = term_not(terms, task_witness(search, evidence->task, formula));
    Point *model = NULL;
    if (!finding->was_asked)
        finding->is_proved =
            search_try(search,
                       term_all(terms, TERM_LIST(search->named, evidence->task->region, fails)),
                       &model) == ANSWER_NO;
    finding->was_asked = true;
    return finding->is_proved;
}

Fingerprint evidence_all(const Evidence *evidence)
{
    size_t count = evidence->negatives.count;
    Fingerprint all = count == MOST_NEGATIVES ? ~(Fingerprint)0 : ((Fingerprint)1 << count) - 1;
    return all & ~evidence->hints;
}

unsigned fingerprint_count(Fingerprint fingerprint)
{
    return (unsigned)(__builtin_popcountll((uint64_t)fingerprint) +
                      __builtin_popcountll((uint64_t)(fingerprint >> 64)));
}
