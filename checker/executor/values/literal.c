/* Data as C: constants, string literals and compound literals. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "executor/symbolic/operator.h"
#include "executor/values/scene.h"

static void write_expression(Text *text, const Datum *datum);
static void write_initializer(Text *text, const Datum *datum);

/* An octal escape has three digits, so that no digit after it can join it. */
static void write_byte(Text *text, unsigned char byte, char quote)
{
    if (byte == '\n' || byte == '\t')
        text_add(text, byte == '\n' ? "\\n" : "\\t");
    else if (byte == (unsigned char)quote || byte == '\\' ||
             (byte == '?' && text->bytes[text->size - 1] == '?'))
        text_format(text, "\\%c", byte);
    else
        text_format(text, byte >= ' ' && byte <= '~' ? "%c" : "\\%03o", byte);
}

/* The shortest decimal that reads back as the same number. */
static void write_float(Text *text, const Datum *datum)
{
    bool is_single = datum->width < WORD_WIDTH;
    double number =
        rank_number(bits_apply(OP_RANK, datum->width, datum->width, datum->bits, 0), datum->width);
    if (!isfinite(number)) {
        text_add(text, isnan(number) ? "(0.0 / 0.0)" : number < 0 ? "(-1.0 / 0.0)" : "(1.0 / 0.0)");
        return;
    }
    const char *digits = NULL;
    for (int precision = 6;
         !digits || (is_single ? strtof(digits, NULL) : strtod(digits, NULL)) != number;
         precision++)
        digits = string_format(text->arena, "%.*g", precision, number);
    text_format(text, "%s%s%s", digits, strpbrk(digits, ".e") ? "" : ".0", is_single ? "f" : "");
}

/* One enumerator, or those flags that make up the value. */
static const char *enumerators_for(Arena *arena, const DataType *type, Wide value)
{
    Strings names = {0};
    Wide named = 0;
    EACH(enumerator, type->enumerators) {
        if (enumerator->value == value)
            return enumerator->name;
        if (type->is_flags && enumerator->value & ~named && !(enumerator->value & ~value)) {
            PUSH(arena, names, enumerator->name);
            named |= enumerator->value;
        }
    }
    return names.count && named == value ? string_join(arena, names, " | ") : NULL;
}

static void write_integer(Text *text, const Datum *datum)
{
    Wide value = datum_integer(datum);
    const char *name = enumerators_for(text->arena, datum->type, value);
    if (name) {
        text_add(text, name);
    } else if (string_equal(datum->type->name, "char") && value >= ' ' && value <= '~') {
        text_add(text, "'");
        write_byte(text, (unsigned char)value, '\'');
        text_add(text, "'");
    } else if (datum->width > WORD_WIDTH && datum->bits >> WORD_WIDTH) {
        text_format(text, "(%s)((unsigned __int128)%lluu << 64 | %lluu)", datum->type->name,
                    (unsigned long long)(datum->bits >> WORD_WIDTH),
                    (unsigned long long)datum->bits);
    } else if (value == INT64_MIN) {
        text_format(text, "%s - 1", wide_decimal(text->arena, value + 1));
    } else {
        text_format(text, "%s%s", wide_decimal(text->arena, value), value > INT64_MAX ? "u" : "");
    }
}

static bool is_text(const Datum *datum)
{
    return datum->kind == DATUM_LIST && datum->type->extent.is_string &&
           datum->type->element->is_character;
}

static void write_members(Text *text, const Datum *record, const char **separator)
{
    for (size_t i = 0; i < record->parts.count; i++) {
        const Datum *part = record->parts.items[i];
        const char *name = record->type->members.items[i].name;
        if (!part ||
            (part->kind == DATUM_LIST && !part->parts.count && part->type->kind == DATA_ARRAY))
            continue;
        if (!*name) {
            write_members(text, part, separator);
            continue;
        }
        text_format(text, "%s.%s = ", *separator, name);
        write_initializer(text, part);
        *separator = ", ";
    }
}

static void write_contents(Text *text, const Datum *datum)
{
    const char *separator = "";
    text_add(text, is_text(datum) ? "\"" : "{");
    if (datum->kind == DATUM_RECORD)
        write_members(text, datum, &separator);
    for (size_t i = 0; is_text(datum) && i + 1 < datum->parts.count; i++)
        write_byte(text, (unsigned char)datum->parts.items[i]->bits, '"');
    for (size_t i = 0; datum->kind == DATUM_LIST && !is_text(datum) && i < datum->parts.count;
         i++) {
        text_add(text, separator);
        write_initializer(text, datum->parts.items[i]);
        separator = ", ";
    }
    text_add(text, is_text(datum) ? "\"" : *separator ? "}" : "0}");
}

static void write_initializer(Text *text, const Datum *datum)
{
    if (!datum)
        text_add(text, "0");
    else if (datum->kind == DATUM_RECORD || datum->type->kind == DATA_ARRAY)
        write_contents(text, datum);
    else
        write_expression(text, datum);
}

static void write_array(Text *text, const Datum *list)
{
    const char *element = list->type->element->name;
    if (is_text(list) && !string_equal(element, "char"))
        text_format(text, "(%s *)", element);
    else if (!is_text(list))
        text_format(text, strpbrk(element, "([") ? "(__typeof__(%s)[%s])" : "(%s[%s])", element,
                    list->parts.count ? "" : "0");
    if (list->parts.count)
        write_contents(text, list);
    else
        text_add(text, "{}");
}

/* A compound literal cannot fill a flexible array, so one of a struct with the same layout does. */
static void write_box_type(Text *text, const Datum *box)
{
    const DataType *type = box->type->element;
    const Datum *record = box->parts.items[0];
    const DataMember *tail = flexible_member(type);
    const Datum *rest = tail ? record->parts.items[record->parts.count - 1] : NULL;
    if (!rest || !rest->parts.count) {
        text_format(text, "&(%s)", type->name);
        return;
    }
    text_format(text, "(%s *)&(struct {", type->name);
    EACH(member, type->members) {
        const char *name = member == tail ? tail->type->element->name : member->type->name;
        text_format(text, strpbrk(name, "([") ? " __typeof__(%s) %s" : " %s %s", name,
                    member->name);
        if (member == tail || member->bit_width)
            text_format(text, member == tail ? "[%zu]" : " : %zu",
                        member == tail ? rest->parts.count : member->bit_width);
        text_add(text, ";");
    }
    text_add(text, " })");
}

static void write_expression(Text *text, const Datum *datum)
{
    switch (datum->kind) {
    case DATUM_SCALAR:
        (datum->type->kind == DATA_FLOAT ? write_float : write_integer)(text, datum);
        break;
    case DATUM_RECORD:
        text_format(text, "(%s)", datum->type->name);
        write_contents(text, datum);
        break;
    case DATUM_LIST:
        write_array(text, datum);
        break;
    case DATUM_BOX: {
        const Datum *target = datum->parts.items[0];
        bool has_braces =
            target && (target->kind == DATUM_RECORD || target->type->kind == DATA_ARRAY);
        write_box_type(text, datum);
        text_add(text, has_braces ? "" : "{");
        write_initializer(text, target);
        text_add(text, has_braces ? "" : "}");
        break;
    }
    case DATUM_BACK:
        text_format(text, "0 /* points back to object %zu */", (size_t)datum->bits + 1);
        break;
    case DATUM_NULL:
        text_add(text, "NULL");
        break;
    case DATUM_OPEN:
        text_add(text, "0 /* any but NULL */");
        break;
    }
}

const char *datum_literal(Arena *arena, const Datum *datum, bool as_object)
{
    Text text = {.arena = arena};
    bool is_inside = as_object && datum->kind == DATUM_BOX && datum->parts.items[0];
    write_expression(&text, is_inside ? datum->parts.items[0] : datum);
    return text_string(&text);
}
