/* Terms as the expressions of a clause. */
#include "c/print/printer.h"
#include "core/linear.h"
#include "core/rewrite.h"

/* What the spec's extents say that `length` is, or NULL. */
static Term *extent_of(Printer *printer, Term *length)
{
    if (!printer->spec || !printer->spec->valid_value)
        return NULL;
    TermList equalities = term_collect(printer->arena, printer->spec->valid_value, TERM_EQUAL);
    EACH(equality, equalities) {
        Term **sides = (*equality)->operands;
        if (sides[0]->type->kind != TYPE_INTEGER)
            continue;
        Term *difference = term_subtract(printer->terms, sides[0], sides[1]);
        Wide factor = sum_factor(difference, length);
        if (wide_abs(factor) == 1)
            return term_subtract(printer->terms, length,
                                 term_scale(printer->terms, factor, difference));
    }
    return NULL;
}

/* The field beside `array` that is its extent, or NULL. */
static Term *counting_field(Printer *printer, Term *array, const Shape *shape)
{
    const Node *count = shape->extent ? shape->extent->count : NULL;
    if (!count || array->op != TERM_FIELD || count->kind != NODE_MEMBER ||
        node_child(count, 0)->kind != NODE_SELF)
        return NULL;
    EACH(field, array->field->constructor->fields)
        if ((*field)->origin == count->member)
            return term_field(printer->terms, *field, array->operands[0]);
    return NULL;
}

static Term *named_length(Printer *printer, Term *length)
{
    const Shape *shape = shape_of_term(printer, length->operands[0]);
    if (!shape)
        return length;
    if (is_string_shape(shape)) {
        Code string = write_term(printer, length->operands[0], shape);
        Term *count =
            term_variable(printer->terms, string_format(printer->arena, "strlen(%s)", string.text),
                          type_integer(printer->terms, "size_t", 0, MAX_SEQUENCE_LENGTH));
        return term_offset(printer->terms, count, 1);
    }
    if (!shape->extent && shape->kind == SHAPE_ARRAY && shape->ctype->length >= 0)
        return term_integer(printer->terms, shape->ctype->length);
    Term *extent = extent_of(printer, length);
    extent = extent ? extent : counting_field(printer, length->operands[0], shape);
    return extent ? extent : length;
}

Term *as_in_clause(Printer *printer, Term *term)
{
    Map replacements = {.arena = printer->arena};
    TermList calls = term_collect(printer->arena, term, TERM_RETURNS);
    TermList lengths = term_collect(printer->arena, term, TERM_LENGTH);
    EACH(call, calls)
        map_put(&replacements, *call, term_bool(printer->terms, true));
    EACH(length, lengths)
        map_put(&replacements, *length, named_length(printer, *length));
    return replacements.count ? term_substitute(printer->terms, term, &replacements) : term;
}

static const char *operand(Printer *printer, Term *term, Binds binds)
{
    return code_operand(printer, write_term(printer, term, NULL), binds);
}

static void add_summand(Printer *printer, Text *text, Wide factor, Term *atom)
{
    if (text->size)
        text_add(text, factor < 0 ? " - " : " + ");
    else if (factor < 0)
        text_add(text, "-");
    if (!atom || wide_abs(factor) != 1)
        text_format(text, "%s%s", write_constant(printer, wide_abs(factor), NULL).text,
                    atom ? " * " : "");
    if (atom)
        text_add(text,
                 operand(printer, atom, wide_abs(factor) == 1 ? BINDS_PRODUCT : BINDS_PREFIX));
}

/* What is added comes before what is taken away. */
static Code write_sum(Printer *printer, Term *sum)
{
    Text text = {.arena = printer->arena};
    Wide constant = sum_constant(sum);
    for (size_t i = 0; i < sum_count(sum); i++)
        if (sum_at(sum, i).factor > 0)
            add_summand(printer, &text, sum_at(sum, i).factor, sum_at(sum, i).atom);
    bool constant_leads = !text.size && constant > 0;
    if (constant_leads)
        add_summand(printer, &text, constant, NULL);
    for (size_t i = 0; i < sum_count(sum); i++)
        if (sum_at(sum, i).factor < 0)
            add_summand(printer, &text, sum_at(sum, i).factor, sum_at(sum, i).atom);
    if (constant && !constant_leads)
        add_summand(printer, &text, constant, NULL);
    return (Code){.text = text_string(&text),
                  .binds = sum->op == TERM_ADD ? BINDS_SUM : BINDS_PRODUCT};
}

static Code write_product(Printer *printer, Term *term, const char *sign)
{
    return code_new(printer, BINDS_PRODUCT, "%s %s %s",
                    operand(printer, term->operands[0], BINDS_PRODUCT), sign,
                    operand(printer, term->operands[1], BINDS_PREFIX));
}

/* Few readers know how these bind, so each operand that is not plain has parentheses. */
static Code write_bitwise(Printer *printer, Binds binds, Term *left, const char *sign, Term *right)
{
    bool is_mask = binds == BINDS_BITS && right->op == TERM_CONSTANT && right->min > 9 &&
                   right->min <= UINT64_MAX;
    const char *second =
        is_mask ? string_format(printer->arena, "0x%llX", (unsigned long long)right->min)
                : operand(printer, right, BINDS_PREFIX);
    return code_new(printer, binds, "%s %s %s", operand(printer, left, BINDS_PREFIX), sign, second);
}

static Code write_wrap(Printer *printer, Term *term)
{
    static const struct {
        unsigned bits;
        const char *with_sign, *without;
    } casts[] = {{8, "signed char", "unsigned char"},
                 {16, "short", "unsigned short"},
                 {32, "int", "unsigned"},
                 {64, "long long", "unsigned long long"}};
    unsigned bits = wide_bit_length(term->max - term->min);
    for (size_t i = 0; i < COUNT_OF(casts); i++)
        if (casts[i].bits == bits && (term->min == 0 || term->min == -term->max - 1))
            return code_new(printer, BINDS_PREFIX, "(%s)%s",
                            term->min ? casts[i].with_sign : casts[i].without,
                            operand(printer, term->operands[0], BINDS_PREFIX));
    if (term->min != 0)
        return code_failure(printer);
    return write_bitwise(printer, BINDS_BITS, term->operands[0], "&",
                         term_integer(printer->terms, term->max));
}

static Code write_call(Printer *printer, Term *term)
{
    const Function *function = term->function;
    if (!function->origin)
        return code_failure(printer);
    Strings arguments = {0};
    for (size_t i = 0; i < term->count; i++)
        PUSH(printer->arena, arguments,
             write_term(printer, term->operands[i],
                        shape_of_term(printer, function->parameters.items[i]))
                 .text);
    return code_new(printer, BINDS_POSTFIX, "%s(%s)", function->name,
                    string_join(printer->arena, arguments, ", "));
}

static Code write_choice(Printer *printer, Term *term, const Shape *shape)
{
    Term **operands = term->operands;
    if (term_is_constant(operands[1], 1) && term_is_constant(operands[2], 0) && !shape)
        return write_condition(printer, operands[0], false);
    return code_new(printer, BINDS_CONDITIONAL, "%s ? %s : %s",
                    operand(printer, operands[0], BINDS_OR),
                    code_operand(printer, write_term(printer, operands[1], shape), BINDS_OR),
                    write_term(printer, operands[2], shape).text);
}

static Code write_element(Printer *printer, Term *term)
{
    Shape table = {.kind = SHAPE_SPAN, .element = term->operands[0]->type->element->origin};
    Code array = write_term(printer, term->operands[0], &table);
    return code_new(printer, BINDS_POSTFIX, "%s[%s]", code_operand(printer, array, BINDS_POSTFIX),
                    write_term(printer, term->operands[1], NULL).text);
}

static Code write_operator(Printer *printer, Term *term, const Shape *shape)
{
    Term **operands = term->operands;
    switch (term->op) {
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
    case TERM_EQUAL:
    case TERM_AT_MOST:
    case TERM_IS:
        return write_condition(printer, term, false);
    case TERM_IF:
        return write_choice(printer, term, shape);
    case TERM_ADD:
        return write_sum(printer, term);
    case TERM_MULTIPLY:
        return operands[0]->op == TERM_CONSTANT ? write_sum(printer, term)
                                                : write_product(printer, term, "*");
    case TERM_QUOTIENT:
        return write_product(printer, term, "/");
    case TERM_REMAINDER:
        return write_product(printer, term, "%");
    case TERM_POWER:
        return code_new(printer, BINDS_SHIFT, "%s << %s", term->max > INT32_MAX ? "1ULL" : "1",
                        operand(printer, operands[0], BINDS_PREFIX));
    case TERM_SHIFT_RIGHT:
        return write_bitwise(printer, BINDS_SHIFT, operands[0], ">>", operands[1]);
    case TERM_BIT_AND:
        return write_bitwise(printer, BINDS_BITS, operands[0], "&", operands[1]);
    case TERM_BIT_OR:
        return write_bitwise(printer, BINDS_BITS, operands[0], "|", operands[1]);
    case TERM_BIT_XOR:
        return write_bitwise(printer, BINDS_BITS, operands[0], "^", operands[1]);
    case TERM_WRAP:
        return write_wrap(printer, term);
    case TERM_FIELD:
        return write_field(printer, term);
    case TERM_APPLY:
        return write_call(printer, term);
    case TERM_ELEMENT:
        return write_element(printer, term);
    default:
        return code_failure(printer);
    }
}

Code write_term(Printer *printer, Term *term, const Shape *shape)
{
    /* Arithmetic on a key is none on its number. */
    if (!term->is_value && is_float_shape(shape_of_term(printer, term)) != is_float_shape(shape) &&
        term->op != TERM_IF)
        return code_failure(printer);
    const Binding *binding = binding_of(printer, term);
    if (binding)
        return write_name(printer, binding->name);
    if (term->op == TERM_VARIABLE && term->name)
        return write_name(printer, term->name);
    if (printer->has_failed || (!term->is_value && printer->operators++ > MOST_OPERATORS))
        return code_failure(printer);
    if (term->op == TERM_CONSTANT || term->op == TERM_CONSTRUCT || term->op == TERM_SEQUENCE)
        return write_literal(printer, term, shape);
    return write_operator(printer, term, shape);
}
