/* Constants, string literals and compound literals. */
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "c/lower/machine/links.h"
#include "c/lower/source/floats.h"
#include "c/print/printer.h"

static bool is_printable(Wide character)
{
    return character >= ' ' && character <= '~';
}

/* An octal escape has three digits, so that no digit after it can join it. */
static void add_character(Text *text, Wide character, char quote)
{
    static const char plain[] = "\a\b\t\n\v\f\r\\";
    static const char escaped[] = "abtnvfr\\";
    unsigned char byte = (unsigned char)character;
    const char *special = byte ? strchr(plain, byte) : NULL;
    bool starts_trigraph = byte == '?' && text->size && text->bytes[text->size - 1] == '?';
    if (special)
        text_format(text, "\\%c", escaped[special - plain]);
    else if (byte == (unsigned char)quote || starts_trigraph)
        text_format(text, "\\%c", byte);
    else
        text_format(text, is_printable(byte) ? "%c" : "\\%03o", byte);
}

static Code write_number(Printer *printer, Wide value)
{
    if (value < INT64_MIN || value > UINT64_MAX)
        return code_failure(printer);
    if (value == INT64_MIN)
        return code_new(printer, BINDS_SUM, "%s - 1", wide_decimal(printer->arena, value + 1));
    return code_new(printer, value < 0 ? BINDS_PREFIX : BINDS_POSTFIX, "%s%s",
                    wide_decimal(printer->arena, value), value > INT64_MAX ? "u" : "");
}

/* The shortest decimal that reads back as the same number. */
static Code write_float(Printer *printer, Wide key, const CType *type)
{
    double number = float_of_key(type, key);
    if (!isfinite(number))
        return code_new(printer, BINDS_POSTFIX, "(%s.0 / 0.0)",
                        isnan(number) ? "0"
                        : key < 0     ? "-1"
                                      : "1");
    bool is_single = type->size == sizeof(float);
    for (int digits = FLT_DIG;; digits++) {
        const char *text = string_format(printer->arena, "%.*g", digits, number);
        if (float_key(type, is_single ? (double)strtof(text, NULL) : strtod(text, NULL)) == key)
            return code_new(printer, key < 0 ? BINDS_PREFIX : BINDS_POSTFIX, "%s%s%s", text,
                            strpbrk(text, ".e") ? "" : ".0", is_single ? "f" : "");
    }
}

Code write_constant(Printer *printer, Wide value, const Shape *shape)
{
    if (!shape || shape->kind != SHAPE_SCALAR)
        return write_number(printer, value);
    const CType *type = shape->ctype;
    if (ctype_is_float(type))
        return write_float(printer, value, type);
    EACH(enumerator, type->enumerators)
        if (enumerator->value == value)
            return write_name(printer, enumerator->name);
    if (type->kind == CTYPE_BOOL && printer->has_booleans && (value == 0 || value == 1))
        return write_name(printer, value ? "true" : "false");
    if (!string_equal(type->name, "char") ||
        !(is_printable(value) || value == '\n' || value == '\t'))
        return write_number(printer, value);

    Text text = {.arena = printer->arena};
    add_character(&text, value, '\'');
    return code_new(printer, BINDS_POSTFIX, "'%s'", text_string(&text));
}

/* The string literal for a sequence, or NULL if it is no string of characters. */
static const char *string_literal(Printer *printer, const Term *sequence, const Shape *shape)
{
    if (!is_string_shape(shape) || !shape->element->ctype->is_character || !sequence->is_value ||
        !sequence->count || !term_is_constant(sequence->operands[sequence->count - 1], 0))
        return NULL;
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i + 1 < sequence->count; i++)
        add_character(&text, sequence->operands[i]->min, '"');
    return string_format(printer->arena, "\"%s\"", text_string(&text));
}

/* `declarator` with the type `name`, as in `int rows[][3]`. */
static const char *declare(Arena *arena, const char *name, const char *declarator)
{
    const char *brackets = name + strcspn(name, "[");
    if (strchr(name, '('))
        return string_format(arena, "__typeof__(%s) %s", name, declarator);
    const char *space = *declarator == '[' || brackets[-1] == '*' || !*declarator ? "" : " ";
    return string_format(arena, "%.*s%s%s%s", (int)(brackets - name), name, space, declarator,
                         brackets);
}

static const char *write_initializer(Printer *printer, Term *term, const Shape *shape);

static const char *braced(Printer *printer, Strings items)
{
    return string_format(printer->arena, "{%s}",
                         items.count ? string_join(printer->arena, items, ", ") : "0");
}

static const char *write_elements(Printer *printer, Term *sequence, const Shape *shape)
{
    Strings items = {0};
    for (size_t i = 0; i < sequence->count; i++)
        PUSH(printer->arena, items,
             write_initializer(printer, sequence->operands[i], shape->element));
    return braced(printer, items);
}

static const char *designator(Printer *printer, const char *outer, const Member *member)
{
    return *member->name ? string_format(printer->arena, "%s.%s", outer, member->name) : outer;
}

static void add_members(Printer *printer, Strings *items, const char *outer, Term *record);

/* An anonymous member has no designator, so its own members stand in its place. */
static void add_member(Printer *printer, Strings *items, const char *outer, const Member *member,
                       Term *value, const Shape *shape)
{
    if (shape->kind == SHAPE_ARRAY && value->op == TERM_SEQUENCE && !value->count)
        return;
    if (*member->name)
        PUSH(printer->arena, *items,
             string_format(printer->arena, "%s = %s", designator(printer, outer, member),
                           write_initializer(printer, value, shape)));
    else if (value->op == TERM_CONSTRUCT)
        add_members(printer, items, outer, value);
    else
        code_failure(printer);
}

/* No literal can point into itself, so a comment counts the objects in the order of the text. A
 * wrong link is shown as NULL, or where NULL is right as one to the node itself. */
static const char *write_link(Printer *printer, Term *is_linked, size_t node, size_t owner)
{
    size_t target = term_is_true(is_linked) ? owner : owner ? 0 : node;
    if (!is_linked->is_value || (!node && term_is_false(is_linked)))
        return code_failure(printer).text;
    return target ? string_format(printer->arena, "0 /* points back to object %zu */", target)
                  : printer->null;
}

static void add_members(Printer *printer, Strings *items, const char *outer, Term *record)
{
    const Shape *shape = record->type->origin;
    const Variant *variant = record->constructor->origin;
    size_t node = printer->node, owner = printer->owner;
    EACH(each, shape->ctype->members) {
        const Member *member = *each;
        const Field *field = variant->fields[member->index];
        printer->node = 0;
        printer->owner = is_owning(shape, member) ? node : 0;
        if (shape->members[member->index]->kind == SHAPE_LINK)
            PUSH(printer->arena, *items,
                 string_format(printer->arena, "%s = %s", designator(printer, outer, member),
                               write_link(printer, record->operands[field->index], node, owner)));
        else if (member == shape->tag && variant->has_tag)
            add_member(printer, items, outer, member, term_integer(printer->terms, variant->tag),
                       &(Shape){.kind = SHAPE_SCALAR, .ctype = member->type});
        else if (field && member == shape->alternatives)
            add_member(printer, items, designator(printer, outer, member), variant->choice,
                       record->operands[field->index], variant->choice_shape);
        else if (field)
            add_member(printer, items, outer, member, record->operands[field->index],
                       shape->members[member->index]);
    }
    printer->node = printer->owner = 0;
}

static const char *write_initializer(Printer *printer, Term *term, const Shape *shape)
{
    if (shape->kind == SHAPE_RECORD && term->op == TERM_CONSTRUCT) {
        Strings items = {0};
        add_members(printer, &items, "", term);
        return braced(printer, items);
    }
    if (shape->kind != SHAPE_ARRAY)
        return write_term(printer, term, shape).text;
    if (term->op != TERM_SEQUENCE)
        return code_failure(printer).text;
    const char *string = string_literal(printer, term, shape);
    return string ? string : write_elements(printer, term, shape);
}

/* The definition of a struct like `type` whose flexible array, if any, has `length` elements. */
static const char *twin_of(Arena *arena, const CType *type, size_t length)
{
    Text text = {.arena = arena};
    text_add(&text, type->kind == CTYPE_UNION ? "union { " : "struct { ");
    EACH(each, type->members) {
        const Member *member = *each;
        int width = (int)member->bit_width;
        if (member == ctype_flexible_member(type))
            text_add(&text, declare(arena, member->type->target->name,
                                    string_format(arena, "%s[%zu]", member->name, length)));
        else if (ctype_is_record(member->type) &&
                 (!*member->name || strchr(member->type_name, '(')))
            text_format(&text, "%s %s", twin_of(arena, member->type, 0), member->name);
        else
            text_add(&text, declare(arena, member->type_name, member->name));
        text_add(&text, !width ? "; " : string_format(arena, " : %d; ", width));
    }
    text_add(&text, "}");
    return text_string(&text);
}

static size_t flexible_length(const Term *record, const Shape *shape)
{
    const Member *member = shape->kind == SHAPE_RECORD ? ctype_flexible_member(shape->ctype) : NULL;
    if (!member || record->op != TERM_CONSTRUCT)
        return 0;
    const Field *field = ((const Variant *)record->constructor->origin)->fields[member->index];
    return field ? record->operands[field->index]->count : 0;
}

/* A compound literal cannot fill a flexible array, so one of a struct with the same layout does. */
static Code write_address(Printer *printer, Term *term, const Shape *shape)
{
    const char *name = shape->ctype->name;
    printer->node = ++printer->objects;
    const char *initializer = write_initializer(printer, term, shape);
    size_t length = flexible_length(term, shape);
    if (length)
        return code_new(printer, BINDS_PREFIX, "(%s *)&(%s)%s", name,
                        twin_of(printer->arena, shape->ctype, length), initializer);
    if (shape->kind == SHAPE_RECORD && term->op != TERM_CONSTRUCT)
        return code_new(printer, BINDS_POSTFIX, "(%s[]){%s}", name, initializer);
    return code_new(printer, BINDS_PREFIX, *initializer == '{' ? "&(%s)%s" : "&(%s){%s}", name,
                    initializer);
}

static Code write_sequence(Printer *printer, Term *sequence, const Shape *shape)
{
    const char *element = shape->element->ctype->name;
    const char *string = string_literal(printer, sequence, shape);
    if (string && string_equal(element, "char"))
        return write_name(printer, string);
    if (string)
        return code_new(printer, BINDS_PREFIX, "(%s *)%s", element, string);
    if (!sequence->count)
        return code_new(printer, BINDS_POSTFIX, "(%s){}", declare(printer->arena, element, "[0]"));
    return code_new(printer, BINDS_POSTFIX, "(%s)%s", declare(printer->arena, element, "[]"),
                    write_elements(printer, sequence, shape));
}

Code write_literal(Printer *printer, Term *term, const Shape *shape)
{
    if (term->op == TERM_CONSTANT && term->type->kind == TYPE_BOOL && printer->has_booleans)
        return write_name(printer, term->min ? "true" : "false");
    if (term->op == TERM_CONSTANT)
        return write_constant(printer, term->min, shape);
    if (term->op == TERM_SEQUENCE && shape && shape->element)
        return write_sequence(printer, term, shape);

    shape = term->op == TERM_CONSTRUCT ? term->type->origin : NULL;
    if (!shape)
        return code_failure(printer);
    if (term->constructor == shape->null)
        return (Code){.text = printer->null, .binds = BINDS_PREFIX};
    if (shape->kind == SHAPE_POINTER)
        return write_address(printer, term->operands[0], shape->element);
    if (flexible_length(term, shape))
        return code_new(printer, BINDS_PREFIX, "*%s", write_address(printer, term, shape).text);
    return code_new(printer, BINDS_POSTFIX, "(%s)%s", shape->ctype->name,
                    write_initializer(printer, term, shape));
}
