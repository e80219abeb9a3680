/* Rules that add what is missing to an alphabet or a table. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "repair/c/numbers.h"
#include "repair/c/ranges.h"

static bool are_alike(int a, int b)
{
    return (islower(a) && islower(b)) || (isupper(a) && isupper(b)) || (isdigit(a) && isdigit(b));
}

/* The literal with a character beside its neighbour in the alphabet, or else at the end. */
static const char *with_character(Arena *arena, const char *literal, int character)
{
    const char *before =
        are_alike(character - 1, character) ? strchr(literal, character - 1) : NULL;
    const char *after = are_alike(character + 1, character) ? strchr(literal, character + 1) : NULL;
    const char *at = before ? before + 1 : after ? after : literal + strlen(literal) - 1;
    return string_format(arena, "%.*s%s%c%s", (int)(at - literal), literal,
                         strchr("\"\\", character) ? "\\" : "", character, at);
}

/* The number of entries, without the terminator of a string. */
static Wide entries_of(const Piece *table)
{
    const char *bracket = strrchr(table->type.name, '[');
    return table->kind == PIECE_LIST ? (Wide)table->children.count
           : bracket                 ? strtol(bracket + 1, NULL, 10) - 1
                                     : 0;
}

static bool indexes(const Piece *element, const Piece *table)
{
    const Piece *base = element->kind == PIECE_ELEMENT ? piece_child(element, 0) : NULL;
    return base == table ||
           (base && table->parent->kind == PIECE_VARIABLE && base->kind == PIECE_NAME &&
            string_equal(base->name, table->parent->name));
}

static void add_to_number(const Page *page, const Piece *number, size_t added, Change *change)
{
    change_add(page->arena, change,
               phrase_replacing(page, number,
                                constant_like(page, number, number->value + (Wide)added, NULL)));
}

/* A number that states the table's size grows with it: in its declaration, and in an index. */
static void propose_grown(Proposer *proposer, const Piece *table, Edit edit, size_t added)
{
    const Page *page = proposer->page;
    Change change = {0};
    PUSH(page->arena, change, edit);
    const Piece *size =
        table->parent->kind == PIECE_VARIABLE ? piece_child(table->parent, 0) : NULL;
    if (size && size->kind == PIECE_NUMBER)
        add_to_number(page, size, added, &change);
    Pieces pieces = page_pieces(page);
    EACH(element, pieces) {
        Pieces inside = indexes(*element, table) && (*element)->file == table->file
                            ? piece_all(page->arena, piece_last_child(*element))
                            : (Pieces){0};
        EACH(number, inside)
            if ((*number)->kind == PIECE_NUMBER && (*number)->value > 1 &&
                ((*number)->value == entries_of(table) ||
                 (*number)->value == entries_of(table) - 1))
                add_to_number(page, *number, added, &change);
    }
    propose_change(proposer, RANK_TABLE, change);
}

static const char *with_span(Arena *arena, const char *literal, Span span)
{
    for (Wide character = wide_max(span.low, ' '); character <= wide_min(span.high, '~');
         character++)
        if (character == '"' ? !strstr(literal, "\\\"") : !strchr(literal, (int)character))
            literal = with_character(arena, literal, (int)character);
    return literal;
}

static size_t count_characters(const char *literal)
{
    size_t count = 0;
    for (; *literal; literal += 1 + (*literal == '\\'))
        count++;
    return count;
}

static void propose_string(Proposer *proposer, const Piece *piece, const char *longer)
{
    size_t added = count_characters(longer) - count_characters(page_text(proposer->page, piece));
    if (added > 0)
        propose_grown(proposer, piece, (Edit){piece->start, piece->end, longer}, added);
}

/* All the characters that the spec allows, then each span of them, then each that is missing. */
static void extend_string(Proposer *proposer, const Piece *piece)
{
    Arena *arena = proposer->page->arena;
    const char *old = page_text(proposer->page, piece), *all = old;
    EACH(span, proposer->clues->spans)
        all = with_span(arena, all, *span);
    propose_string(proposer, piece, all);
    EACH(span, proposer->clues->spans)
        if (span_holds_missing(proposer->clues, *span))
            propose_string(proposer, piece, with_span(arena, old, *span));
    EACH(missing, proposer->clues->missing)
        propose_string(proposer, piece, with_span(arena, old, (Span){*missing, *missing, ""}));
}

/* What stands between the last two entries, unless that has a comment. */
static const char *separator_of(const Page *page, const Piece *list)
{
    const Piece *last = piece_last_child(list),
                *before = piece_child(list, list->children.count - 2);
    const char *between = before ? page_slice(page, before->end, last->start) : "/";
    return strchr(between, '/') ? ", " : between;
}

static void extend_words(Proposer *proposer, const Piece *list)
{
    const Page *page = proposer->page;
    const Piece *last = piece_last_child(list);
    EACH(word, proposer->clues->words)
        propose_grown(proposer, list,
                      (Edit){last->end, last->end,
                             string_format(page->arena, "%s%s", separator_of(page, list),
                                           c_string(page->arena, *word))},
                      1);
}

static bool has_value(const Piece *list, Wide value)
{
    EACH(item, list->children)
        if ((*item)->value == value)
            return true;
    return false;
}

/* A sorted table stays sorted. */
static void extend_list(Proposer *proposer, const Piece *list)
{
    const Page *page = proposer->page;
    EACH(item, list->children)
        if (!(*item)->is_constant)
            return;
    EACH(missing, proposer->clues->missing) {
        if (has_value(list, *missing) || list->children.count < 2)
            continue;
        const Piece *first = piece_child(list, 0), *before = NULL;
        const char *text = wide_decimal(page->arena, *missing);
        EACH(name, first->siblings)
            text = name->value == *missing ? name->name : text;
        EACH(item, list->children)
            before = (*item)->value < *missing ? *item : before;
        Edit edit =
            before ? (Edit){before->end, before->end,
                            string_format(page->arena, "%s%s", separator_of(page, list), text)}
                   : (Edit){first->start, first->start,
                            string_format(page->arena, "%s%s", text, separator_of(page, list))};
        propose_grown(proposer, list, edit, 1);
    }
}

/* The forms in which the code can say how many entries the array or string `base` has. */
static Phrases lengths_of(const Page *page, const Piece *base, Change *change)
{
    static const char *const macros[] = {"ARRAY_SIZE", "ARRAY_LEN", "ARRAY_LENGTH", "COUNT_OF",
                                         "G_N_ELEMENTS"};
    const PieceType size = {"size_t", true, 0, SIZE_MAX};
    const char *name = page_text(page, base), *bracket = strchr(base->type.name, '[');
    Wide count = bracket ? strtol(bracket + 1, NULL, 10) : 0;
    Phrases lengths = {0};
    if (string_equal(base->type.name, "char *")) {
        page_include(page, "string.h", change);
        PUSH(page->arena, lengths,
             phrase_atom(string_format(page->arena, "strlen(%s)", name), size));
    }
    if (count == 0)
        return lengths;
    NamedNumbers counts = outline_counts_of(page->unit, count);
    EACH(known, counts)
        PUSH(page->arena, lengths, phrase_named(*known));
    for (size_t i = 0; i < COUNT_OF(macros); i++)
        if (page_mentions(page, macros[i]))
            PUSH(page->arena, lengths,
                 phrase_atom(string_format(page->arena, "%s(%s)", macros[i], name), size));
    Phrase all = {string_format(page->arena, "sizeof %s", name), TIGHTNESS_PREFIX, size, true,
                  count};
    Phrase one = {string_format(page->arena, "sizeof *%s", name), TIGHTNESS_PREFIX, size, true, 1};
    Phrase length = string_starts_with(base->type.name, "char[")
                        ? phrase_offset(page, all, -1)
                        : phrase_binary(page, all, "/", one);
    length.is_number = false;
    length.type = size;
    PUSH(page->arena, lengths, length);
    return lengths;
}

/* An index that is drawn goes over the whole table, and follows its length from then on. */
static void cover_table(Proposer *proposer, const Piece *element)
{
    const Page *page = proposer->page;
    const Piece *base = piece_child(element, 0), *index = piece_last_child(element);
    if (index->declaration && index->declaration->children.count)
        index = piece_last_child(index->declaration);
    if (piece_count_draws(page, index) != 1 || piece_is_written(element) ||
        base->kind == PIECE_STRING)
        return;
    Change includes = {0};
    Phrases lengths = lengths_of(page, base, &includes);
    const Piece *bound = piece_last_child(piece_without_wrapping(index));
    EACH(length, lengths) {
        Phrase last = phrase_offset(page, *length, -1);
        if (bound &&
            bound_draw_at(proposer, RANK_TABLE, piece_without_parentheses(bound), last, includes))
            continue;
        Desk desk = desk_at(page, index);
        *desk.change = VECTOR_COPY(page->arena, includes);
        Phrase draw = draw_range(&desk, phrase_number(page, 0, NULL), last, length->type);
        if (can_draw(page) && desk.before->lines.count == 0)
            propose_phrase(proposer, RANK_TABLE, index, draw, *desk.change);
    }
}

void change_tables(Proposer *proposer, Piece *piece)
{
    if (piece->kind == PIECE_ELEMENT)
        cover_table(proposer, piece);
    if (piece->kind == PIECE_STRING && piece->parent->kind != PIECE_LIST)
        extend_string(proposer, piece);
    if (piece->kind != PIECE_LIST || !string_ends_with(piece->type.name, "]") ||
        !piece->children.count)
        return;
    if (piece_last_child(piece)->kind == PIECE_STRING)
        extend_words(proposer, piece);
    else
        extend_list(proposer, piece);
}
