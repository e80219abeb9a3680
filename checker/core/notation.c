#include "core/notation.h"

#include "base/text.h"
#include "core/linear.h"

enum { LONGEST_NOTATION = 4000 };

#define X(constant, name) [constant] = (name),
static const char *const operator_names[] = {OPERATORS(X)};
#undef X

/* As in C, but that bitwise operators are always in brackets. */
typedef enum Precedence {
    LOOSEST,
    CONDITIONAL,
    DISJUNCTION,
    CONJUNCTION,
    BITWISE,
    COMPARISON,
    SUM,
    PRODUCT,
    PREFIX,
    POSTFIX
} Precedence;

/* `names` has what stands for a variable or a shared term, where that is not its own text. */
typedef struct Writer {
    Text text;
    const Map *names;
} Writer;

static void write_term(Writer *writer, Term *term, Precedence least);

static void write_list(Writer *writer, TermList list, const char *separator, Precedence least)
{
    for (size_t i = 0; i < list.count && writer->text.size < LONGEST_NOTATION; i++) {
        text_add(&writer->text, i ? separator : "");
        write_term(writer, list.items[i], least);
    }
}

static const char *name_of(const Writer *writer, const Term *term)
{
    return writer->names ? map_get(writer->names, term) : NULL;
}

static void write_number(Writer *writer, Wide number)
{
    text_add(&writer->text, wide_decimal(writer->text.arena, number));
}

/* `sum`, with `constant` for its own. */
static void write_sum(Writer *writer, Term *sum, Wide constant)
{
    Text *text = &writer->text;
    for (size_t i = 0; i < sum_count(sum); i++) {
        Summand summand = sum_at(sum, i);
        text_add(text, summand.factor < 0 ? (i ? " - " : "-") : i ? " + " : "");
        if (wide_abs(summand.factor) != 1) {
            write_number(writer, wide_abs(summand.factor));
            text_add(text, " * ");
        }
        write_term(writer, summand.atom, summand.factor == 1 ? PRODUCT : PREFIX);
    }
    if (sum_count(sum) && constant)
        text_add(text, constant < 0 ? " - " : " + ");
    if (constant || !sum_count(sum))
        write_number(writer, sum_count(sum) ? wide_abs(constant) : constant);
}

/* The body of the search that `hi <= first(i, lo, hi, ...)` says finds nothing, or NULL. */
static Term *quantifier_in(const Term *test, bool *is_universal)
{
    for (size_t i = 0; test->op == TERM_AT_MOST && i < 2; i++) {
        Term *side = test->operands[i], *other = test->operands[1 - i];
        Wide gap;
        if (sum_count(side) != 1 || sum_at(side, 0).atom->op != TERM_FIRST)
            continue;
        Term *search = sum_at(side, 0).atom;
        if (terms_differ_by(other, search->operands[1], &gap) &&
            gap - sum_constant(side) == (Wide)i - 1) {
            *is_universal = i == 1;
            return search;
        }
    }
    return NULL;
}

static void write_negated(Writer *writer, Term *term);

static void write_binder(Writer *writer, const char *name, const Term *binder, bool is_negated)
{
    text_format(&writer->text, "%s(#%u, ", name, (unsigned)binder->number);
    write_list(writer, (TermList){term_operands(binder).items, binder->count - 1, 0}, ", ",
               LOOSEST);
    text_add(&writer->text, ", ");
    if (is_negated)
        write_negated(writer, binder->operands[binder->count - 1]);
    else
        write_term(writer, binder->operands[binder->count - 1], LOOSEST);
    text_add(&writer->text, ")");
}

/* `a <= b - 1` is `a < b`, and its negation `a >= b`. */
static void write_comparison(Writer *writer, const Term *test, bool holds)
{
    bool is_universal;
    const Term *search = quantifier_in(test, &is_universal);
    if (search) {
        write_binder(writer, is_universal == holds ? "forall" : "exists", search,
                     is_universal == holds);
        return;
    }
    Term *right = test->operands[1];
    bool is_strict = test->op == TERM_AT_MOST && !name_of(writer, right) &&
                     sum_constant(right) < 0 && (sum_count(right) || right->min == -1);
    write_term(writer, test->operands[0], SUM);
    text_add(&writer->text, test->op == TERM_EQUAL ? (holds ? " == " : " != ")
                            : is_strict            ? (holds ? " < " : " >= ")
                                                   : (holds ? " <= " : " > "));
    if (is_strict)
        write_sum(writer, right, sum_constant(right) + 1);
    else
        write_term(writer, right, SUM);
}

static bool is_comparison(const Writer *writer, const Term *term)
{
    return (term->op == TERM_EQUAL || term->op == TERM_AT_MOST) && !name_of(writer, term);
}

static void write_negated(Writer *writer, Term *term)
{
    if (term->op == TERM_NOT && !name_of(writer, term)) {
        write_term(writer, term->operands[0], LOOSEST);
    } else if (is_comparison(writer, term)) {
        write_comparison(writer, term, false);
    } else {
        text_add(&writer->text, "!");
        write_term(writer, term, PREFIX);
    }
}

/* What stands before the operands of a term that is written like a call. */
static const char *head_of(Arena *arena, const Term *term)
{
    switch (term->op) {
    case TERM_WRAP:
        if (term->min && term->min != -term->max - 1)
            return string_format(arena, "wrap[%s, %s]", wide_decimal(arena, term->min),
                                 wide_decimal(arena, term->max));
        return string_format(arena, "%sint%u", term->min ? "" : "u",
                             wide_bit_length(term->max - term->min));
    case TERM_CONSTRUCT:
        return term->constructor->name;
    case TERM_IS:
        return string_format(arena, "is[%s]", term->constructor->name);
    case TERM_APPLY:
        return term->function->name;
    case TERM_RETURNS:
        return string_format(arena, "returns[%s]", term->function->name);
    default:
        return operator_names[term->op];
    }
}

static Precedence precedence_of(const Writer *writer, const Term *term)
{
    switch (term->op) {
    case TERM_IF:
        return CONDITIONAL;
    case TERM_OR:
        return DISJUNCTION;
    case TERM_AND:
        return CONJUNCTION;
    case TERM_NOT:
        return is_comparison(writer, term->operands[0]) ? COMPARISON : PREFIX;
    case TERM_EQUAL:
    case TERM_AT_MOST:
        return COMPARISON;
    case TERM_ADD:
        return SUM;
    case TERM_MULTIPLY:
    case TERM_QUOTIENT:
    case TERM_REMAINDER:
        return PRODUCT;
    default:
        return term->op >= TERM_SHIFT_RIGHT && term->op <= TERM_BIT_XOR ? BITWISE : POSTFIX;
    }
}

static void write_postfix(Writer *writer, Term *term)
{
    Text *text = &writer->text;
    if (term->op == TERM_FIELD || term->op == TERM_ELEMENT)
        write_term(writer, term->operands[0], POSTFIX);
    if (term->op == TERM_FIELD) {
        text_format(text, ".%s", term->field->name);
    } else if (term->op == TERM_ELEMENT) {
        text_add(text, "[");
        write_term(writer, term->operands[1], LOOSEST);
        text_add(text, "]");
    } else if (term->op == TERM_CONSTANT && term->type->kind == TYPE_BOOL) {
        text_add(text, term->min ? "true" : "false");
    } else if (term->op == TERM_CONSTANT) {
        write_number(writer, term->min);
    } else if (term->op == TERM_VARIABLE) {
        text_add(text, term->name ? term->name : "_");
    } else if (term->op == TERM_BOUND) {
        text_format(text, "#%u", (unsigned)term->number);
    } else if (term_is_binder(term)) {
        write_binder(writer, operator_names[term->op], term, false);
    } else if (term->op == TERM_CONSTRUCT && !term->count) {
        text_add(text, term->constructor->name);
    } else {
        bool is_row = term->op == TERM_SEQUENCE;
        text_add(text,
                 is_row ? "{" : string_format(text->arena, "%s(", head_of(text->arena, term)));
        write_list(writer, term_operands(term), ", ", LOOSEST);
        text_add(text, is_row ? "}" : ")");
    }
}

static void write_operator(Writer *writer, Term *term, Precedence precedence)
{
    Text *text = &writer->text;
    if (precedence == POSTFIX) {
        write_postfix(writer, term);
    } else if (term->op == TERM_NOT) {
        write_negated(writer, term->operands[0]);
    } else if (precedence == COMPARISON) {
        write_comparison(writer, term, true);
    } else if (term->op == TERM_IF) {
        write_term(writer, term->operands[0], DISJUNCTION);
        text_add(text, " ? ");
        write_term(writer, term->operands[1], DISJUNCTION);
        text_add(text, " : ");
        write_term(writer, term->operands[2], CONDITIONAL);
    } else if (term->op == TERM_ADD ||
               (term->op == TERM_MULTIPLY && sum_at(term, 0).atom != term)) {
        write_sum(writer, term, sum_constant(term));
    } else {
        write_list(writer, term_operands(term),
                   string_format(text->arena, " %s ", operator_names[term->op]),
                   precedence <= CONJUNCTION ? BITWISE : PREFIX);
    }
}

static void write_term(Writer *writer, Term *term, Precedence least)
{
    const char *name = name_of(writer, term);
    if (name || writer->text.size >= LONGEST_NOTATION) {
        text_add(&writer->text, name ? name : "");
        return;
    }
    Precedence precedence = precedence_of(writer, term);
    text_add(&writer->text, precedence < least ? "(" : "");
    write_operator(writer, term, precedence);
    text_add(&writer->text, precedence < least ? ")" : "");
}

const char *term_notation_with(Arena *arena, const Term *term, const Map *names)
{
    Writer writer = {{.arena = arena}, names};
    write_term(&writer, (Term *)term, LOOSEST);
    text_add(&writer.text, writer.text.size < LONGEST_NOTATION ? "" : "...");
    return text_string(&writer.text);
}

const char *term_notation(Arena *arena, const Term *term)
{
    return term_notation_with(arena, term, NULL);
}
