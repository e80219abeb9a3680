#include "repair/ocaml/changes.h"

#include "ocaml/print/code.h"

typedef struct Guesses {
    Arena *arena;
    const Clues *clues;
    const char *file;
    Proposals made;
} Guesses;

enum { LIKELY = 0, UNLIKELY = 10 };

/* Each built-in name with one that is often meant instead. */
static const struct {
    const char *written, *meant;
} slips[] = {
    {"int_range_inex", "int_range_inc"},
    {"int_range", "int_range_inex"},
    {"int_range", "int_range_inc"},
    {"nat_gen", "int_gen"},
    {"<", "<="},
    {"<=", "<"},
    {">", ">="},
    {">=", ">"},
};

static void guess(Guesses *guesses, unsigned cost, Place place, const char *text)
{
    Change change = {0};
    PUSH(guesses->arena, change, (Edit){place.start, place.end, text});
    PUSH(guesses->arena, guesses->made, (Proposal){guesses->file, change, cost});
}

static void guess_numbers(Guesses *guesses, unsigned cost, const MlExpression *literal,
                          Integers numbers, Wide least_distance)
{
    EACH(number, numbers) {
        MlCode code = ml_code_integer(guesses->arena, *number);
        if (wide_abs(*number - literal->number) >= least_distance)
            guess(guesses, cost, literal->outer, ml_code_at(guesses->arena, code, ML_LEVEL_ATOM));
    }
}

/* A draw's own arguments are the likeliest to be wrong. */
static void visit(Guesses *guesses, const MlExpression *expression, bool is_in_draw)
{
    unsigned cost = is_in_draw ? LIKELY : UNLIKELY;
    if (expression->kind == ML_INTEGER) {
        Wide near[] = {expression->number + 1, expression->number - 1};
        guess_numbers(guesses, cost, expression, (Integers){near, COUNT_OF(near), 0}, 1);
        if (is_in_draw)
            guess_numbers(guesses, cost, expression, guesses->clues->named, 2);
    }
    if (expression->kind == ML_CALL && expression->definition->is_builtin) {
        const MlDefinition *callee = expression->definition;
        is_in_draw = is_in_draw || callee->is_generator;
        for (size_t i = 0; i < COUNT_OF(slips); i++)
            if (string_equal(slips[i].written, callee->name.text))
                guess(guesses, callee->is_generator ? LIKELY : UNLIKELY, expression->name.place,
                      slips[i].meant);
    }
    EACH(part, expression->parts)
        visit(guesses, *part, is_in_draw);
    if (expression->kind != ML_MATCH)
        return;
    EACH(arm, expression->arms) {
        if (arm->condition)
            visit(guesses, arm->condition, is_in_draw);
        visit(guesses, arm->body, is_in_draw);
    }
}

Proposals ml_small_changes(Unit *unit, const Spec *spec, const Clues *clues)
{
    Guesses guesses = {.arena = unit->arena, .clues = clues, .file = spec->place.file};
    visit(&guesses, ml_function(spec->generator)->definition->binding->body, false);
    return guesses.made;
}
