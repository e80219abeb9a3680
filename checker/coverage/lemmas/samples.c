/* Small values, the same on every run. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"

enum { SAMPLE_COUNT = 36, DEEPEST_SAMPLE = 4, STEPS_PER_SAMPLE = 1500 };

typedef struct Sampler {
    Terms *terms;
    uint64_t state;
} Sampler;

static size_t below(Sampler *sampler, size_t limit)
{
    sampler->state = sampler->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(sampler->state >> 33) % limit;
}

static Term *sample(Sampler *sampler, Type *type, size_t depth);

static Term *sample_data(Sampler *sampler, Type *type, size_t depth)
{
    Constructor *constructor = type->constructors.items[below(sampler, type->constructors.count)];
    if (!constructor->fields.count && below(sampler, 2))
        constructor = type->constructors.items[below(sampler, type->constructors.count)];
    if (constructor->is_node && !depth)
        return term_default(sampler->terms, type);
    Term *fields[constructor->fields.count + 1];
    for (size_t i = 0; i < constructor->fields.count; i++)
        fields[i] =
            sample(sampler, constructor->fields.items[i]->type, depth - constructor->is_node);
    return term_construct(sampler->terms, constructor,
                          (TermList){fields, constructor->fields.count, 0});
}

static Term *sample(Sampler *sampler, Type *type, size_t depth)
{
    static const int numbers[] = {0, 1, 2, -1, 0, 1, 3, -2, 5};
    Terms *terms = sampler->terms;
    if (type->kind == TYPE_BOOL)
        return term_bool(terms, below(sampler, 2));
    if (type->kind == TYPE_DATA)
        return sample_data(sampler, type, depth);
    if (type->kind == TYPE_INTEGER) {
        Wide number = numbers[below(sampler, COUNT_OF(numbers))];
        return term_integer(terms, wide_min(wide_max(number, type->min), type->max));
    }
    Term *elements[DEEPEST_SAMPLE + 1];
    for (size_t i = 0; i < depth; i++)
        elements[i] = sample(sampler, type->element, below(sampler, depth));
    return term_sequence(terms, type, (TermList){elements, depth, 0});
}

/* A variable gets the same values in every statement, so that the calls are worked out once. */
bool holds_on_samples(Checker *checker, Term *statement)
{
    Map values = {.arena = arena_new()};
    TermList variables = term_collect(values.arena, statement, TERM_VARIABLE);
    bool holds = true;
    for (size_t i = 0; i < SAMPLE_COUNT && holds; i++) {
        EACH(variable, variables) {
            Sampler sampler = {checker->terms, (i + 1) * 0x9E3779B97F4A7C15U + (*variable)->id};
            below(&sampler, 1);
            map_put(&values, *variable,
                    sample(&sampler, (*variable)->type, i % (DEEPEST_SAMPLE + 1)));
        }
        Budget allowance = {STEPS_PER_SAMPLE};
        const Term *truth = evaluate(checker->terms, statement, &values, &allowance);
        budget_spend(&checker->budget, (STEPS_PER_SAMPLE - allowance.steps) / 2);
        holds = !truth || term_is_true(truth);
    }
    arena_free(values.arena);
    return holds;
}
