#include "coverage/abduce/features.h"

#include <stdlib.h>

#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "solver/shrink.h"

enum {
    MOST_FEATURES = 220,
    MOST_NUMBERS = 14,
    MOST_ELEMENTS = 4,
    LARGEST_TEST = 16,
    COST_OF_EXAMPLE = 3,
    COST_OF_INDEX = 6,
};

typedef struct Gatherer {
    Checker *checker;
    Terms *terms;
    const Map *example;
    Parts parts;
    Parts numbers;
    Map known;
    Features features;
} Gatherer;

/* Whether the user's language lacks it, or may wrap the sum inside it. */
static bool is_foreign(const Term *term)
{
    if (term->op == TERM_APPLY)
        return term->function->is_total || term->function->loop;
    if (term->op >= TERM_QUOTIENT && term->op <= TERM_BIT_XOR)
        return term->operands[0]->op == TERM_ADD || term->operands[term->count - 1]->op == TERM_ADD;
    return term->op == TERM_RETURNS || term->op == TERM_TABULATE;
}

static bool find_foreign(Term *term, void *context)
{
    *(bool *)context |= is_foreign(term);
    return true;
}

/* That each part which `term` reads is there, outermost first, so that C can evaluate it. */
static Term *guard_of(Terms *terms, const Term *term)
{
    Term *guard = term_bool(terms, true);
    for (size_t i = 0; i < term->count && !term->is_value; i++)
        guard = term_and(terms, guard, guard_of(terms, term->operands[i]));
    if (term->op != TERM_FIELD || term->open_level)
        return guard;
    return term_and(terms, guard, term_is(terms, term->field->constructor, term->operands[0]));
}

/* Whether a side of the comparison leaves the range of a wide summand, on the example. */
static bool overflows(const Gatherer *gatherer, const Term *test)
{
    test = test->op == TERM_NOT ? test->operands[0] : test;
    for (size_t side = 0; side < test->count; side++) {
        Term *sum = test->operands[side];
        const Term *value =
            sum->op == TERM_ADD ? value_in(gatherer->terms, sum, gatherer->example) : NULL;
        Wide most = 0;
        for (size_t i = 0; value && i < sum_count(sum); i++)
            most = wide_max(most, sum_at(sum, i).atom->max);
        if (most >= INT32_MAX && wide_abs(value->min) > most)
            return true;
    }
    return false;
}

/* Adds the test or its opposite, whichever the example satisfies. */
static void add(Gatherer *gatherer, Term *test, size_t extra_cost)
{
    Terms *terms = gatherer->terms;
    bool has_foreign = false;
    term_walk(test, find_foreign, &has_foreign);
    if (test->op == TERM_CONSTANT || has_foreign || overflows(gatherer, test))
        return;
    size_t cost = term_size(test) - (test->op == TERM_NOT) + extra_cost;
    test = term_and(terms, guard_of(terms, test),
                    holds_in(terms, test, gatherer->example) ? test : term_not(terms, test));
    if (map_get(&gatherer->known, test) || !holds_in(terms, test, gatherer->example))
        return;
    map_put(&gatherer->known, test, test);
    PUSH(gatherer->checker->arena, gatherer->features, (Feature){test, cost, 0});
}

static void add_comparisons(Gatherer *gatherer, Term *a, Term *b, size_t extra_cost)
{
    Terms *terms = gatherer->terms;
    add(gatherer, term_less(terms, b, a), extra_cost);
    add(gatherer, term_less(terms, a, b), extra_cost);
    add(gatherer, term_equal(terms, a, b), extra_cost);
}

static void add_number(Gatherer *gatherer, Term *number)
{
    Terms *terms = gatherer->terms;
    Term *value = value_in(terms, number, gatherer->example);
    if (!value || gatherer->numbers.count >= MOST_NUMBERS)
        return;
    add(gatherer, term_equal(terms, number, term_integer(terms, 0)), !term_is_constant(value, 0));
    add_comparisons(gatherer, number, term_integer(terms, 0), 0);
    add_comparisons(gatherer, number, value, COST_OF_EXAMPLE);
    add(gatherer,
        term_equal(terms, term_remainder(terms, number, term_integer(terms, 2)),
                   term_integer(terms, 0)),
        2);
    EACH(other, gatherer->numbers)
        add_comparisons(gatherer, number, other->term, 1);
    PUSH(gatherer->checker->arena, gatherer->numbers, (Part){.term = number});
}

static Term *exists_below(Terms *terms, Wide first, Term *length, Term *index, Term *test)
{
    return term_not(terms, term_forall(terms, term_integer(terms, first), length, index,
                                       term_not(terms, test)));
}

/* Some element is like one of the example's, or stands as it does to the one before. */
static void add_element_tests(Gatherer *gatherer, Term *length, Term *at, Term *part, Term *wanted)
{
    Terms *terms = gatherer->terms;
    Term *before = term_replace(terms, part, at, term_offset(terms, at, -1));
    bool is_inside = part->min < wanted->min && wanted->min < part->max;
    if (is_inside) {
        add(gatherer, exists_below(terms, 0, length, at, term_at_most(terms, wanted, part)), 0);
        add(gatherer, exists_below(terms, 0, length, at, term_at_most(terms, part, wanted)), 0);
    }
    add(gatherer, exists_below(terms, 0, length, at, term_equal(terms, part, wanted)), 2);
    add(gatherer, exists_below(terms, 1, length, at, term_equal(terms, before, part)), 0);
    add(gatherer,
        exists_below(terms, 1, length, at, term_not(terms, term_equal(terms, before, part))), 0);
    if (part->type->kind == TYPE_INTEGER)
        add(gatherer, exists_below(terms, 1, length, at, term_less(terms, part, before)), 0);
}

static void add_elements(Gatherer *gatherer, Term *sequence)
{
    Terms *terms = gatherer->terms;
    const Term *value = value_in(terms, sequence, gatherer->example);
    Term *length = term_length(terms, sequence), *at = term_index(terms);
    Parts parts = term_parts(gatherer->checker->arena, terms, term_element(terms, sequence, at), 0);
    TermList seen = {0};
    for (size_t i = 0; value && i < value->count && seen.count < MOST_ELEMENTS; i++) {
        if (term_list_contains(seen, value->operands[i]))
            continue;
        PUSH(gatherer->checker->arena, seen, value->operands[i]);
        EACH(part, parts) {
            Term *here = term_replace(terms, part->term, at, term_integer(terms, (Wide)i));
            Term *wanted = value_in(terms, here, gatherer->example);
            if (wanted && wanted->op == TERM_SEQUENCE)
                add_elements(gatherer, here);
            if (!wanted || wanted->op != TERM_CONSTANT || !term_is_true(part->is_present))
                continue;
            add_element_tests(gatherer, length, at, part->term, wanted);
            add(gatherer,
                term_and(terms, term_less(terms, term_integer(terms, (Wide)i), length),
                         term_equal(terms, here, wanted)),
                COST_OF_INDEX);
        }
    }
    add_number(gatherer, length);
}

static void add_parts(Gatherer *gatherer, Term *whole, unsigned links)
{
    Terms *terms = gatherer->terms;
    Parts parts = term_parts(gatherer->checker->arena, terms, whole, links);
    EACH(part, parts) {
        const Type *type = part->term->type;
        if (!holds_in(terms, part->is_present, gatherer->example))
            continue;
        if (type->kind == TYPE_BOOL)
            add(gatherer, part->term, 1);
        else if (type->kind == TYPE_INTEGER)
            add_number(gatherer, part->term);
        else if (type->kind == TYPE_SEQUENCE)
            add_elements(gatherer, part->term);
        EACH(constructor, type->constructors)
            add(gatherer, term_is(terms, *constructor, part->term), 0);
        EACH(other, gatherer->parts)
            if (type->kind == TYPE_BOOL && other->term->type == type)
                add(gatherer, term_equal(terms, other->term, part->term), 1);
        PUSH(gatherer->checker->arena, gatherer->parts, *part);
    }
}

/* The small tests that the spec and the generator make themselves. */
static void add_tests_of(Gatherer *gatherer, Term *formula)
{
    static const Operator operators[] = {TERM_EQUAL, TERM_AT_MOST, TERM_APPLY};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        TermList found = term_collect(gatherer->checker->arena, formula, operators[i]);
        for (size_t j = 0; j < found.count && j < MOST_FEATURES; j++) {
            Term *term = found.items[j];
            bool compares_data =
                term->op == TERM_EQUAL && term->operands[0]->type->kind == TYPE_DATA;
            if (term->type->kind == TYPE_BOOL && !compares_data && term_size(term) <= LARGEST_TEST)
                add(gatherer, term, 1);
        }
    }
}

static int by_cost(const void *a, const void *b)
{
    const Feature *x = a, *y = b;
    if (x->cost != y->cost)
        return x->cost < y->cost ? -1 : 1;
    return x->position < y->position ? -1 : 1;
}

Features features_of(Checker *checker, const Record *record, const Map *example)
{
    const Spec *spec = record->spec;
    Term *holds = record->verdict->clause->holds;
    Gatherer gatherer = {checker, checker->terms, example, .known = {.arena = checker->arena}};
    EACH(parameter, spec->generator->parameters)
        add_parts(&gatherer, *parameter, 0);
    TermList calls = term_collect(checker->arena, holds, TERM_APPLY);
    EACH(call, calls)
        if ((*call)->type->kind == TYPE_INTEGER)
            add_number(&gatherer, *call);
    add_parts(&gatherer, spec->value, 2);
    add_tests_of(&gatherer, holds);
    if (record->inferred)
        add_tests_of(&gatherer, record->inferred);

    Features features = gatherer.features;
    for (size_t i = 0; i < features.count; i++)
        features.items[i].position = i;
    if (features.count)
        qsort(features.items, features.count, sizeof(Feature), by_cost);
    features.count = features.count < MOST_FEATURES ? features.count : MOST_FEATURES;
    return features;
}
