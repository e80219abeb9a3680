#include "repair/synthesis/vocabulary.h"

#include <stdlib.h>

#include "base/text.h"
#include "core/rewrite.h"

static int by_magnitude(const void *first, const void *second)
{
    Wide a = *(const Wide *)first, b = *(const Wide *)second;
    if (wide_abs(a) != wide_abs(b))
        return wide_abs(a) < wide_abs(b) ? -1 : 1;
    return (a < b) - (a > b);
}

/* The bounds of machine types come from conditions on overflow, which the user did not write. */
static bool is_machine_bound(Wide value)
{
    Wide size = wide_abs(value);
    return size >= wide_power(31) - 2 &&
           (wide_is_power_of_two(size) || wide_is_power_of_two(size + 1) ||
            wide_is_power_of_two(size + 2) || wide_is_power_of_two(size - 1));
}

/* Whether a formula stands where it is to hold, where it is to fail, or where either may be. */
typedef enum Sense { SENSE_HOLDS, SENSE_FAILS, SENSE_EITHER, SENSE_COUNT } Sense;

typedef struct Harvest {
    Arena *arena;
    Vocabulary *vocabulary;
    Map seen[SENSE_COUNT];
} Harvest;

static void add_constant(Harvest *harvest, Integers *bounds, Wide value)
{
    if (is_machine_bound(value))
        return;
    integers_add(harvest->arena, &harvest->vocabulary->constants, value);
    if (bounds)
        integers_add(harvest->arena, bounds, value);
}

static Sense sense_within(const Term *term, size_t index, Sense sense)
{
    if (term->op == TERM_NOT && sense != SENSE_EITHER)
        return sense == SENSE_HOLDS ? SENSE_FAILS : SENSE_HOLDS;
    bool passes_on = term->op == TERM_AND || term->op == TERM_OR || (term->op == TERM_IF && index);
    return passes_on ? sense : SENSE_EITHER;
}

/* The core writes `x >= 200` as `not (x <= 199)`, and the user's constant is 200. */
static void gather(Harvest *harvest, Term *term, Sense sense)
{
    if (map_get(&harvest->seen[sense], term))
        return;
    map_put(&harvest->seen[sense], term, term);
    size_t count = term->count;
    if (term->op == TERM_AT_MOST && term->operands[1]->op == TERM_CONSTANT) {
        count--;
        if (sense != SENSE_FAILS)
            add_constant(harvest, &harvest->vocabulary->highest, term->operands[1]->min);
        if (sense != SENSE_HOLDS)
            add_constant(harvest, &harvest->vocabulary->lowest, term->operands[1]->min + 1);
    }
    const Term *limit = term->op == TERM_AT_MOST ? term->operands[1] : NULL;
    if (limit && limit->op == TERM_ADD && limit->operands[limit->count - 1]->is_value)
        add_constant(harvest, NULL, limit->operands[limit->count - 1]->min + 1);
    if (term->op == TERM_CONSTANT && term->type->kind == TYPE_INTEGER)
        add_constant(harvest, NULL, term->min);
    for (size_t i = 0; i < count; i++)
        gather(harvest, term->operands[i], sense_within(term, i, sense));
}

static void sort_integers(Integers integers)
{
    if (integers.count > 1)
        qsort(integers.items, integers.count, sizeof *integers.items, by_magnitude);
}

static void gather_constants(Arena *arena, Vocabulary *vocabulary, Term *meaning, Functions used)
{
    Map empty = {.arena = arena};
    Harvest harvest = {arena, vocabulary, {empty, empty, empty}};
    add_constant(&harvest, &vocabulary->lowest, 0);
    add_constant(&harvest, NULL, 1);
    gather(&harvest, meaning, SENSE_HOLDS);
    EACH(function, used) {
        const Loop *loop = (*function)->loop;
        if (function_has_body(*function))
            gather(&harvest, loop ? loop->again : (*function)->body.result, SENSE_HOLDS);
    }
    sort_integers(vocabulary->constants);
    sort_integers(vocabulary->lowest);
    sort_integers(vocabulary->highest);
}

static bool is_allowed(const Spec *spec, const Function *function)
{
    return spec->components.count == 0 || strings_contain(spec->components, function->name);
}

/* A generator that calls the one under repair would join it in a recursive group. */
static bool may_call(Unit *unit, const Spec *spec, const Function *function)
{
    const Spec *own = function->spec;
    if (!own || own->state != SPEC_READY || own->covers.count == 0 || function == spec->generator)
        return false;
    return !functions_contain(function_reachable(unit->arena, function), spec->generator) ||
           functions_contain(function_reachable(unit->arena, spec->generator), function);
}

/* A function further down the file is in scope only if the generator calls it already. */
static bool is_in_scope(Unit *unit, const Spec *spec, const Function *function)
{
    Place place = function->place;
    return !place.file || !string_equal(place.file, spec->place.file) ||
           place.start < spec->place.start ||
           functions_contain(function_reachable(unit->arena, spec->generator), function);
}

Vocabulary vocabulary_of(Unit *unit, const Spec *spec, Strings withheld)
{
    Arena *arena = unit->arena;
    TermList parameters = spec->generator->parameters;
    Term *meaning = term_and(unit->terms, spec_requires(unit->terms, spec, parameters),
                             spec_names(unit->terms, spec, parameters, spec->value));
    Functions used = term_reachable(arena, meaning);
    Vocabulary vocabulary = {0};
    gather_constants(arena, &vocabulary, meaning, used);
    EACH(component, unit->components) {
        Function *function = *component;
        if (function->is_pure && functions_contain(used, function))
            PUSH(arena, vocabulary.measures, function);
        if (!is_allowed(spec, function) || !is_in_scope(unit, spec, function) ||
            strings_contain(withheld, function->name))
            continue;
        if (function->is_pure && (spec->components.count || functions_contain(used, function)))
            PUSH(arena, vocabulary.functions, function);
        else if (may_call(unit, spec, function))
            PUSH(arena, vocabulary.generators, function);
    }
    if (!strings_contain(withheld, spec->name))
        PUSH(arena, vocabulary.generators, spec->generator);
    return vocabulary;
}
