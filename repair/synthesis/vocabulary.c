#include "repair/synthesis/vocabulary.h"

#include <stdlib.h>

#include "base/text.h"
#include "core/rewrite.h"

void integers_add(Arena *arena, Integers *integers, Wide value)
{
    EACH(known, *integers)
        if (*known == value)
            return;
    PUSH(arena, *integers, value);
}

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

static void add_constants(Arena *arena, Integers *constants, Term *term)
{
    TermList found = term_collect(arena, term, TERM_CONSTANT);
    EACH(constant, found)
        if ((*constant)->type->kind == TYPE_INTEGER && !is_machine_bound((*constant)->min))
            integers_add(arena, constants, (*constant)->min);
}

static Integers constants_of(Arena *arena, Term *meaning, Functions used)
{
    Integers constants = {0};
    integers_add(arena, &constants, 0);
    integers_add(arena, &constants, 1);
    add_constants(arena, &constants, meaning);
    EACH(function, used)
        if (function_has_body(*function))
            add_constants(arena, &constants, (*function)->body.result);
    qsort(constants.items, constants.count, sizeof *constants.items, by_magnitude);
    return constants;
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

Vocabulary vocabulary_of(Unit *unit, const Spec *spec)
{
    Arena *arena = unit->arena;
    TermList parameters = spec->generator->parameters;
    Term *meaning = term_and(unit->terms, spec_requires(unit->terms, spec, parameters),
                             spec_names(unit->terms, spec, parameters, spec->value));
    Functions used = term_reachable(arena, meaning);
    Vocabulary vocabulary = {.constants = constants_of(arena, meaning, used)};
    EACH(component, unit->components) {
        Function *function = *component;
        if (!is_allowed(spec, function) || !is_in_scope(unit, spec, function))
            continue;
        if (function->is_pure && (spec->components.count || functions_contain(used, function)))
            PUSH(arena, vocabulary.functions, function);
        else if (may_call(unit, spec, function))
            PUSH(arena, vocabulary.generators, function);
    }
    PUSH(arena, vocabulary.generators, spec->generator);
    return vocabulary;
}
