/* Integers inside a comparison of sequences. One that is stored on its own is the known element
 * there, and one that ends what is written is where the known elements turn to padding. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

enum { MOST_STEPS_TO_PLACE = 2000, MOST_PLACES = 16 };

/* A search for the place where a sequence holds a term over `unknown`. */
typedef struct Placing {
    Eliminator *eliminator;
    Term *unknown;
    TermList indices;
    Term *search;       /* the outermost that the walk is in */
    TermList equations; /* one for each place */
    TermList instances; /* what the search says at those places, if it never stops */
    int steps_left;
} Placing;

/* The index that `condition` fixes, and its value; or else `outer`. */
static Pin point_of(Placing *placing, Term *condition, Pin outer)
{
    Terms *terms = placing->eliminator->terms;
    TermList tests = term_conjuncts(placing->eliminator->arena, condition);
    EACH(test, tests) {
        if ((*test)->op != TERM_EQUAL || (*test)->operands[0]->type->kind != TYPE_INTEGER)
            continue;
        Term *difference = term_subtract(terms, (*test)->operands[0], (*test)->operands[1]);
        EACH(index, placing->indices) {
            Wide factor = sum_factor(difference, *index);
            if (wide_abs(factor) == 1)
                return (Pin){*index,
                             term_subtract(terms, *index, term_scale(terms, factor, difference)),
                             false};
        }
    }
    return outer;
}

static void add_place(Placing *placing, Term *equation, Pin point)
{
    Eliminator *eliminator = placing->eliminator;
    Terms *terms = eliminator->terms;
    Term *search = placing->search;
    term_list_add(eliminator->arena, &placing->equations, equation);
    if (!point.subject || term_mentions_any(point.target, placing->indices))
        return;
    Term *is_inside = term_between(terms, search->operands[0], point.target,
                                   term_offset(terms, search->operands[1], -1));
    term_list_add(
        eliminator->arena, &placing->instances,
        term_implies(terms, is_inside, term_not(terms, term_open(terms, search, point.target))));
}

/* `wanted` is what `term` is compared with, once the walk is inside an equation. */
static void find_place(Placing *placing, Term *term, Term *wanted, Pin point)
{
    Eliminator *eliminator = placing->eliminator;
    Terms *terms = eliminator->terms;
    if (placing->equations.count == MOST_PLACES || placing->steps_left-- < 0 ||
        !term_mentions(term, placing->unknown))
        return;
    if (term->op == TERM_IF) {
        find_place(placing, term->operands[1], wanted, point_of(placing, term->operands[0], point));
        find_place(placing, term->operands[2], wanted, point);
    } else if (wanted) {
        wanted = point.subject ? term_replace(terms, wanted, point.subject, point.target) : wanted;
        if (!has_unknown(eliminator, wanted) && !term_mentions_any(wanted, placing->indices) &&
            !term_mentions_any(term, placing->indices) && !wanted->is_value)
            add_place(placing, term_equal(terms, term, wanted), point);
    } else if (term->op == TERM_FIRST) {
        Term *index = term_index_of(terms, term);
        PUSH(eliminator->arena, placing->indices, index);
        Term *outer = placing->search;
        placing->search = outer ? outer : term;
        find_place(placing, term_open(terms, term, index), NULL,
                   (Pin){index, term->operands[0], false});
        placing->search = outer;
    } else if (term->op == TERM_EQUAL && placing->indices.count) {
        for (size_t i = 0; i < 2; i++)
            find_place(placing, term->operands[i], term->operands[1 - i], point);
    } else if (term->type->kind == TYPE_BOOL || term->op == TERM_ADD) {
        for (size_t i = 0; i < term->count; i++)
            find_place(placing, term->operands[i], NULL, point);
    }
}

/* An unknown that is spread over several places, as the bytes of a word are, must meet them all. So
 * the formula first gets their equations, once. */
void guess_from_places(Eliminator *eliminator, Pins *pins, Term *formula, Term *unknown)
{
    Terms *terms = eliminator->terms;
    Placing placing = {eliminator, unknown, .steps_left = MOST_STEPS_TO_PLACE};
    if (formula->level)
        find_place(&placing, formula, NULL, (Pin){0});
    if (placing.instances.count > 1 && !map_get(&eliminator->spread, unknown)) {
        Term *renamed = new_unknown(eliminator, unknown->type, unknown);
        map_put(&eliminator->spread, renamed, renamed);
        Term *stronger = term_and(terms, term_all(terms, placing.instances), formula);
        PUSH(eliminator->arena, *pins,
             (Pin){formula, term_replace(terms, stronger, unknown, renamed), true});
        return;
    }
    for (size_t i = 0; i < placing.equations.count && !pins->count; i++)
        add_witness(eliminator, pins, placing.equations.items[i]);
}

/* The t for which `test` says that `index` is below t, or else at least t; or NULL. */
static Term *threshold_in(Eliminator *eliminator, Term *test, Term *index, TermList indices)
{
    Terms *terms = eliminator->terms;
    TermList tests = term_conjuncts(eliminator->arena, test);
    EACH(each, tests) {
        const Term *atom = (*each)->op == TERM_NOT ? (*each)->operands[0] : *each;
        if (atom->op != TERM_AT_MOST || !has_unknown(eliminator, *each))
            continue;
        Term *slack = term_subtract(terms, atom->operands[1], atom->operands[0]);
        Term *open = sides_of(eliminator, slack, term_integer(terms, 0)).open;
        Term *threshold = sum_at(open, 0).factor > 0
                              ? term_add(terms, index, term_offset(terms, slack, 1))
                              : term_subtract(terms, index, slack);
        if (!term_mentions_any(threshold, indices))
            return threshold;
    }
    return NULL;
}

/* `element == (test ? written : padding)`, either way round. */
static void guess_end(Eliminator *eliminator, Pins *pins, Term *element, Term *choice,
                      TermList indices)
{
    Terms *terms = eliminator->terms;
    while (choice->op == TERM_IF && !has_unknown(eliminator, choice->operands[0]))
        choice = choice->operands[has_unknown(eliminator, choice->operands[1]) ? 1 : 2];
    if (element->op != TERM_ELEMENT || has_unknown(eliminator, element) || choice->op != TERM_IF ||
        term_mentions_any(element->operands[0], indices))
        return;
    Term *padding = choice->operands[choice->operands[2]->is_value ? 2 : 1];
    Term *threshold = threshold_in(eliminator, choice->operands[0], element->operands[1], indices);
    if (!padding->is_value || !threshold)
        return;
    Term *sequence = element->operands[0], *at = term_index(terms);
    Term *end = term_first(terms, term_integer(terms, 0), term_length(terms, sequence), at,
                           term_equal(terms, term_element(terms, sequence, at), padding));
    add_witness(eliminator, pins, term_equal(terms, threshold, end));
}

void guess_from_padding(Eliminator *eliminator, Pins *pins, Term *formula)
{
    TermList indices = {0}, comparisons = comparisons_inside(eliminator, formula, &indices);
    for (size_t i = 0; i < 2 * comparisons.count && !pins->count; i++) {
        Term **sides = comparisons.items[i / 2]->operands;
        guess_end(eliminator, pins, sides[i % 2], sides[1 - i % 2], indices);
    }
}
