/* Sequences. A length or an element is pushed into whatever built the sequence, so what remains
 * reads only variables, calls, their parts, and tables of integers. */
#include "core/table.h"

Term *term_sequence(Terms *terms, Type *type, TermList elements)
{
    return term_make(terms, (Shape){.op = TERM_SEQUENCE, .type = type}, elements);
}

static Term *has_index(Terms *terms, Term *sequence, Term *index)
{
    Term *above = term_at_most(terms, term_integer(terms, 0), index);
    return term_and(terms, above, term_less(terms, index, term_length(terms, sequence)));
}

Term *term_store(Terms *terms, Term *sequence, Term *index, Term *element)
{
    if (term_is_false(has_index(terms, sequence, index)))
        return sequence;
    if (sequence->op == TERM_STORE && sequence->operands[1] == index)
        sequence = sequence->operands[0];
    if (sequence->op != TERM_SEQUENCE || index->op != TERM_CONSTANT)
        return term_make(terms, (Shape){.op = TERM_STORE, .type = sequence->type},
                         TERM_LIST(sequence, index, element));

    Term *elements[sequence->count];
    for (size_t i = 0; i < sequence->count; i++)
        elements[i] = (Wide)i == index->min ? element : sequence->operands[i];
    return term_sequence(terms, sequence->type, (TermList){elements, sequence->count, 0});
}

Term *term_length(Terms *terms, Term *sequence)
{
    Term **operands = sequence->operands;
    if (sequence->op == TERM_SEQUENCE)
        return term_integer(terms, (Wide)sequence->count);
    if (sequence->op == TERM_TABULATE) {
        Term *zero = term_integer(terms, 0);
        return term_if(terms, term_at_most(terms, zero, operands[0]), operands[0], zero);
    }
    if (sequence->op != TERM_IF && sequence->op != TERM_STORE)
        return term_make_integer(terms, TERM_LENGTH, 0, MAX_SEQUENCE_LENGTH, TERM_LIST(sequence));

    Question question = {TERM_LENGTH, 0, sequence, NULL};
    Term *known = terms_recall(terms, question);
    if (known)
        return known;
    if (sequence->op == TERM_STORE)
        return terms_remember(terms, question, term_length(terms, operands[0]));
    Term *then = term_length(terms, operands[1]), *otherwise = term_length(terms, operands[2]);
    return terms_remember(terms, question, term_if(terms, operands[0], then, otherwise));
}

static bool continues_run(const Term *sequence, size_t position)
{
    const Term *before = sequence->operands[position], *after = sequence->operands[position + 1];
    return sequence->is_value && before->type->kind == TYPE_INTEGER &&
           before->min + 1 == after->min;
}

/* The elements in [first, last] of a sequence that is written out, chosen by halving. A run of
 * consecutive integers, such as the letters, is one case. */
static Term *select_between(Terms *terms, Term *sequence, Term *index, size_t first, size_t last)
{
    if (first == last)
        return sequence->operands[first];
    size_t half = first + (last - first) / 2, middle = half;
    while (middle < last && continues_run(sequence, middle))
        middle++;
    for (size_t below = half; middle == last && below-- > first;)
        middle = continues_run(sequence, below) ? middle : below;
    if (middle == last)
        return term_offset(terms, index, sequence->operands[first]->min - (Wide)first);
    Term *low = select_between(terms, sequence, index, first, middle);
    Term *high = select_between(terms, sequence, index, middle + 1, last);
    return term_if(terms, term_at_most(terms, index, term_integer(terms, (Wide)middle)), low, high);
}

Term *term_select(Terms *terms, Term *sequence, Term *index)
{
    Term *inside = has_index(terms, sequence, index);
    Term *outside = term_default(terms, sequence->type->element);
    if (term_is_false(inside))
        return outside;
    size_t first = (size_t)wide_max(index->min, 0);
    size_t last = (size_t)wide_min(index->max, (Wide)sequence->count - 1);
    if (!sequence->count || first > last)
        return outside;
    return term_if(terms, inside, select_between(terms, sequence, index, first, last), outside);
}

/* A lookup in a table of integers stays one term, which can be inverted. */
static Term *look_up(Terms *terms, Term *sequence, Term *index)
{
    if (!sequence->is_value || sequence->type->element->kind != TYPE_INTEGER)
        return term_select(terms, sequence, index);
    Wide min = WIDE_MAX, max = WIDE_MIN;
    if (index->min < 0 || index->max >= (Wide)sequence->count)
        min = max = term_default(terms, sequence->type->element)->min;
    for (Wide i = wide_max(index->min, 0); i <= index->max && i < (Wide)sequence->count; i++) {
        min = wide_min(min, sequence->operands[i]->min);
        max = wide_max(max, sequence->operands[i]->min);
    }
    return term_make_integer(terms, TERM_ELEMENT, min, max, TERM_LIST(sequence, index));
}

static Term *read_element(Terms *terms, Term *sequence, Term *index)
{
    Term **operands = sequence->operands;
    Type *type = sequence->type->element;
    switch (sequence->op) {
    case TERM_SEQUENCE:
        return look_up(terms, sequence, index);
    case TERM_IF: {
        Term *then = term_element(terms, operands[1], index);
        return term_if(terms, operands[0], then, term_element(terms, operands[2], index));
    }
    case TERM_STORE: {
        Term *is_hit = term_equal(terms, index, operands[1]);
        is_hit = term_and(terms, is_hit, has_index(terms, sequence, index));
        if (term_is_true(is_hit))
            return operands[2];
        return term_if(terms, is_hit, operands[2], term_element(terms, operands[0], index));
    }
    case TERM_TABULATE: {
        Term *inside = has_index(terms, sequence, index);
        return term_if(terms, inside, term_open(terms, sequence, index), term_default(terms, type));
    }
    default:
        return term_make(terms, (Shape){TERM_ELEMENT, type, {0}, type->min, type->max},
                         TERM_LIST(sequence, index));
    }
}

Term *term_element(Terms *terms, Term *sequence, Term *index)
{
    if (sequence->op == TERM_SEQUENCE && index->op == TERM_CONSTANT && index->min >= 0 &&
        index->min < (Wide)sequence->count)
        return sequence->operands[(size_t)index->min];
    Question question = {TERM_ELEMENT, 0, sequence, index};
    Term *known = terms_recall(terms, question);
    return known ? known : terms_remember(terms, question, read_element(terms, sequence, index));
}

static Term *compare_at(Terms *terms, Term *a, Term *b, Term *index)
{
    Term *left = term_element(terms, a, index);
    return term_equal(terms, left, term_element(terms, b, index));
}

Term *compare_sequences(Terms *terms, Term *a, Term *b)
{
    Term *length = term_length(terms, a), *other = term_length(terms, b);
    Term *same_length = term_equal(terms, length, other);
    if (term_is_false(same_length))
        return same_length;

    const Term *written = a->op == TERM_SEQUENCE ? a : b;
    if (written->op != TERM_SEQUENCE) {
        length = other->op == TERM_CONSTANT ? other : length;
        Term *index = term_index(terms), *same = compare_at(terms, a, b, index);
        return term_and(terms, same_length,
                        term_forall(terms, term_integer(terms, 0), length, index, same));
    }
    Term *equalities[written->count + 1];
    equalities[0] = same_length;
    for (size_t i = 0; i < written->count; i++)
        equalities[i + 1] = compare_at(terms, a, b, term_integer(terms, (Wide)i));
    return term_all(terms, (TermList){equalities, written->count + 1, 0});
}
