/* What the proposers read from the text of a cut, rather than from its runs. */
#include <stdlib.h>

#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_CONSTANTS = 64, MOST_SPLITS = 4 };

typedef struct Constants {
    const Proposal *proposal;
    TermList found;
} Constants;

static void add_constant(Constants *constants, Wide value)
{
    if (wide_abs(value) <= wide_power(32) && constants->found.count < MOST_CONSTANTS)
        term_list_add(constants->proposal->arena, &constants->found,
                      term_integer(constants->proposal->terms, value));
}

static bool gather_constants(Term *term, void *context)
{
    if ((term->op == TERM_EQUAL || term->op == TERM_AT_MOST) &&
        term->operands[0]->type->kind == TYPE_INTEGER)
        add_constant(context, sum_constant(term->operands[1]));
    return !term->is_value;
}

static int by_value(const void *a, const void *b)
{
    Wide left = (*(Term *const *)a)->min, right = (*(Term *const *)b)->min;
    return (left > right) - (left < right);
}

TermList constants_of(const Proposal *proposal)
{
    Cut *cut = proposal->cut;
    Constants constants = {proposal, {0}};
    EACH(item, cut->items) {
        EACH(end, item->step.operands)
            if (item->step.kind == STEP_RANGE)
                add_constant(&constants, sum_constant(*end));
        if (item->kind == ITEM_DRAW && item->step.kind == STEP_RANGE)
            add_constant(&constants, item->step.variable->max);
    }
    EACH(argument, cut->arguments)
        add_constant(&constants, (*argument)->max);
    term_walk(cut->named, gather_constants, &constants);
    Places places = cut_places(cut);
    EACH(place, places)
        term_walk(**place, gather_constants, &constants);
    add_constant(&constants, 0);
    qsort((void *)constants.found.items, constants.found.count, sizeof(Term *), by_value);
    return constants.found;
}

Term *on_entry(const Proposal *proposal, const Cutpoint *cutpoint, Term *term)
{
    return term_replace_all(proposal->terms, term, cutpoint->variables, cutpoint->entry);
}

TermList first_stores(const Proposal *proposal, const Cutpoint *cutpoint)
{
    const Cut *cut = proposal->cut;
    TermList found = {0};
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++) {
        const Cutpoint *other = cut->items.items[i].cutpoint;
        bool is_back = cut->items.items[i].kind == ITEM_BACK;
        for (size_t j = 0; other && j < other->own; j++) {
            Term *first = (is_back ? other->next : other->entry).items[j];
            for (const Cutpoint *inner = is_back ? other : other->outer; inner != cutpoint;
                 inner = inner->outer)
                first = on_entry(proposal, inner, first);
            TermList stores = term_collect(proposal->arena, first, TERM_STORE);
            EACH(store, stores)
                term_list_add(proposal->arena, &found, *store);
        }
    }
    return found;
}

static Term *read_once(Terms *terms, Term *array, Term *index, Map *known)
{
    Term **operands = array->operands, *element = map_get(known, array);
    if (element)
        return element;
    if (array->op == TERM_STORE) {
        Term *place = sum_unwrapped(terms, operands[1]);
        element = read_once(terms, operands[0], index, known);
        /* After a swap of i and j, element i is the old element j even if they are the same. */
        if (place->op != TERM_VARIABLE || term_replace(terms, element, place, index) != operands[2])
            element = term_if(terms, term_equal(terms, index, place), operands[2], element);
    } else if (array->op == TERM_IF) {
        Term *then = read_once(terms, operands[1], index, known);
        element = term_if(terms, operands[0], then, read_once(terms, operands[2], index, known));
    } else {
        element = array->op == TERM_TABULATE ? term_open(terms, array, index)
                                             : term_element(terms, array, index);
    }
    map_put(known, array, element);
    return element;
}

Term *read_through(Terms *terms, Term *array, Term *index)
{
    Map known = {.arena = arena_new()};
    Term *element = read_once(terms, array, index, &known);
    arena_free(known.arena);
    return element;
}

/* The t at which `excess` is 0, if it is `index - t` or `t - index`. */
static Term *root_of(Terms *terms, Term *excess, Term *index)
{
    Term *root = term_subtract(terms, index, term_scale(terms, sum_factor(excess, index), excess));
    return term_mentions(root, index) ? NULL : root;
}

TermList places_in(const Proposal *proposal, Term *term, Term *index)
{
    Terms *terms = proposal->terms;
    TermList places = {0}, equations = term_collect(proposal->arena, term, TERM_EQUAL);
    EACH(equation, equations) {
        Term **sides = (*equation)->operands;
        Term *place = sides[0]->type->kind == TYPE_INTEGER
                          ? root_of(terms, term_subtract(terms, sides[0], sides[1]), index)
                          : NULL;
        if (place)
            term_list_add(proposal->arena, &places, place);
    }
    return places;
}

Term *threshold_in(Terms *terms, Term *test, Term *index)
{
    Term *excess = term_subtract(terms, test->operands[0], test->operands[1]);
    Term *root = root_of(terms, excess, index);
    return root ? term_offset(terms, root, sum_factor(excess, index) > 0) : NULL;
}

static void add_literals(const Proposal *proposal, TermList *literals, Term *formula, bool holds)
{
    if (formula->op == TERM_NOT)
        add_literals(proposal, literals, formula->operands[0], !holds);
    else if (formula->op != (holds ? TERM_AND : TERM_OR))
        PUSH(proposal->arena, *literals, holds ? formula : term_not(proposal->terms, formula));
    else
        for (size_t i = 0; i < formula->count; i++)
            add_literals(proposal, literals, formula->operands[i], holds);
}

TermList literals_of(const Proposal *proposal, Term *formula)
{
    TermList literals = {0};
    for (size_t i = 0; i < MOST_SPLITS; i++) {
        literals.count = 0;
        add_literals(proposal, &literals, formula, true);
        formula = term_propagate(proposal->terms, term_all(proposal->terms, literals));
    }
    return literals;
}

bool is_steered(const Proposal *proposal, const Cutpoint *cutpoint, Term *term)
{
    term = on_entry(proposal, cutpoint, term);
    for (size_t i = cutpoint->head; i && !proposal->cut->items.items[i - 1].cutpoint; i--) {
        const Item *item = &proposal->cut->items.items[i - 1];
        if (item->kind == ITEM_DRAW && term_mentions(term, item->step.variable))
            return true;
    }
    return false;
}
