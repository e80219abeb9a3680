/* The universal half of a search: its body is false at each index before the one that it finds.
 *
 * Z3 is told so only where the model says otherwise. Terms that are in play are tried first, since
 * one such instance speaks of every model; numbers serve to complete the model at hand.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "solver/query.h"

enum {
    MOST_TERMS_TRIED = 96,
    FIRST_NUMBERS_TRIED = 6,
    FEW_NUMBERS_TRIED = 300,
    MOST_NUMBERS_TRIED = 5000,
    MOST_INSTANCES_AT_ONCE = 48,
    MOST_SEQUENCE_CALLS = 24,
};

/* The indices that the model's search has passed over. */
typedef struct Passed {
    Term *search;
    Wide low, end;
} Passed;

static bool read_passed(Query *query, Term *search, Passed *passed)
{
    passed->search = search;
    return search->op == TERM_FIRST && facts_of(query, search)->count &&
           model_integer(query, search->operands[0], &passed->low) &&
           model_integer(query, search, &passed->end) && passed->low < passed->end;
}

/* The model knows nothing of a call or a search that is new, so such an instance always counts. */
static bool instantiate(Query *query, Term *search, Term *index)
{
    Terms *terms = query->terms;
    Term *body = term_open(terms, search, index);
    Term *is_passed = term_and(terms, term_at_most(terms, search->operands[0], index),
                               term_less(terms, index, search));
    Term *fact = term_implies(terms, is_passed, term_not(terms, body));
    budget_spend(query->solver->budget, 40);
    if (term_is_true(fact) || term_list_contains(*facts_of(query, search), fact))
        return false;
    bool counts = body->has_call || body->level || model_holds(query, body);
    if (counts)
        add_fact(query, search, fact);
    return counts;
}

static Term *without_wrap(Term *index)
{
    return index->op == TERM_WRAP ? index->operands[0] : index;
}

size_t generation_of(const Query *query, const Term *term)
{
    const Term *generation = map_get(&query->generations, term);
    return generation ? (size_t)generation->min : 0;
}

typedef struct Instance {
    Term *index;
    size_t generation;
} Instance;
typedef VECTOR(Instance) Instances;

typedef struct Matcher {
    Query *query;
    Term *index; /* stands for the search's own */
    Instances instances;
} Matcher;

/* Adds an index that `source` has suggested. That may be NULL. */
static void suggest(Matcher *matcher, Term *index, const Term *source)
{
    Query *query = matcher->query;
    size_t generation = source ? generation_of(query, source) : 0;
    if (query->last_generation && generation >= query->last_generation)
        return;
    EACH(known, matcher->instances)
        if (known->index == index)
            return;
    PUSH(query->arena, matcher->instances, (Instance){index, generation + 1});
}

static bool is_like(const Term *pattern, const Term *use)
{
    return pattern->op == TERM_ELEMENT ? pattern->operands[0]->type == use->operands[0]->type
                                       : pattern->function == use->function;
}

/* Where the body has `a[k * i + c]` and `a[t]` is in play, i may be (t - c) / k. */
static void match_operand(Matcher *matcher, const Term *pattern, size_t position, TermList uses)
{
    Terms *terms = matcher->query->terms;
    Term *sum = without_wrap(pattern->operands[position]);
    Wide factor =
        sum->type->kind == TYPE_INTEGER && !sum->open_level ? sum_factor(sum, matcher->index) : 0;
    Term *offset =
        factor ? term_subtract(terms, sum, term_scale(terms, factor, matcher->index)) : NULL;
    if (!offset || term_mentions(offset, matcher->index))
        return;
    for (size_t i = 0; i < uses.count && matcher->instances.count < MOST_TERMS_TRIED; i++) {
        if (!is_like(pattern, uses.items[i]))
            continue;
        Term *multiple =
            term_subtract(terms, without_wrap(uses.items[i]->operands[position]), offset);
        suggest(matcher, term_quotient(terms, multiple, term_integer(terms, factor)),
                uses.items[i]);
    }
}

/* Where the body has `i == t`, or a choice of which that is one case, i may be t. */
static void match_equation(Matcher *matcher, Term *side, Term *other)
{
    Terms *terms = matcher->query->terms;
    if (side->op == TERM_IF) {
        match_equation(matcher, side->operands[1], other);
        side = side->operands[2];
    }
    Term *excess = term_subtract(terms, without_wrap(side), other);
    Wide factor = sum_factor(excess, matcher->index);
    Term *root = term_subtract(terms, matcher->index, term_scale(terms, factor, excess));
    if (other->op == TERM_ELEMENT && !term_mentions(root, matcher->index) &&
        matcher->instances.count < MOST_TERMS_TRIED)
        suggest(matcher, root, other);
}

/* Where the body has `i * width` and `t * w` is in play, with w as wide, i may be t. */
static void match_product(Matcher *matcher, Term *width)
{
    Query *query = matcher->query;
    bool is_closed = !width->open_level && !term_mentions(width, matcher->index);
    EACH(product, matcher->query->products)
        for (size_t i = 0; i < 2 && matcher->instances.count < MOST_TERMS_TRIED; i++)
            if (is_closed &&
                model_holds(query, term_equal(query->terms, (*product)->operands[i], width)))
                suggest(matcher, (*product)->operands[1 - i], NULL);
}

static bool match_uses(Term *term, void *context)
{
    Matcher *matcher = context;
    if (term->op == TERM_EQUAL && !term->open_level &&
        term->operands[0]->type->kind == TYPE_INTEGER)
        for (size_t i = 0; i < 2; i++)
            match_equation(matcher, term->operands[i], term->operands[1 - i]);
    for (size_t i = 0; term->op == TERM_MULTIPLY && i < 2; i++)
        if (term->operands[i] == matcher->index)
            match_product(matcher, term->operands[1 - i]);
    if (term->op == TERM_ELEMENT)
        match_operand(matcher, term, 1, matcher->query->reads);
    for (size_t i = 0; term->op == TERM_APPLY && i < term->count; i++)
        match_operand(matcher, term, i, matcher->query->calls);
    return (term->variable_bits & matcher->index->variable_bits) != 0;
}

static bool has_found(Query *query, Term *search)
{
    return search->op == TERM_FIRST &&
           model_holds(query, term_less(query->terms, search, search->operands[1]));
}

static Instances indices_in_play(Query *query, Term *search, TermList subjects, Reach reach)
{
    Terms *terms = query->terms;
    Matcher matcher = {query, term_index_of(terms, search), {0}};
    term_walk(term_open(terms, search, matcher.index), match_uses, &matcher);
    if (reach == REACH_MATCHES) {
        EACH(other, subjects)
            if (search->operands[2]->level && has_found(query, *other))
                suggest(&matcher, *other, *other);
        return matcher.instances;
    }
    EACH(other, subjects)
        for (Wide step = 0; (*other)->op == TERM_FIRST && step < 3; step++)
            if (matcher.instances.count < 2 * MOST_TERMS_TRIED)
                suggest(&matcher, term_offset(terms, *other, step == 2 ? -1 : step), *other);
    suggest(&matcher, search->operands[0], search);
    suggest(&matcher, term_offset(terms, search->operands[1], -1), search);
    return matcher.instances;
}

static bool instantiate_passed(Query *query, Passed passed, Instances instances)
{
    TermList tried = {0};
    bool has_learnt = false;
    EACH(instance, instances) {
        Wide value;
        if (!model_integer(query, instance->index, &value) || value < passed.low ||
            value >= passed.end)
            continue;
        Term *number = term_integer(query->terms, value);
        query->generation = instance->generation;
        if (!term_list_contains(tried, number))
            has_learnt |= instantiate(query, passed.search, instance->index);
        query->generation = 0;
        PUSH(query->arena, tried, number);
    }
    return has_learnt;
}

/* A search that has found something is mostly the goal's, and is refuted by what it found. Each
 * instance of it would bring the searches in its body along. With calls in it, unfolding would
 * never let it have its turn. */
static bool can_wait(Query *query, Term *search)
{
    return search->op == TERM_FIRST && search->operands[2]->level && !search->has_call &&
           has_found(query, search);
}

bool instantiate_at_terms(Query *query, TermList subjects, Reach reach)
{
    Instances *indices = NEW_ARRAY(query->arena, Instances, subjects.count);
    Passed *passed = NEW_ARRAY(query->arena, Passed, subjects.count);
    for (size_t i = 0; i < subjects.count; i++)
        if (read_passed(query, subjects.items[i], &passed[i]) &&
            can_wait(query, subjects.items[i]) == (reach == REACH_WAITING))
            indices[i] = indices_in_play(query, subjects.items[i], subjects, reach);
    bool has_learnt = false;
    for (size_t i = 0; i < subjects.count; i++)
        has_learnt |= instantiate_passed(query, passed[i], indices[i]);
    return has_learnt;
}

/* A long search is gone through only if its length is limited, and so is needed. If it reads no
 * unknown element, its first indices tell much of the others. */
bool instantiate_at_numbers(Query *query, TermList subjects, bool is_limited)
{
    bool has_learnt = false;
    EACH(subject, subjects) {
        Passed passed;
        if (!read_passed(query, *subject, &passed))
            continue;
        Wide longest = is_limited ? MOST_NUMBERS_TRIED : FEW_NUMBERS_TRIED;
        if (passed.end - passed.low > longest)
            passed.end = passed.low + (query->reads.count ? 0 : FIRST_NUMBERS_TRIED);
        size_t count = 0, most = MOST_INSTANCES_AT_ONCE + facts_of(query, *subject)->count;
        for (Wide index = passed.low;
             index < passed.end && count < most && query_pay_for_terms(query); index++)
            count += instantiate(query, *subject, term_integer(query->terms, index));
        has_learnt |= count > 0;
    }
    return has_learnt;
}

/* Two calls agree if their arguments have the same contents, which Z3 cannot see of sequences. */
static bool equate_calls(Query *query, Term *a, Term *b)
{
    Terms *terms = query->terms;
    Term *same = term_bool(terms, true);
    bool has_sequence = false;
    for (size_t i = 0; i < a->count; i++) {
        Term *left = a->operands[i], *right = b->operands[i];
        Term *equal = term_equal(terms, left, right);
        bool is_sequence = left != right && type_has_sequence(left->type);
        if (!is_sequence && !model_holds(query, equal))
            return false;
        has_sequence |= is_sequence;
        same = term_and(terms, same, equal);
    }
    if (!has_sequence)
        return false;
    Term *results = term_equal(terms, term_apply(terms, a->function, term_operands(a)),
                               term_apply(terms, b->function, term_operands(b)));
    Term *fact = term_implies(terms, same, term_and(terms, term_equal(terms, a, b), results));
    if (term_is_true(fact) || term_list_contains(*facts_of(query, a), fact) ||
        term_list_contains(*facts_of(query, b), fact))
        return false;
    add_fact(query, a, fact);
    return true;
}

bool equate_sequences(Query *query, TermList subjects)
{
    TermList calls = {0};
    bool has_learnt = false;
    EACH(subject, subjects) {
        bool takes_sequence = false;
        for (size_t i = 0; (*subject)->op == TERM_RETURNS && i < (*subject)->count; i++)
            takes_sequence |= type_has_sequence((*subject)->operands[i]->type);
        if (!takes_sequence || !facts_of(query, *subject)->count ||
            calls.count >= MOST_SEQUENCE_CALLS)
            continue;
        EACH(other, calls)
            if ((*other)->function == (*subject)->function && query_pay_for_terms(query))
                has_learnt |= equate_calls(query, *subject, *other);
        PUSH(query->arena, calls, *subject);
    }
    return has_learnt;
}

/* Data that the model tells apart must differ in some part. */
bool equate_data(Query *query)
{
    TermList apart = {0}, sides = {0};
    EACH(comparison, query->comparisons) {
        if (facts_of(query, *comparison)->count || model_holds(query, *comparison))
            continue;
        PUSH(query->arena, apart, *comparison);
        PUSH(query->arena, sides, (*comparison)->operands[0]);
        PUSH(query->arena, sides, (*comparison)->operands[1]);
    }
    TermList values = apart.count ? model_values(query, sides) : sides;
    bool has_learnt = false;
    for (size_t i = 0; i < apart.count; i++) {
        if (!values.items[2 * i] || values.items[2 * i] != values.items[2 * i + 1])
            continue;
        Term *alike =
            term_equal_by_fields(query->terms, sides.items[2 * i], sides.items[2 * i + 1]);
        add_fact(query, apart.items[i], term_implies(query->terms, alike, apart.items[i]));
        has_learnt = true;
    }
    return has_learnt;
}
