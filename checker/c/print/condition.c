/* Conditions, with each negation pushed into the comparison below it. */
#include <stdint.h>
#include <string.h>

#include "c/lower/source/floats.h"
#include "c/print/printer.h"
#include "core/linear.h"
#include "core/rewrite.h"

static Code compare(Printer *printer, Code left, const char *sign, Code right)
{
    return code_new(printer, BINDS_COMPARISON, "%s %s %s", code_operand(printer, left, BINDS_SHIFT),
                    sign, code_operand(printer, right, BINDS_SHIFT));
}

static Code join(Printer *printer, Strings operands, bool is_conjunction)
{
    return code_new(printer, is_conjunction ? BINDS_AND : BINDS_OR, "%s",
                    string_join(printer->arena, operands, is_conjunction ? " && " : " || "));
}

static Code write_junction(Printer *printer, Term *term, bool is_negated)
{
    bool is_conjunction = (term->op == TERM_AND) != is_negated;
    Strings operands = {0};
    for (size_t i = 0; i < term->count; i++) {
        Code code = write_condition(printer, term->operands[i], is_negated);
        bool is_alike = code.binds == (is_conjunction ? BINDS_AND : BINDS_OR);
        PUSH(printer->arena, operands,
             is_alike ? code.text : code_operand(printer, code, BINDS_BITS));
    }
    return join(printer, operands, is_conjunction);
}

static Code write_tag_test(Printer *printer, Code record, const Shape *shape, const char *sign,
                           Wide tag)
{
    Shape scalar = {.kind = SHAPE_SCALAR, .ctype = shape->tag->type};
    return compare(printer, write_member(printer, record, shape->tag), sign,
                   write_constant(printer, tag, &scalar));
}

/* A constructor with no tag of its own stands for each tag that no other has. */
static Code write_test(Printer *printer, Term *term, bool is_negated)
{
    const Shape *shape = term->constructor->type->origin;
    if (!shape || (shape->kind != SHAPE_POINTER && !shape->tag))
        return code_failure(printer);
    Code subject = write_term(printer, term->operands[0], shape);
    if (shape->kind == SHAPE_POINTER)
        return compare(printer, subject,
                       (term->constructor == shape->null) != is_negated ? "==" : "!=",
                       write_name(printer, printer->null));

    const Variant *variant = term->constructor->origin;
    if (variant->has_tag)
        return write_tag_test(printer, subject, shape, is_negated ? "!=" : "==", variant->tag);
    Strings tests = {0};
    EACH(other, shape->variants)
        if ((*other)->has_tag)
            PUSH(printer->arena, tests,
                 write_tag_test(printer, subject, shape, is_negated ? "==" : "!=", (*other)->tag)
                     .text);
    return join(printer, tests, !is_negated);
}

static bool mentions_value(const Printer *printer, Term *term)
{
    return printer->spec && printer->spec->value && term_mentions(term, printer->spec->value);
}

static bool is_unsigned(const Term *atom)
{
    return atom->type->kind == TYPE_INTEGER && atom->type->min == 0 &&
           atom->type->max >= UINT32_MAX;
}

static bool has_unsigned(Term *sum)
{
    for (size_t i = 0; sum->type->kind == TYPE_INTEGER && i < sum_count(sum); i++)
        if (is_unsigned(sum_at(sum, i).atom))
            return true;
    return false;
}

/* What `sum` takes away. */
static Term *subtrahend(Terms *terms, Term *sum)
{
    Term *taken = term_integer(terms, wide_max(-sum_constant(sum), 0));
    for (size_t i = 0; i < sum_count(sum); i++)
        if (sum_at(sum, i).factor < 0)
            taken = term_subtract(terms, taken,
                                  term_scale(terms, sum_at(sum, i).factor, sum_at(sum, i).atom));
    return taken;
}

/* Beside an unsigned operand, C wraps a difference and converts a negative number. So what is taken
 * away goes to the other side, and a side that may still be negative is compared as a wider type.
 */
static Code write_unsigned(Printer *printer, Term *left, const char *sign, Term *right)
{
    Terms *terms = printer->terms;
    Term *taken = term_add(terms, subtrahend(terms, left), subtrahend(terms, right));
    Term *sides[] = {term_add(terms, left, taken), term_add(terms, right, taken)};
    Code codes[2];
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        codes[i] = write_term(printer, sides[i], i ? shape_of_term(printer, sides[0]) : NULL);
        if (has_unsigned(sides[i]) && sides[1 - i]->min < 0 && sides[i]->max <= INT64_MAX / 2)
            codes[i] = code_new(printer, BINDS_PREFIX, "(long long)%s",
                                code_operand(printer, codes[i], BINDS_PREFIX));
    }
    return compare(printer, codes[0], sign, codes[1]);
}

/* What is said of the value stands on the left, and `mirrored` is the sign for a swap. */
static Code write_sides(Printer *printer, Term *left, const char *sign, const char *mirrored,
                        Term *right)
{
    if (left->is_value || (mentions_value(printer, right) && !mentions_value(printer, left))) {
        Term *constant = term_integer(printer->terms,
                                      right->type->kind == TYPE_INTEGER ? sum_constant(right) : 0);
        Term *other = left;
        left = constant->min ? term_subtract(printer->terms, right, constant) : right;
        right = constant->min ? term_subtract(printer->terms, other, constant) : other;
        sign = mirrored;
    }
    if (has_unsigned(left) || has_unsigned(right))
        return write_unsigned(printer, left, sign, right);
    return compare(printer, write_term(printer, left, NULL), sign,
                   write_term(printer, right, shape_of_term(printer, left)));
}

static Code write_quantifier(Printer *printer, Term *first, bool is_universal)
{
    static const char *const names[] = {"i", "j", "k", "l", "m"};
    if (printer->indices == COUNT_OF(names))
        return code_failure(printer);
    Code low = write_term(printer, first->operands[0], NULL);
    Code high = write_term(printer, first->operands[1], NULL);
    Term *range = term_index_of(printer->terms, first);
    Term *index = term_variable(printer->terms, names[printer->indices++], range->type);
    Term *body = as_in_clause(printer, term_open(printer->terms, first, index));
    Code code = code_new(printer, BINDS_POSTFIX, "%s(%s, %s, %s, %s)",
                         is_universal ? "forall" : "exists", index->name, low.text, high.text,
                         write_condition(printer, body, is_universal).text);
    printer->indices--;
    return code;
}

/* The search of which `comparison` says that it ends, or that it does not end, at its limit. */
static Term *search_in(Printer *printer, Term *comparison, bool *finds_nothing)
{
    Terms *terms = printer->terms;
    Term *difference = term_subtract(terms, comparison->operands[0], comparison->operands[1]);
    for (size_t i = 0; i < sum_count(difference); i++) {
        Term *first = sum_at(difference, i).atom;
        if (first->op != TERM_FIRST)
            continue;
        Term *at_limit = term_at_most(terms, first->operands[1], first);
        *finds_nothing = comparison == at_limit;
        if (*finds_nothing || comparison == term_not(terms, at_limit))
            return first;
    }
    return NULL;
}

static Code write_order(Printer *printer, Term *term, bool is_negated)
{
    bool finds_nothing = false;
    Term *search = search_in(printer, term, &finds_nothing);
    if (search)
        return write_quantifier(printer, search, finds_nothing != is_negated);

    Term *left = term->operands[0];
    Term *right = term->operands[1];
    bool is_round =
        right->op == TERM_CONSTANT && right->min > 1 &&
        (wide_is_power_of_two(right->min + 1) ? right->min >= 127 : right->min % 10 == 9);
    const Shape *shape = shape_of_term(printer, left);
    bool is_letter = shape && shape->ctype->is_character && is_negated &&
                     right->op == TERM_CONSTANT &&
                     (right->min == 'a' - 1 || right->min == 'A' - 1 || right->min == '0' - 1);
    if (sum_constant(right) >= 0 && !(is_negated && is_round) && !is_letter)
        return is_negated ? write_sides(printer, left, ">", "<", right)
                          : write_sides(printer, left, "<=", ">=", right);
    right = term_offset(printer->terms, right, 1);
    return is_negated ? write_sides(printer, left, ">=", "<=", right)
                      : write_sides(printer, left, "<", ">", right);
}

/* C's `==` compares only scalars by content. */
static Code write_equality(Printer *printer, Term *term, bool is_negated)
{
    const char *sign = is_negated ? "!=" : "==";
    Term *left = term->operands[0];
    Term *right = term->operands[1];
    if (left->type->kind == TYPE_INTEGER || left->type->kind == TYPE_BOOL)
        return write_sides(printer, left, sign, sign, right);
    return code_failure(printer);
}

/* A key that is compared with a constant. A bound is written with the shorter of its two numbers,
 * and says nothing of NaN unless that is all that it tells apart. */
static Code write_float_test(Printer *printer, Term *term, const Shape *shape, bool is_negated)
{
    Code subject = write_term(printer, term->operands[0], shape);
    Wide key = term->operands[1]->min;
    bool is_order = term->op == TERM_AT_MOST;
    if (key + is_order >= shape->ctype->max)
        return code_new(printer, BINDS_PREFIX, "%sisnan(%s)", is_negated != is_order ? "!" : "",
                        subject.text);
    if (is_order && key == -1)
        return code_new(printer, BINDS_PREFIX, "%ssignbit(%s)", is_negated ? "!" : "",
                        subject.text);
    Code here = write_constant(printer, key, shape), next = write_constant(printer, key + 1, shape);
    if (!is_order)
        return compare(printer, subject, is_negated ? "!=" : "==", here);
    return strlen(next.text) < strlen(here.text)
               ? compare(printer, subject, is_negated ? ">=" : "<", next)
               : compare(printer, subject, is_negated ? ">" : "<=", here);
}

Code write_condition(Printer *printer, Term *term, bool is_negated)
{
    if (printer->has_failed || printer->operators++ > MOST_OPERATORS)
        return code_failure(printer);
    bool has_constant = (term->op == TERM_AT_MOST || term->op == TERM_EQUAL) &&
                        term->operands[1]->op == TERM_CONSTANT;
    const Shape *subject = has_constant ? shape_of_term(printer, term->operands[0]) : NULL;
    if (is_float_shape(subject))
        return write_float_test(printer, term, subject, is_negated);
    switch (term->op) {
    case TERM_CONSTANT:
        return write_literal(printer, term_bool(printer->terms, term_is_true(term) != is_negated),
                             NULL);
    case TERM_NOT:
        return write_condition(printer, term->operands[0], !is_negated);
    case TERM_AND:
    case TERM_OR:
        return write_junction(printer, term, is_negated);
    case TERM_IS:
        return write_test(printer, term, is_negated);
    case TERM_AT_MOST:
        return write_order(printer, term, is_negated);
    case TERM_EQUAL:
        return write_equality(printer, term, is_negated);
    default: {
        Code code = write_term(printer, term, NULL);
        return is_negated ? code_new(printer, BINDS_PREFIX, "!%s",
                                     code_operand(printer, code, BINDS_PREFIX))
                          : code;
    }
    }
}
