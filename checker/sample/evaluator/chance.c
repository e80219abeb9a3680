#include "sample/evaluator/chance.h"

#include <gamut.h>

#include "base/text.h"
#include "core/rewrite.h"
#include "core/spec.h"

enum {
    STEPS_PER_CONDITION = 10000000,
    GUESSES = 1000,
    GUESSED_DEPTH = 6,
    GUESSED_LENGTH = 8,
    UNBOUNDED_BITS = 62, /* a mathematical integer is drawn as OCaml's `int` is */
};

struct Chance {
    Terms *terms;
    gamut_source *source;
    Strings guessed;
};

typedef struct Bounds {
    Wide low, high;
} Bounds;

bool holds(Terms *terms, Term *condition)
{
    Map no_values = {.arena = terms_arena(terms)};
    Term *truth = evaluate(terms, condition, &no_values, &(Budget){STEPS_PER_CONDITION});
    return truth && term_is_true(truth);
}

static void release(void *source)
{
    gamut_free(source);
}

Chance *chance_new(Terms *terms, uint64_t seed)
{
    Chance *chance = NEW(terms_arena(terms), Chance);
    *chance = (Chance){.terms = terms, .source = gamut_from_seed(seed)};
    arena_defer(terms_arena(terms), release, chance->source);
    return chance;
}

Strings chance_guessed(const Chance *chance)
{
    return chance->guessed;
}

static Wide uniform(Chance *chance, Wide low, Wide high)
{
    if (wide_add(high, -low) > (Wide)UINT64_MAX) {
        Wide reach = wide_power(UNBOUNDED_BITS), centre = wide_min(wide_max(0, low), high);
        low = wide_max(low, centre - reach);
        high = wide_min(high, centre + reach - 1);
    }
    return low + gamut_urange64(chance->source, 0, (uint64_t)(high - low));
}

static bool choose(Chance *chance, Wide yes, Wide no)
{
    yes = wide_max(yes, 0);
    no = wide_max(no, 0);
    if (wide_max(yes, no) > UINT32_MAX)
        return uniform(chance, 1, wide_add(yes, no)) <= yes;
    return gamut_weighted(chance->source, (unsigned)yes, (unsigned)no);
}

static Term *guess_value(Chance *chance, Type *type, unsigned depth);

static Term *guess_data(Chance *chance, Type *type, unsigned depth)
{
    Wide index = uniform(chance, 0, (Wide)type->constructors.count - 1);
    Constructor *constructor = type->constructors.items[index];
    TermList fields = {0};
    EACH(field, constructor->fields)
        PUSH(terms_arena(chance->terms), fields, guess_value(chance, (*field)->type, depth - 1));
    return term_construct(chance->terms, constructor, fields);
}

static Term *guess_sequence(Chance *chance, Type *type, unsigned depth)
{
    TermList elements = {0};
    for (Wide length = uniform(chance, 0, GUESSED_LENGTH); length > 0; length--)
        PUSH(terms_arena(chance->terms), elements, guess_value(chance, type->element, depth - 1));
    return term_sequence(chance->terms, type, elements);
}

/* Integers of each magnitude are as likely, since a spec often names only small ones. */
static Term *guess_value(Chance *chance, Type *type, unsigned depth)
{
    if (depth == 0)
        return term_default(chance->terms, type);
    if (type->kind == TYPE_BOOL)
        return term_bool(chance->terms, choose(chance, 1, 1));
    if (type->kind == TYPE_DATA)
        return guess_data(chance, type, depth);
    if (type->kind == TYPE_SEQUENCE)
        return guess_sequence(chance, type, depth);
    Wide centre = term_default(chance->terms, type)->min;
    Wide reach = wide_power((unsigned)uniform(chance, 0, 64));
    return term_integer(chance->terms, uniform(chance, wide_max(type->min, centre - reach),
                                               wide_min(type->max, centre + reach)));
}

/* The bounds that a condition plainly puts on an integer variable. */
static Bounds bounds_in(Arena *arena, Term *condition, const Term *variable)
{
    Bounds bounds = {variable->min, variable->max};
    TermList conjuncts = term_conjuncts(arena, condition);
    EACH(conjunct, conjuncts) {
        bool is_negated = (*conjunct)->op == TERM_NOT;
        const Term *atom = is_negated ? (*conjunct)->operands[0] : *conjunct;
        if (atom->op != TERM_AT_MOST)
            continue;
        const Term *lesser = atom->operands[is_negated], *greater = atom->operands[!is_negated];
        if (lesser == variable)
            bounds.high = wide_min(bounds.high, wide_add(greater->max, -is_negated));
        if (greater == variable)
            bounds.low = wide_max(bounds.low, wide_add(lesser->min, is_negated));
    }
    return bounds;
}

/* A value that the spec names. An integer is first tried evenly between its bounds. */
static Term *guess_result(Chance *chance, const Spec *spec, TermList arguments)
{
    Terms *terms = chance->terms;
    Type *type = spec->generator->result_type;
    if (!strings_contain(chance->guessed, spec->name))
        PUSH(terms_arena(terms), chance->guessed, spec->name);

    Term *named = spec_names(terms, spec, arguments, spec->value);
    Bounds bounds = bounds_in(terms_arena(terms), named, spec->value);
    bool has_bounds = type->kind == TYPE_INTEGER && bounds.low <= bounds.high;
    for (unsigned guess = 0; guess < GUESSES; guess++) {
        Term *value = has_bounds && guess < GUESSES / 10
                          ? term_integer(terms, uniform(chance, bounds.low, bounds.high))
                          : guess_value(chance, type, GUESSED_DEPTH);
        if (holds(terms, spec_names(terms, spec, arguments, value)))
            return value;
    }
    return NULL;
}

Term *chance_draw(Chance *chance, const Step *step, TermList operands)
{
    gamut_clear(chance->source);
    if (step->kind == STEP_CALL)
        return step->callee->spec ? guess_result(chance, step->callee->spec, operands) : NULL;
    Wide first = operands.items[0]->min, second = operands.items[1]->min;
    if (step->kind == STEP_CHOICE)
        return term_bool(chance->terms, choose(chance, first, second));
    return term_integer(chance->terms, uniform(chance, first, second));
}
