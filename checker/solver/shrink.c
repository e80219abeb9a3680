#include "solver/shrink.h"

#include "core/evaluate.h"
#include "core/rewrite.h"

enum { STEPS_PER_EVALUATION = 200000, STEPS_PER_SHRINKING = 200000, NEAREST_TRIED = 5 };

Term *value_in(Terms *terms, Term *term, const Map *model)
{
    return evaluate(terms, term, model, &(Budget){STEPS_PER_EVALUATION});
}

TermList values_in(Terms *terms, TermList list, const Map *model)
{
    TermList values = VECTOR_COPY(terms_arena(terms), list);
    EACH(value, values)
        *value = value_in(terms, *value, model);
    return values;
}

bool holds_in(Terms *terms, Term *formula, const Map *model)
{
    const Term *truth = value_in(terms, formula, model);
    return truth && term_is_true(truth);
}

typedef struct Shrinker {
    Terms *terms;
    Term *formula, *variable;
    Map *model;
    Budget allowance;
} Shrinker;

/* The way from a variable's value down to one of its parts, innermost step first. */
typedef struct Path {
    const struct Path *outer;
    size_t position;
} Path;

static Term *part_at(const Shrinker *shrinker, const Path *path)
{
    return path ? part_at(shrinker, path->outer)->operands[path->position]
                : map_get(shrinker->model, shrinker->variable);
}

static Term *with_part(Shrinker *shrinker, const Path *path, Term *part)
{
    if (!path)
        return part;
    Term *outer = part_at(shrinker, path->outer), *operands[outer->count];
    for (size_t i = 0; i < outer->count; i++)
        operands[i] = i == path->position ? part : outer->operands[i];
    budget_spend(&shrinker->allowance, (int64_t)outer->count);
    return with_part(shrinker, path->outer,
                     term_rebuild(shrinker->terms, outer, (TermList){operands, outer->count, 0}));
}

static bool try_part(Shrinker *shrinker, const Path *path, Term *part)
{
    if (budget_is_spent(&shrinker->allowance))
        return false;
    Term *before = part_at(shrinker, NULL), *after = with_part(shrinker, path, part);
    if (!after->is_value ||
        !term_is_true(term_fits(shrinker->terms, after, shrinker->variable->type)))
        return false;
    map_put(shrinker->model, shrinker->variable, after);
    const Term *truth =
        evaluate(shrinker->terms, shrinker->formula, shrinker->model, &shrinker->allowance);
    if (truth && term_is_true(truth))
        return true;
    map_put(shrinker->model, shrinker->variable, before);
    return false;
}

static void shrink_integer(Shrinker *shrinker, const Path *path, Wide value)
{
    Terms *terms = shrinker->terms;
    for (Wide near = 0; near < NEAREST_TRIED; near++) {
        Wide candidate = near % 2 ? (near + 1) / 2 : -near / 2;
        if (candidate == value || try_part(shrinker, path, term_integer(terms, candidate)))
            return;
    }
    if (value < 0 && try_part(shrinker, path, term_integer(terms, -value)))
        value = -value;
    for (Wide step = value / 2; step; step /= 2)
        while (wide_abs(step) < wide_abs(value) &&
               try_part(shrinker, path, term_integer(terms, value - step)))
            value -= step;
}

static void shrink_part(Shrinker *shrinker, const Path *path)
{
    const Term *part = part_at(shrinker, path);
    if (part->type->kind == TYPE_INTEGER)
        shrink_integer(shrinker, path, part->min);
    else if (term_is_true(part))
        try_part(shrinker, path, term_bool(shrinker->terms, false));
    for (size_t i = 0; i < part->count && !budget_is_spent(&shrinker->allowance); i++)
        shrink_part(shrinker, &(Path){path, i});
}

void shrink_model(Terms *terms, Term *formula, TermList variables, Map *model, Budget *budget)
{
    Shrinker shrinker = {terms, formula, NULL, model, {STEPS_PER_SHRINKING}};
    EACH(variable, variables) {
        shrinker.variable = *variable;
        if (map_get(model, *variable))
            shrink_part(&shrinker, NULL);
    }
    budget_spend(budget, (STEPS_PER_SHRINKING - shrinker.allowance.steps) / 2);
}
