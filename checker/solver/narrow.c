#include "solver/narrow.h"

#include "core/evaluate.h"
#include "core/rewrite.h"
#include "solver/shrink.h"

enum {
    LARGEST_COST = 24,
    LONGEST_ROW = 8,
    MOST_HOLES_FILLED = 200,
    CHOICES_PROPAGATED = 5,
    STEPS_PER_CHOICE = 40
};

typedef struct Narrower {
    Terms *terms;
    Arena *arena;
    Budget *budget;
    int64_t steps_per_choice;
    Map fillings; /* hole -> what it is in the model that was found */
    Map shapes;   /* hole -> the Choices of its outermost shape */
    Map stuck_calls;
    bool was_cut; /* some choice was too dear for this round */
} Narrower;

typedef struct Choice {
    Term *filling;
    int cost;
} Choice;
typedef VECTOR(Choice) Choices;

static Term *new_hole(Narrower *narrower, Type *type)
{
    return term_variable(narrower->terms, "hole", type);
}

static void add_number(Narrower *narrower, Choices *choices, const Type *type, Wide value, int cost)
{
    Term *number = term_integer(narrower->terms, wide_min(wide_max(value, type->min), type->max));
    EACH(choice, *choices)
        if (choice->filling == number)
            return;
    PUSH(narrower->arena, *choices, (Choice){number, cost});
}

static Choices shapes_of(Narrower *narrower, Type *type)
{
    Terms *terms = narrower->terms;
    Choices choices = {0};
    EACH(constructor, type->constructors) {
        TermList fields = {0};
        EACH(field, (*constructor)->fields)
            PUSH(narrower->arena, fields, new_hole(narrower, (*field)->type));
        PUSH(narrower->arena, choices,
             (Choice){term_construct(terms, *constructor, fields), (*constructor)->is_node});
    }
    TermList elements = {0};
    for (int length = 0; type->kind == TYPE_SEQUENCE && length <= LONGEST_ROW; length++) {
        PUSH(narrower->arena, choices, (Choice){term_sequence(terms, type, elements), length});
        PUSH(narrower->arena, elements, new_hole(narrower, type->element));
    }
    for (int truth = 0; type->kind == TYPE_BOOL && truth < 2; truth++)
        PUSH(narrower->arena, choices, (Choice){term_bool(terms, truth), 0});
    return choices;
}

/* The parts of a hole are the same holes each time, so that calls on them are worked out once. */
static Choices choices_for(Narrower *narrower, Term *hole, const Term *question)
{
    if (hole->type->kind != TYPE_INTEGER) {
        Choices *known = map_get(&narrower->shapes, hole);
        if (!known) {
            known = NEW(narrower->arena, Choices);
            *known = shapes_of(narrower, hole->type);
            map_put(&narrower->shapes, hole, known);
        }
        return *known;
    }
    Choices choices = {0};
    bool has_edge = question->count == 2 && question->operands[1]->op == TERM_CONSTANT;
    Wide edge = has_edge ? question->operands[1]->min : 0;
    add_number(narrower, &choices, hole->type, 0, 0);
    if (wide_abs(edge) < wide_power(16)) {
        add_number(narrower, &choices, hole->type, edge, edge < 0 || question->op != TERM_EQUAL);
        add_number(narrower, &choices, hole->type, edge + 1, 1);
    }
    add_number(narrower, &choices, hole->type, 1, 1);
    add_number(narrower, &choices, hole->type, 2, 2);
    add_number(narrower, &choices, hole->type, -1, 2);
    add_number(narrower, &choices, hole->type, 3, 3);
    return choices;
}

static Term *first_hole(Term *question)
{
    for (size_t i = 0; question->op != TERM_VARIABLE && i < question->count; i++)
        if (question->operands[i]->variable_bits)
            return first_hole(question->operands[i]);
    return question->op == TERM_VARIABLE ? question : NULL;
}

/* The first choices also simplify the formula, which often settles it. */
static bool fill_holes(Narrower *narrower, Term *formula, int allowance, int filled)
{
    Terms *terms = narrower->terms;
    Term *question;
    formula = filled <= CHOICES_PROPAGATED ? term_propagate(terms, formula) : formula;
    const Term *truth =
        evaluate_partly(terms, formula, narrower->budget, &narrower->stuck_calls, &question);
    Term *hole = truth || !question ? NULL : first_hole(question);
    if (!hole || filled >= MOST_HOLES_FILLED)
        return truth && term_is_true(truth);

    Choices choices = choices_for(narrower, hole, question);
    EACH(choice, choices) {
        narrower->was_cut |= choice->cost > allowance;
        if (choice->cost > allowance || !budget_spend(narrower->budget, narrower->steps_per_choice))
            continue;
        if (fill_holes(narrower, term_replace(terms, formula, hole, choice->filling),
                       allowance - choice->cost, filled + 1)) {
            map_put(&narrower->fillings, hole, choice->filling);
            return true;
        }
    }
    return false;
}

/* A hole that was never asked for gets a default. */
static Term *filled_in(Narrower *narrower, Term *term)
{
    if (term->op == TERM_VARIABLE) {
        Term *filling = map_get(&narrower->fillings, term);
        return filling ? filled_in(narrower, filling) : term_default(narrower->terms, term->type);
    }
    TermList parts = VECTOR_COPY(narrower->arena, term_operands(term));
    EACH(part, parts)
        *part = filled_in(narrower, *part);
    return term_rebuild(narrower->terms, term, parts);
}

bool find_by_narrowing(Terms *terms, Term *formula, TermList variables, Map *model, Budget *budget)
{
    Map empty = {.arena = arena_new()}, values = empty;
    Narrower narrower = {
        terms, empty.arena, budget, STEPS_PER_CHOICE + 2 * (int64_t)term_size(formula),
        empty, empty,       empty,  true};
    bool is_found = false;
    for (int cost = 0; !is_found && narrower.was_cut && cost <= LARGEST_COST; cost++) {
        narrower.was_cut = false;
        is_found = !budget_is_spent(budget) && fill_holes(&narrower, formula, cost, 0);
    }
    for (size_t i = 0; is_found && i < variables.count; i++)
        map_put(&values, variables.items[i], filled_in(&narrower, variables.items[i]));
    is_found = is_found && holds_in(terms, formula, &values);
    for (size_t i = 0; is_found && i < variables.count; i++)
        map_put(model, variables.items[i], map_get(&values, variables.items[i]));
    arena_free(empty.arena);
    return is_found;
}
