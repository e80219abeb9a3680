#include "solver/regular.h"

#include "core/chain.h"
#include "core/rewrite.h"
#include "solver/narrow.h"
#include "solver/query.h"
#include "solver/shrink.h"

enum { SHORTEST = 6, LONGEST_LIST = 1100, MOST_LENGTHS = 6, STEPS_PER_LENGTH = 200000 };

typedef struct Mould {
    Terms *terms;
    Arena *arena;
    Wide cells; /* of each list; with 0, a list is left free */
    TermList holes;
    bool has_array, has_list;
} Mould;

static Term *hole(Mould *mould, Type *type)
{
    Term *variable = term_variable(mould->terms, "hole", type);
    PUSH(mould->arena, mould->holes, variable);
    return variable;
}

/* The element number `at`, leaving out the ends. */
static Term *pattern(Mould *mould, Type *type, Term *at)
{
    Terms *terms = mould->terms;
    if (type_is_record(type)) {
        TermList fields = {0};
        EACH(field, type->constructors.items[0]->fields)
            PUSH(mould->arena, fields, pattern(mould, (*field)->type, at));
        return term_construct(terms, type->constructors.items[0], fields);
    }
    Term *zero = term_integer(terms, 0), *even = hole(mould, type);
    Term *base = term_if(terms, term_equal(terms, term_wrap(terms, at, 0, 1), zero), even,
                         hole(mould, type));
    if (type->kind != TYPE_INTEGER)
        return base;
    Term *rise = term_if(terms, hole(mould, type_bool(terms)), term_negate(terms, at), at);
    return term_add(terms, base, term_if(terms, hole(mould, type_bool(terms)), rise, zero));
}

static Term *regular_array(Mould *mould, Type *type)
{
    Terms *terms = mould->terms;
    Term *length = hole(mould, type_integer(terms, "length", 0, LONGEST_SEQUENCE)),
         *at = term_index(terms);
    Term *element = pattern(mould, type->element, at);
    Term *ends[] = {term_integer(terms, 0), term_offset(terms, length, -1)};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        element =
            term_if(terms, term_equal(terms, at, ends[i]), hole(mould, type->element), element);
    return term_tabulate(terms, type, length, at, element);
}

static Term *regular_list(Mould *mould, Field *link)
{
    Terms *terms = mould->terms;
    Term *at = term_index(terms), *cell = pattern(mould, link->constructor->type, at);
    TermList cells = {0};
    for (Wide i = 0; i < mould->cells; i++)
        PUSH(mould->arena, cells, term_replace(terms, cell, at, term_integer(terms, i)));
    return term_chain(terms, link, term_sequence(terms, type_sequence(terms, cell->type), cells),
                      term_default(terms, link->type));
}

/* A value of `type` with a hole for each part that is free. A pointer is not null. */
static Term *regular_value(Mould *mould, Type *type)
{
    Field *link = chain_link(type);
    mould->has_list |= link != NULL;
    mould->has_array |= type->kind == TYPE_SEQUENCE;
    if (link && mould->cells)
        return regular_list(mould, link);
    if (type->kind == TYPE_SEQUENCE)
        return regular_array(mould, type);
    if (type->kind != TYPE_DATA || type_is_recursive(type) || type->constructors.count > 2)
        return hole(mould, type);
    Constructor *constructor = type->constructors.items[type->constructors.count - 1];
    TermList fields = {0};
    EACH(field, constructor->fields)
        PUSH(mould->arena, fields, regular_value(mould, (*field)->type));
    return term_construct(mould->terms, constructor, fields);
}

/* Z3 finds the length of an array. A list has a given length, and is left to the evaluator. */
static bool fill(Solver *solver, Mould *mould, Term *formula, TermList variables, Map *model)
{
    Terms *terms = solver->terms;
    TermList shapes = VECTOR_COPY(mould->arena, variables);
    EACH(shape, shapes)
        *shape = regular_value(mould, (*shape)->type);
    if (!mould->has_array && !mould->cells)
        return false;
    Term *moulded = term_replace_all(terms, formula, variables, shapes);
    for (size_t i = 0; i < shapes.count; i++)
        moulded =
            term_and(terms, moulded, term_fits(terms, shapes.items[i], variables.items[i]->type));

    Map found = {.arena = mould->arena};
    Budget allowance = {STEPS_PER_LENGTH};
    bool is_found =
        mould->cells
            ? find_by_narrowing(terms, moulded, term_collect(mould->arena, moulded, TERM_VARIABLE),
                                &found, &allowance)
            : solver_solve_small(solver, moulded, mould->holes, &found) == ANSWER_YES;
    budget_spend(solver->budget, STEPS_PER_LENGTH - allowance.steps);
    TermList values = is_found ? values_in(terms, shapes, &found) : (TermList){0};
    if (!is_found || term_list_contains(values, NULL))
        return false;
    for (size_t i = 0; i < variables.count; i++)
        map_put(&found, variables.items[i], values.items[i]);
    if (!holds_in(terms, formula, &found))
        return false;
    *model = map_copy(model->arena, &found);
    return true;
}

/* The least length above `length` that is a constant of the formula or next to one; or 0. */
static Wide next_length(TermList constants, Wide length)
{
    Wide next = 0;
    EACH(constant, constants)
        for (Wide near = (*constant)->min; near <= (*constant)->min + 1; near++)
            if (near > length && near <= LONGEST_LIST && (!next || near < next))
                next = near;
    return next;
}

bool solver_find_regular(Solver *solver, Term *formula, TermList variables, Map *model)
{
    Mould mould = {.terms = solver->terms, .arena = arena_new()};
    bool is_found = fill(solver, &mould, formula, variables, model);
    TermList constants = term_collect(mould.arena, formula, TERM_CONSTANT);
    mould.cells = SHORTEST - 1;
    for (size_t i = 0;
         i < MOST_LENGTHS && mould.has_list && !is_found && !budget_is_spent(solver->budget) &&
         (mould.cells = next_length(constants, mould.cells));
         i++)
        is_found = fill(solver, &mould, formula, variables, model);
    arena_free(mould.arena);
    return is_found;
}
