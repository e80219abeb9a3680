#include "core/table.h"

#include <string.h>

enum { FIRST_BUCKET_COUNT = 1 << 10, MEMO_COUNT = 1 << 14 };

typedef struct Memo {
    Question question;
    Term *answer;
} Memo;

Terms *terms_new(Arena *arena)
{
    Terms *terms = NEW(arena, Terms);
    terms->arena = arena;
    terms->bucket_count = FIRST_BUCKET_COUNT;
    terms->buckets = NEW_ARRAY(arena, Term *, terms->bucket_count);
    terms->memos = NEW_ARRAY(arena, Memo, MEMO_COUNT);
    terms->defaults = terms->node_counters = terms->chains = terms->finished_calls =
        (Map){.arena = arena};

    terms->boolean = type_integer(terms, "bool", 0, 1);
    terms->boolean->kind = TYPE_BOOL;
    terms->unbounded = type_integer(terms, "integer", WIDE_MIN, WIDE_MAX);
    terms->index = type_integer(terms, "index", -wide_power(65), wide_power(65));
    for (int value = 0; value < 2; value++)
        terms->truth[value] = term_make(
            terms, (Shape){TERM_CONSTANT, terms->boolean, {0}, value, value}, (TermList){0});
    return terms;
}

Arena *terms_arena(Terms *terms)
{
    return terms->arena;
}

size_t terms_count(const Terms *terms)
{
    return terms->term_count;
}

size_t terms_work(const Terms *terms)
{
    return terms->work;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

static uint32_t hash_of(const Shape *shape, TermList operands)
{
    uint64_t hash = mix(mix(shape->op, shape->type->id), (uintptr_t)shape->symbol);
    hash = mix(mix(hash, (uint64_t)shape->min), (uint64_t)(shape->max >> 64));
    EACH(operand, operands)
        hash = mix(hash, (*operand)->id);
    return (uint32_t)hash;
}

static bool has_shape(const Term *term, const Shape *shape, TermList operands)
{
    return term->op == shape->op && term->type == shape->type && term->symbol == shape->symbol &&
           term->min == shape->min && term->max == shape->max && term->count == operands.count &&
           (!term->count || !memcmp((const void *)term->operands, (const void *)operands.items,
                                    term->count * sizeof(Term *)));
}

static void grow(Terms *terms)
{
    size_t count = 4 * terms->bucket_count;
    Term **buckets = NEW_ARRAY(terms->arena, Term *, count);
    for (size_t i = 0; i < terms->bucket_count; i++) {
        for (Term *term = terms->buckets[i], *next; term; term = next) {
            next = term->next_in_bucket;
            term->next_in_bucket = buckets[term->hash & (count - 1)];
            buckets[term->hash & (count - 1)] = term;
        }
    }
    terms->buckets = buckets;
    terms->bucket_count = count;
}

static bool is_value_of(const Term *term, const Type *type)
{
    return term->is_value &&
           (type->kind != TYPE_INTEGER || (type->min <= term->min && term->max <= type->max));
}

static bool is_value(const Term *term)
{
    if (term->op != TERM_CONSTRUCT && term->op != TERM_SEQUENCE)
        return term->op == TERM_CONSTANT;
    for (size_t i = 0; i < term->count; i++) {
        const Type *type = term->op == TERM_SEQUENCE ? term->type->element
                                                     : term->constructor->fields.items[i]->type;
        if (!is_value_of(term->operands[i], type))
            return false;
    }
    return true;
}

/* Fills in what a term knows about its subterms. */
static void summarize(Term *term)
{
    term->is_value = is_value(term);
    term->has_call = term->op == TERM_APPLY || term->op == TERM_RETURNS;
    if (term->op == TERM_VARIABLE || term->op == TERM_BOUND)
        term->variable_bits = (uint64_t)1 << term->id % 64;
    if (term->op == TERM_BOUND)
        term->open_level = (uint16_t)term->number;
    for (size_t i = 0; i < term->count; i++) {
        const Term *operand = term->operands[i];
        term->has_call |= operand->has_call;
        term->variable_bits |= operand->variable_bits;
        if (operand->level > term->level)
            term->level = operand->level;
        if (operand->open_level > term->open_level)
            term->open_level = operand->open_level;
    }
    if (term_is_binder(term)) {
        term->level = (uint16_t)term->number;
        if (term->open_level <= term->level)
            term->open_level = 0;
    }
}

static Term *allocate(Terms *terms, const Shape *shape, TermList operands)
{
    Term *term = arena_allocate(terms->arena, 1, sizeof(Term) + operands.count * sizeof(Term *));
    term->op = shape->op;
    term->id = terms->term_count++;
    term->type = shape->type;
    term->symbol = shape->symbol;
    term->min = shape->min;
    term->max = shape->max;
    term->count = operands.count;
    for (size_t i = 0; i < operands.count; i++)
        term->operands[i] = operands.items[i];
    summarize(term);
    return term;
}

Term *term_make(Terms *terms, Shape shape, TermList operands)
{
    terms->work += 1 + operands.count / 4;
    uint32_t hash = hash_of(&shape, operands);
    Term **bucket = &terms->buckets[hash & (terms->bucket_count - 1)];
    for (Term *term = *bucket; term; term = term->next_in_bucket)
        if (term->hash == hash && has_shape(term, &shape, operands))
            return term;

    Term *term = allocate(terms, &shape, operands);
    term->hash = hash;
    term->next_in_bucket = *bucket;
    *bucket = term;
    if (terms->term_count > terms->bucket_count)
        grow(terms);
    return term;
}

Term *term_make_bool(Terms *terms, Operator op, TermList operands)
{
    return term_make(terms, (Shape){op, terms->boolean, {0}, 0, 1}, operands);
}

Term *term_make_integer(Terms *terms, Operator op, Wide min, Wide max, TermList operands)
{
    if (min == max && wide_abs(min) <= LARGEST_CONSTANT)
        return term_integer(terms, min);
    min = min < -LARGEST_CONSTANT ? WIDE_MIN : wide_min(min, LARGEST_CONSTANT);
    max = max > LARGEST_CONSTANT ? WIDE_MAX : wide_max(max, -LARGEST_CONSTANT);
    return term_make(terms, (Shape){op, terms->unbounded, {0}, min, max}, operands);
}

Term *term_integer(Terms *terms, Wide value)
{
    Shape shape = {TERM_CONSTANT, terms->unbounded, {0}, value, value};
    return term_make(terms, shape, (TermList){0});
}

Term *term_variable(Terms *terms, const char *name, Type *type)
{
    Shape shape = {TERM_VARIABLE, type, {0}, type->min, type->max};
    Term *variable = allocate(terms, &shape, (TermList){0});
    variable->name = name;
    return variable;
}

static Memo *memo_for(const Terms *terms, Question question)
{
    uint64_t hash = mix(mix(question.op, question.number), question.a->id);
    return &terms->memos[mix(hash, question.b ? question.b->id : 0) % MEMO_COUNT];
}

Term *terms_recall(const Terms *terms, Question question)
{
    const Memo *memo = memo_for(terms, question);
    const Question *known = &memo->question;
    bool is_same = known->op == question.op && known->number == question.number &&
                   known->a == question.a && known->b == question.b;
    return is_same ? memo->answer : NULL;
}

Term *terms_remember(Terms *terms, Question question, Term *answer)
{
    *memo_for(terms, question) = (Memo){question, answer};
    return answer;
}

TermList term_operands(const Term *term)
{
    return (TermList){(Term **)term->operands, term->count, 0};
}

bool term_is_constant(const Term *term, Wide value)
{
    return term->op == TERM_CONSTANT && term->min == value;
}
