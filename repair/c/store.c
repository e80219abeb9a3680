#include "repair/c/store.h"

static const char *member_of(const Page *page, const char *place, const char *path)
{
    if (!path[0])
        return place;
    return place[0] == '*' ? string_format(page->arena, "%s->%s", place + 1, path)
                           : string_format(page->arena, "%s.%s", place, path);
}

static const char *element_of(const Page *page, const char *place, const char *index)
{
    return string_format(page->arena, place[0] == '*' ? "(%s)[%s]" : "%s[%s]", place, index);
}

static void assign(Desk *desk, const char *place, const char *value)
{
    lines_add(desk->page, desk->before, string_format(desk->page->arena, "%s = %s;", place, value));
}

Phrase sequence_size(Desk *desk, const Expression *sequence)
{
    if (sequence->kind == EXPRESSION_CONSTANT)
        return phrase_number(desk->page, (Wide)sequence->meaning->count, NULL);
    return phrase_offset(desk->page, express(desk, sequence->operands.items[0]),
                         sequence->kind == EXPRESSION_STRING);
}

static void store_constants(Desk *desk, const char *place, const Term *sequence)
{
    const Page *page = desk->page;
    const Type *type = sequence->type->element;
    const char *word = string_equal(type->name, "char") ? value_word(page->arena, sequence) : NULL;
    if (word && word[0]) {
        page_include(page, "string.h", desk->change);
        lines_add(
            page, desk->before,
            string_format(page->arena, "strcpy(%s, %s);", place, c_string(page->arena, word)));
        return;
    }
    for (size_t i = 0; i < sequence->count; i++)
        assign(desk, element_of(page, place, wide_decimal(page->arena, (Wide)i)),
               desk_number(desk, sequence->operands[i]->min, type->name).text);
}

static void store_in_loop(Desk *desk, const char *place, const Expression *sequence)
{
    const Page *page = desk->page;
    const Expression *element = sequence->operands.items[1];
    Phrase length = express(desk, sequence->operands.items[0]);
    Lines body = {0};
    Desk inner = desk_within(desk, &body);
    inner.sequence = place;
    inner.index = sequence->definition->name = desk_index(&inner);
    Holding holding = element->type->kind == TYPE_SEQUENCE ? HOLDING_ELEMENTS : HOLDING_VALUE;
    store_value(&inner, (Holder){element_of(page, place, inner.index), holding}, element,
                sequence->type->element);
    lines_add_loop(page, desk->before, "for",
                   string_format(page->arena, "%s %s = 0; %s < %s; %s++", length.type.name,
                                 inner.index, inner.index, length.text, inner.index),
                   body);
    if (sequence->kind == EXPRESSION_STRING)
        assign(desk, element_of(page, place, length.text),
               desk_number(desk, 0, sequence->type->element->name).text);
}

Phrase express_previous(Desk *desk, const Expression *previous)
{
    const Page *page = desk->page;
    const char *before =
        element_of(page, desk->sequence, string_format(page->arena, "%s - 1", desk->index));
    const char *text = string_format(page->arena, "%s > 0 ? %s : %s", desk->index, before,
                                     express(desk, previous->operands.items[0]).text);
    PieceType type = c_type_of(page, previous->type);
    return desk_declare(desk, "previous", (Phrase){text, TIGHTNESS_NONE, type, false, 0}, type);
}

static bool is_struct(const Expression *value)
{
    return value->kind == EXPRESSION_CONSTRUCT && value->constructor->origin;
}

bool has_array(const Page *page, const Expression *value)
{
    for (size_t i = 0; is_struct(value) && i < value->operands.count; i++)
        if (outline_member(page->unit, value->constructor->fields.items[i]).holding !=
                HOLDING_VALUE ||
            has_array(page, value->operands.items[i]))
            return true;
    return false;
}

static void store_members(Desk *desk, const char *place, const Expression *record, bool has_rest)
{
    for (size_t i = 0; is_struct(record) && i < record->operands.count; i++) {
        const Field *field = record->constructor->fields.items[i];
        Holder member = outline_member(desk->page->unit, field);
        member.path = member_of(desk->page, place, member.path);
        if (!has_rest || member.holding != HOLDING_VALUE)
            store_value(desk, member, record->operands.items[i], field->type);
        else
            store_members(desk, member.path, record->operands.items[i], true);
    }
}

void store_arrays(Desk *desk, const char *place, const Expression *record)
{
    store_members(desk, place, record, true);
}

/* Whether one compound literal sets just the members that are part of the value. */
static bool is_all_numbers(const Page *page, const Expression *record)
{
    EACH(member, record->operands)
        if ((*member)->kind != EXPRESSION_CONSTANT || (*member)->type->kind == TYPE_SEQUENCE)
            return false;
    return record->operands.count > 1 &&
           outline_members(page->unit, record->type->name).count == record->operands.count;
}

void store_value(Desk *desk, Holder place, const Expression *value, const Type *type)
{
    bool is_made_here = value->kind == EXPRESSION_SEQUENCE || value->kind == EXPRESSION_STRING;
    if (place.holding != HOLDING_VALUE && is_made_here)
        store_in_loop(desk, place.path, value);
    else if (place.holding != HOLDING_VALUE && value->kind == EXPRESSION_CONSTANT)
        store_constants(desk, place.path, value->meaning);
    else if (is_struct(value) && outline_is_plain(value->constructor) &&
             !is_all_numbers(desk->page, value))
        store_members(desk, place.path, value, false);
    else
        assign(desk, place.path, express_as(desk, value, type).text);
}
