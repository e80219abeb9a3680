#include "core/rewrite.h"

#include "core/function.h"

static Term *sum_of(Terms *terms, TermList operands)
{
    if (operands.count == 1)
        return operands.items[0];
    size_t half = operands.count / 2;
    Term *left = sum_of(terms, (TermList){operands.items, half, 0});
    return term_add(terms, left,
                    sum_of(terms, (TermList){operands.items + half, operands.count - half, 0}));
}

static Term *(*const binary_builders[])(Terms *, Term *, Term *) = {
    [TERM_EQUAL] = term_equal,         [TERM_AT_MOST] = term_at_most,
    [TERM_MULTIPLY] = term_multiply,   [TERM_QUOTIENT] = term_quotient,
    [TERM_REMAINDER] = term_remainder, [TERM_SHIFT_RIGHT] = term_shift_right,
    [TERM_BIT_AND] = term_bit_and,     [TERM_BIT_OR] = term_bit_or,
    [TERM_BIT_XOR] = term_bit_xor,     [TERM_ELEMENT] = term_element,
};

Term *term_rebuild(Terms *terms, Term *term, TermList operands)
{
    Term **items = operands.items;
    if (!operands.count)
        return term;
    switch (term->op) {
    case TERM_NOT:
        return term_not(terms, items[0]);
    case TERM_AND:
        return term_all(terms, operands);
    case TERM_OR:
        return term_any(terms, operands);
    case TERM_IF:
        return term_if(terms, items[0], items[1], items[2]);
    case TERM_ADD:
        return sum_of(terms, operands);
    case TERM_POWER:
        return term_power(terms, items[0]);
    case TERM_WRAP:
        return term_wrap(terms, items[0], term->min, term->max);
    case TERM_CONSTRUCT:
        return term_construct(terms, term->constructor, operands);
    case TERM_IS:
        return term_is(terms, term->constructor, items[0]);
    case TERM_FIELD:
        return term_field(terms, term->field, items[0]);
    case TERM_APPLY:
        return term_apply(terms, term->function, operands);
    case TERM_RETURNS:
        return term_returns(terms, term->function, operands);
    case TERM_SEQUENCE:
        return term_sequence(terms, term->type, operands);
    case TERM_STORE:
        return term_store(terms, items[0], items[1], items[2]);
    case TERM_LENGTH:
        return term_length(terms, items[0]);
    default:
        return binary_builders[term->op](terms, items[0], items[1]);
    }
}

typedef struct Rewriter {
    Terms *terms;
    Map *replacements;
    uint64_t variable_bits; /* every key has one of these; 0 if that is not known */
} Rewriter;

static Term *rewrite(Rewriter *rewriter, Term *term);

static Term *rewrite_binder(Rewriter *rewriter, Term *binder)
{
    Terms *terms = rewriter->terms;
    Term *index = term_index_of(terms, binder), *body = term_open(terms, binder, index);
    Term *new_body = rewrite(rewriter, body);
    Term *first = rewrite(rewriter, binder->operands[0]);
    Term *high = rewrite(rewriter, binder->operands[binder->count - 2]);
    if (new_body == body && first == binder->operands[0] &&
        high == binder->operands[binder->count - 2])
        return binder;
    if (binder->op == TERM_FIRST)
        return term_first(terms, first, high, index, new_body);
    bool stays_lazy =
        high == binder->operands[0] && new_body->variable_bits != index->variable_bits;
    return (stays_lazy ? term_tabulate_lazily : term_tabulate)(terms, binder->type, high, index,
                                                               new_body);
}

static Term *rewrite_operands(Rewriter *rewriter, Term *term)
{
    Term *operands[term->count + 1];
    bool has_changed = false;
    for (size_t i = 0; i < term->count; i++) {
        operands[i] = rewrite(rewriter, term->operands[i]);
        has_changed |= operands[i] != term->operands[i];
        if (term->op == TERM_IF && i == 0 && operands[0]->op == TERM_CONSTANT)
            return rewrite(rewriter, term->operands[operands[0]->min ? 1 : 2]);
        if ((term->op == TERM_AND && term_is_false(operands[i])) ||
            (term->op == TERM_OR && term_is_true(operands[i])))
            return operands[i];
    }
    TermList list = {operands, term->count, 0};
    bool is_call = term->op == TERM_APPLY || term->op == TERM_RETURNS;
    Function *callee = is_call ? map_get(rewriter->replacements, term->function) : NULL;
    if (callee)
        return (term->op == TERM_APPLY ? term_apply : term_returns)(rewriter->terms, callee, list);
    return has_changed ? term_rebuild(rewriter->terms, term, list) : term;
}

static Term *rewrite(Rewriter *rewriter, Term *term)
{
    if (rewriter->variable_bits && !(term->variable_bits & rewriter->variable_bits))
        return term;
    Term *result = map_get(rewriter->replacements, term);
    if (result)
        return result;
    if ((!term->count && !term->has_call) || term->is_value)
        return term;
    result =
        term_is_binder(term) ? rewrite_binder(rewriter, term) : rewrite_operands(rewriter, term);
    map_put(rewriter->replacements, term, result);
    return result;
}

Term *term_substitute(Terms *terms, Term *term, Map *replacements)
{
    return rewrite(&(Rewriter){terms, replacements, 0}, term);
}

TermList term_substitute_list(Terms *terms, TermList list, Map *replacements)
{
    TermList result = VECTOR_COPY(terms_arena(terms), list);
    EACH(term, result)
        *term = term_substitute(terms, *term, replacements);
    return result;
}

Term *term_replace(Terms *terms, Term *term, Term *from, Term *to)
{
    return term_replace_all(terms, term, TERM_LIST(from), TERM_LIST(to));
}

Term *term_replace_all(Terms *terms, Term *term, TermList from, TermList to)
{
    uint64_t bits = 0;
    bool has_closed_key = false;
    EACH(key, from) {
        bits |= (*key)->variable_bits;
        has_closed_key |= !(*key)->variable_bits;
    }
    if (!has_closed_key && !(bits & term->variable_bits))
        return term;

    Map replacements = {.arena = arena_new()};
    for (size_t i = 0; i < from.count; i++)
        map_put(&replacements, from.items[i], to.items[i]);
    Term *result = rewrite(&(Rewriter){terms, &replacements, has_closed_key ? 0 : bits}, term);
    arena_free(replacements.arena);
    return result;
}

Term *term_all_equal(Terms *terms, TermList a, TermList b)
{
    Term *same = term_bool(terms, true);
    for (size_t i = 0; i < a.count; i++)
        same = term_and(terms, same, term_equal(terms, a.items[i], b.items[i]));
    return same;
}
