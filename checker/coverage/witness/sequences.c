/* Unknowns inside a comparison of sequences. An unknown sequence is a copy of the known one that
 * its elements are compared with. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"

typedef struct Opening {
    Eliminator *eliminator;
    TermList comparisons, *indices;
} Opening;

static bool open_binders(Term *term, void *context)
{
    Opening *opening = context;
    Eliminator *eliminator = opening->eliminator;
    if (!has_unknown(eliminator, term))
        return false;
    if (term->op == TERM_EQUAL)
        PUSH(eliminator->arena, opening->comparisons, term);
    if (!term_is_binder(term))
        return true;
    Term *index = term_index_of(eliminator->terms, term);
    PUSH(eliminator->arena, *opening->indices, index);
    term_walk(term_open(eliminator->terms, term, index), open_binders, opening);
    return false;
}

TermList comparisons_inside(Eliminator *eliminator, Term *formula, TermList *indices)
{
    Opening opening = {eliminator, {0}, indices};
    term_walk(formula, open_binders, &opening);
    return opening.comparisons;
}

/* The length that an equation gives the unknown, or NULL. */
static Term *required_length(Eliminator *eliminator, TermList comparisons, Term *unknown,
                             TermList indices)
{
    Term *length = term_length(eliminator->terms, unknown);
    EACH(comparison, comparisons) {
        Term **operands = (*comparison)->operands;
        if (operands[0]->type->kind != TYPE_INTEGER || term_mentions_any(*comparison, indices))
            continue;
        Sides sides = sides_of(eliminator, operands[0], operands[1]);
        if (sum_count(sides.open) == 1 && sum_factor(sides.open, length))
            return term_floor_divide(eliminator->terms, sides.known,
                                     sum_factor(sides.open, length));
    }
    return NULL;
}

typedef struct Copying {
    Eliminator *eliminator;
    Term *formula, *unknown;
    TermList comparisons, indices;
    Term *at; /* stands for any index */
} Copying;

/* The known term that `comparison` sets `read` equal to, looking through conditionals and
 * conversions; or NULL. */
static Term *counterpart(Eliminator *eliminator, Term *side, Term *other, Term *read)
{
    Terms *terms = eliminator->terms;
    if (side == read)
        return other;
    if (side->op == TERM_IF) {
        Term *arm = side->operands[term_mentions(side->operands[1], read) ? 1 : 2];
        return counterpart(eliminator, arm, other, read);
    }
    for (size_t i = 0; (side->op == TERM_AND || side->op == TERM_OR) && i < side->count; i++)
        if (term_mentions(side->operands[i], read))
            return counterpart(eliminator, side->operands[i], other, read);
    if (side->op == TERM_NOT)
        return counterpart(eliminator, side->operands[0], term_not(terms, other), read);
    if (side->op == TERM_WRAP && read->type->kind == TYPE_INTEGER &&
        wide_is_power_of_two(read->max - read->min + 1))
        return counterpart(eliminator, side->operands[0],
                           term_wrap(terms, other, read->min, read->max), read);
    for (size_t i = 0; side->op == TERM_ADD && i < sum_count(side); i++) {
        Summand summand = sum_at(side, i);
        if (summand.factor == 1 && term_mentions(summand.atom, read))
            return counterpart(
                eliminator, summand.atom,
                term_subtract(terms, other, term_subtract(terms, side, summand.atom)), read);
    }
    return NULL;
}

/* `element` is wanted at `position`; both are over an index, or else are one of many alike. Gives
 * what is wanted at any index, or NULL. */
static Term *generalize(Copying *copying, Term *position, Term *element)
{
    Eliminator *eliminator = copying->eliminator;
    Terms *terms = eliminator->terms;
    Term *at = copying->at, *general = NULL;
    position = sum_unwrapped(terms, position);
    EACH(index, copying->indices) {
        Wide factor = sum_factor(position, *index);
        Term *offset = term_subtract(terms, position, term_scale(terms, factor, *index));
        if (factor)
            general =
                term_replace(terms, element, *index,
                             term_floor_divide(terms, term_subtract(terms, at, offset), factor));
    }
    TermList reads = term_collect(eliminator->arena, element, TERM_ELEMENT);
    if (!general && reads.count) {
        Term **source = reads.items[0]->operands;
        Term *shifted = term_add(terms, at, term_subtract(terms, source[1], position));
        general =
            term_replace(terms, element, reads.items[0], term_element(terms, source[0], shifted));
    }
    return general && !has_unknown(eliminator, general) &&
                   !term_mentions_any(general, copying->indices)
               ? general
               : NULL;
}

/* What some comparison wants `part`, a part of the unknown's element at `at`, to be; or NULL. */
static Term *compared_with(Copying *copying, Term *part)
{
    Eliminator *eliminator = copying->eliminator;
    EACH(comparison, copying->comparisons) {
        for (size_t i = 0; i < 2; i++) {
            Term *side = (*comparison)->operands[i], *other = (*comparison)->operands[1 - i];
            if (other->is_value || has_unknown(eliminator, other))
                continue;
            TermList reads = term_collect(eliminator->arena, side, TERM_ELEMENT);
            EACH(read, reads) {
                if ((*read)->operands[0] != copying->unknown)
                    continue;
                Term *position = (*read)->operands[1];
                Term *element =
                    counterpart(eliminator, side, other,
                                term_replace(eliminator->terms, part, copying->at, position));
                Term *general = element ? generalize(copying, position, element) : NULL;
                if (general)
                    return general;
            }
        }
    }
    return NULL;
}

/* An element of a known sequence of the unknown's own type, or NULL. */
static Term *element_beside(Copying *copying)
{
    Eliminator *eliminator = copying->eliminator;
    TermList lengths = term_collect(eliminator->arena, copying->formula, TERM_LENGTH);
    EACH(comparison, copying->comparisons) {
        TermList reads = term_collect(eliminator->arena, *comparison, TERM_ELEMENT);
        EACH(read, reads)
            PUSH(eliminator->arena, lengths, *read);
    }
    EACH(use, lengths) {
        Term *sequence = (*use)->operands[0];
        if (sequence->type == copying->unknown->type && !sequence->is_value &&
            !has_unknown(eliminator, sequence) && !term_mentions_any(sequence, copying->indices))
            return term_element(eliminator->terms, sequence, copying->at);
    }
    return NULL;
}

/* A part that is compared with nothing only has to be there, and a flag says that it is. */
static Term *copy_of(Copying *copying, Term *part)
{
    Terms *terms = copying->eliminator->terms;
    Type *type = part->type;
    Term *copy = compared_with(copying, part);
    if (!copy && part->op == TERM_ELEMENT && type->kind != TYPE_BOOL && !type_is_record(type))
        copy = element_beside(copying);
    if (copy)
        return copy;
    if (type->kind == TYPE_BOOL)
        return term_bool(terms, true);
    if (!type_is_record(type))
        return term_default(terms, type);
    TermList fields = {0};
    EACH(field, type->constructors.items[0]->fields)
        PUSH(copying->eliminator->arena, fields, copy_of(copying, term_field(terms, *field, part)));
    return term_construct(terms, type->constructors.items[0], fields);
}

Pins guess_sequence(Eliminator *eliminator, Term *formula, Term *unknown)
{
    Terms *terms = eliminator->terms;
    Copying copying = {
        .eliminator = eliminator, .formula = formula, .unknown = unknown, .at = term_index(terms)};
    copying.comparisons = comparisons_inside(eliminator, formula, &copying.indices);
    Term *length = required_length(eliminator, copying.comparisons, unknown, copying.indices);
    Term *element = copy_of(&copying, term_element(terms, unknown, copying.at));
    bool is_plain = element->op == TERM_ELEMENT && element->operands[1] == copying.at &&
                    element->operands[0]->type == unknown->type;
    Pins pins = {0};
    add_pin(eliminator, &pins, unknown,
            is_plain && !length
                ? element->operands[0]
                : term_tabulate(terms, unknown->type,
                                length ? length : term_integer(terms, MAX_SEQUENCE_LENGTH),
                                copying.at, element));
    return pins;
}
