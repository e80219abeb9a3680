/* Nothing here depends on an address or an id, nor on what the core language derives from ids: the
 * order of operands, and which way round it states a comparison. Types and functions may be cyclic,
 * so a term has only their outline, and what they hold is counted once, on the side. */
#include "engine/meaning.h"

#include <inttypes.h>
#include <string.h>

#include "base/map.h"
#include "core/linear.h"
#include "system/digest.h"

typedef struct Meaning {
    Arena *arena;
    Map hashes;         /* of each term, type and function met so far */
    uint64_t functions; /* the sum over their bodies */
    Text fields;
} Meaning;

static uint64_t hash_term(Meaning *meaning, const Term *term);

static uint64_t mix(uint64_t a, uint64_t b)
{
    const uint64_t pair[] = {a, b};
    return digest_of(pair, sizeof pair).low;
}

static uint64_t hash_range(Wide min, Wide max)
{
    const Wide range[] = {min, max};
    return digest_of(range, sizeof range).low;
}

static uint64_t hash_name(const char *name)
{
    return digest_of(name, name ? strlen(name) : 0).low;
}

static uint64_t remember(Meaning *meaning, const void *key, uint64_t hash)
{
    map_put(&meaning->hashes, key, arena_copy(meaning->arena, &hash, 1, sizeof hash));
    return hash;
}

static uint64_t hash_constructor(const Constructor *constructor)
{
    return mix(constructor->index, hash_name(constructor->name));
}

static uint64_t hash_field(const Field *field)
{
    return mix(hash_constructor(field->constructor), hash_name(field->name));
}

static uint64_t hash_type(Meaning *meaning, const Type *type)
{
    if (type->kind == TYPE_SEQUENCE)
        return mix(type->kind, hash_type(meaning, type->element));
    if (type->kind != TYPE_DATA)
        return mix(type->kind, hash_range(type->min, type->max));
    const uint64_t *known = map_get(&meaning->hashes, type);
    if (known)
        return *known;
    uint64_t outline = remember(meaning, type, mix(type->kind, type->constructors.count));
    EACH(constructor, type->constructors) {
        EACH(field, (*constructor)->fields) {
            uint64_t hash =
                mix(mix(outline, hash_field(*field)), hash_type(meaning, (*field)->type));
            text_format(&meaning->fields, " %016" PRIx64, hash);
        }
    }
    return outline;
}

/* A parameter is known by its position: a declaration may name it otherwise than the definition. */
static uint64_t hash_parameters(Meaning *meaning, TermList parameters)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < parameters.count; i++) {
        const Term *parameter = parameters.items[i];
        hash += remember(meaning, parameter, mix(i, hash_type(meaning, parameter->type)));
    }
    return hash;
}

static uint64_t hash_function(Meaning *meaning, const Function *function)
{
    uint64_t outline = hash_name(function->name);
    if (map_get(&meaning->hashes, function))
        return outline;
    (void)remember(meaning, function, outline);
    uint64_t hash = mix(outline, hash_parameters(meaning, function->parameters));
    hash = mix(hash, hash_term(meaning, function->body.returns));
    hash = mix(hash, hash_term(meaning, function->body.result));
    meaning->functions += hash;
    return outline;
}

static uint64_t hash_symbol(Meaning *meaning, const Term *term)
{
    switch (term->op) {
    case TERM_CONSTANT:
    case TERM_WRAP:
        return hash_range(term->min, term->max);
    case TERM_VARIABLE:
        return mix(hash_name(term->name), hash_type(meaning, term->type));
    case TERM_BOUND:
        return term->number;
    case TERM_CONSTRUCT:
    case TERM_IS:
        return hash_constructor(term->constructor);
    case TERM_FIELD:
        return hash_field(term->field);
    case TERM_APPLY:
    case TERM_RETURNS:
        return hash_function(meaning, term->function);
    default:
        return 0;
    }
}

static bool is_commutative(Operator op)
{
    return op == TERM_AND || op == TERM_OR || op == TERM_EQUAL || op == TERM_ADD ||
           op == TERM_MULTIPLY || op == TERM_BIT_AND || op == TERM_BIT_OR || op == TERM_BIT_XOR;
}

/* Of `a - b + offset`. */
static uint64_t hash_difference(Meaning *meaning, Term *a, Term *b, Wide offset)
{
    offset += sum_constant(a) - sum_constant(b);
    uint64_t hash = hash_range(offset, offset);
    for (size_t i = 0; i < sum_count(a) + sum_count(b); i++) {
        Summand summand = i < sum_count(a) ? sum_at(a, i) : sum_at(b, i - sum_count(a));
        Wide factor = i < sum_count(a) ? summand.factor : -summand.factor;
        hash += mix(hash_range(factor, factor), hash_term(meaning, summand.atom));
    }
    return hash;
}

static uint64_t hash_operation(Meaning *meaning, const Term *term)
{
    Term *const *operands = term->operands;
    if (term->op == TERM_AT_MOST)
        return mix(TERM_AT_MOST, hash_difference(meaning, operands[0], operands[1], 0));
    if (term->op == TERM_NOT && operands[0]->op == TERM_AT_MOST)
        return mix(TERM_AT_MOST,
                   hash_difference(meaning, operands[0]->operands[1], operands[0]->operands[0], 1));
    if (term->op == TERM_EQUAL && operands[0]->type->kind == TYPE_INTEGER)
        return mix(TERM_EQUAL, hash_difference(meaning, operands[0], operands[1], 0)) +
               mix(TERM_EQUAL, hash_difference(meaning, operands[1], operands[0], 0));

    /* Likewise, a choice may be stated by its condition or by the opposite. */
    if (term->op == TERM_IF && operands[0]->op == TERM_AT_MOST) {
        Term *const *sides = operands[0]->operands;
        return mix(mix(TERM_IF, hash_difference(meaning, sides[0], sides[1], 0)),
                   hash_term(meaning, operands[1])) +
               mix(mix(TERM_IF, hash_difference(meaning, sides[1], sides[0], 1)),
                   hash_term(meaning, operands[2]));
    }
    uint64_t hash = mix(term->op, hash_symbol(meaning, term));
    for (size_t i = 0; i < term->count; i++)
        hash += mix(is_commutative(term->op) ? 0 : i, hash_term(meaning, operands[i]));
    return hash;
}

static uint64_t hash_term(Meaning *meaning, const Term *term)
{
    if (!term)
        return 0;
    const uint64_t *known = map_get(&meaning->hashes, term);
    return known ? *known : remember(meaning, term, hash_operation(meaning, term));
}

static uint64_t hash_clauses(Meaning *meaning, Clauses clauses)
{
    uint64_t hash = 0;
    EACH(clause, clauses)
        hash = mix(hash, hash_term(meaning, clause->holds));
    return hash;
}

const char *spec_meaning(Arena *arena, const Spec *spec)
{
    if (spec->state != SPEC_READY || !spec->generator || !spec->value)
        return NULL;
    Arena *scratch = arena_new();
    Meaning meaning = {scratch, {.arena = scratch}, 0, {.arena = arena}};
    uint64_t hash = hash_parameters(&meaning, spec->generator->parameters);
    hash = mix(hash, remember(&meaning, spec->value, hash_type(&meaning, spec->value->type)));
    hash = mix(hash, hash_term(&meaning, spec->valid_arguments));
    hash = mix(hash, hash_term(&meaning, spec->valid_value));
    hash = mix(hash, hash_clauses(&meaning, spec->requires));
    hash = mix(hash, hash_clauses(&meaning, spec->covers));
    hash = mix(hash, hash_clauses(&meaning, spec->only));
    arena_free(scratch);
    return string_format(arena, "%s%s", digest_text(arena, (Digest){hash, meaning.functions}),
                         text_string(&meaning.fields));
}
