/* Synthesis does not reach into loops, nor into memory that the generator fills. So holes there are
 * filled by trying likely code in each. */
#include <string.h>

#include "repair/c/construct.h"
#include "repair/c/proposals.h"
#include "repair/c/ranges.h"
#include "repair/c/unused.h"

/* One character of the spans of a member: from a range, or from an alphabet if there are several.
 */
static Phrase draw_character(Desk *desk, const Clues *clues, const char *member, PieceType type)
{
    const Page *page = desk->page;
    Text alphabet = {.arena = page->arena};
    Span only = {'a', 'z', member};
    size_t count = 0;
    EACH(span, clues->spans) {
        if (!string_equal(span->member, member) || span->high == 0 || !span_fits(*span, type))
            continue;
        only = (Span){span->low == 0 ? 1 : span->low, span->high, member};
        count++;
        for (Wide letter = wide_max(span->low, ' '); letter <= wide_min(span->high, '~'); letter++)
            text_format(&alphabet, "%c", (int)letter);
    }
    if (count < 2 || alphabet.size == 0)
        return draw_span(desk, only, type);
    Phrase index = draw_span(desk, (Span){0, (Wide)alphabet.size - 1, ""}, c_int());
    return phrase_atom(string_format(page->arena, "%s[%s]",
                                     c_string(page->arena, text_string(&alphabet)), index.text),
                       type);
}

/* `for (size_t i = 0; i < count; i++) array[i] = element;`, which has been written at `inner`. */
static void fill_elements(Desk *desk, Desk *inner, const char *array, Phrase count, Phrase element)
{
    const Page *page = desk->page;
    const char *index = desk_index(inner);
    lines_add(page, inner->before,
              string_format(page->arena, "%s[%s] = %s;", array, index, element.text));
    lines_add_loop(page, desk->before, "for",
                   string_format(page->arena, "%s %s = 0; %s < %s; %s++", count.type.name, index,
                                 index, count.text, index),
                   *inner->before);
}

/* A length, memory, a loop and a terminator go before the statement. */
static void propose_string(Proposer *proposer, Piece *hole, Span length)
{
    const Page *page = proposer->page;
    const PieceType size = {"size_t", true, 0, SIZE_MAX}, character = {"char", true, -128, 127};
    Desk desk = desk_at(page, hole);
    Phrase count = desk_declare(&desk, "length", draw_span(&desk, length, size), size);
    const char *name = desk_name(&desk, length.member[0] ? length.member : "text");
    allocate_memory(&desk, "char *", name, phrase_offset(page, count, 1).text);
    Desk inner = desk_within(&desk, &(Lines){0});
    fill_elements(&desk, &inner, name, count,
                  draw_character(&inner, proposer->clues, length.member, character));
    lines_add(page, desk.before, string_format(page->arena, "%s[%s] = '\\0';", name, count.text));
    insert_before(page, piece_statement(hole), *desk.before, desk.change);
    propose_phrase(proposer, RANK_BOUND, hole, phrase_atom(name, hole->type), *desk.change);
}

/* The integer type that a pointer of this spelling points to, among the arrays in `type`. It has
 * no name if there is none. */
static PieceType element_of(const Page *page, const Type *type, const char *pointer, int depth)
{
    enum { DEEPEST = 3 };
    PieceType found = {0};
    if (type->kind == TYPE_SEQUENCE && type->element->kind == TYPE_INTEGER) {
        found = c_type_of(page, type->element);
        return string_equal(pointer, string_format(page->arena, "%s *", found.name))
                   ? found
                   : (PieceType){0};
    }
    EACH(constructor, type->constructors)
        EACH(field, (*constructor)->fields)
            if (!found.name && depth < DEEPEST)
                found = element_of(page, (*field)->type, pointer, depth + 1);
    return found;
}

/* The count of the array, where the spec has `yields result.payload[result.length];` and the code
 * has a member or a variable `length` by now. It has no text if not. */
static Phrase count_of(const Page *page, const Piece *hole, const char *array)
{
    const char *spec = page_spec_text(page);
    const char *extent = strstr(spec, string_format(page->arena, "%s[", array));
    extent = extent ? strchr(extent, '[') : "";
    extent = string_slice(page->arena, extent, strcspn(extent, "]"));
    Pieces places = places_set_before(page, hole), variables = integers_in_scope(page, hole);
    EACH(place, places)
        if ((*place)->kind == PIECE_MEMBER && (*place)->type.is_integer &&
            count_word(extent, (*place)->name))
            return phrase_of_piece(page, *place);
    EACH(variable, variables)
        if (count_word(extent, (*variable)->name))
            return phrase_atom((*variable)->name, (*variable)->type);
    return (Phrase){0};
}

/* Memory and a loop go before the statement, for an array whose count has been drawn. */
static void propose_arrays(Proposer *proposer, Piece *hole)
{
    enum { MOST_RANGES = 3 };
    const Page *page = proposer->page;
    const char *member = piece_receiver(page, hole);
    PieceType element = element_of(page, page->spec->value->type, hole->type.name, 0);
    Phrase count = count_of(page, hole, member);
    if (!element.name || !count.text)
        return;
    Ranges ranges = likely_ranges(page, proposer->clues,
                                  (Destination){hole, names_of_value(page, hole), element});
    for (size_t i = 0; i <= ranges.count && i <= MOST_RANGES; i++) {
        Desk desk = desk_at(page, hole);
        const char *name = desk_name(&desk, member);
        Phrase size = phrase_as(page, count, (PieceType){"size_t", true, 0, SIZE_MAX});
        allocate_memory(&desk, hole->type.name, name,
                        element.max <= UINT8_MAX
                            ? size.text
                            : string_format(page->arena, "%s * sizeof *%s", size.text, name));
        Desk inner = desk_within(&desk, &(Lines){0});
        fill_elements(&desk, &inner, name, count,
                      i == 0 ? draw_any(&inner, element)
                             : draw_in_range(&inner, ranges.items[i - 1], element));
        insert_before(page, piece_statement(hole), *desk.before, desk.change);
        propose_phrase(proposer, RANK_BOUND, hole, phrase_atom(name, hole->type), *desk.change);
    }
}

/* Likeliest first. */
static Proposals code_for_hole(const Page *page, const Clues *clues, Piece *hole)
{
    Proposer proposer = {.page = page, .clues = clues};
    if (hole->type.is_integer && can_draw(page))
        proposer.made = draws_for_hole(page, clues, hole);
    if (!hole->type.is_integer && piece_is_always_run(hole) && can_draw(page) &&
        page->spec->state == SPEC_READY)
        propose_arrays(&proposer, hole);
    EACH(length, clues->lengths)
        if (string_equal(hole->type.name, "char *") && piece_is_always_run(hole) && can_draw(page))
            propose_string(&proposer, hole, *length);
    return proposer.made;
}

/* Adds each way to go on from `chosen` that takes, in all, `distance` steps down the holes' lists.
 */
static void combine(Arena *arena, const Proposals *lists, size_t count, size_t distance,
                    Proposal chosen, Proposals *all)
{
    enum { MOST_COMBINED = 200 };
    if (count == 0 && distance == 0)
        PUSH(arena, *all, chosen);
    for (size_t i = 0; count > 0 && i <= distance && i < lists->count && all->count < MOST_COMBINED;
         i++) {
        Proposal longer = {chosen.file, VECTOR_COPY(arena, chosen.change), chosen.cost};
        EACH(edit, lists->items[i].change)
            change_add(arena, &longer.change, *edit);
        combine(arena, lists + 1, count - 1, distance - i, longer, all);
    }
}

Proposals fill_holes(const Page *page, const Clues *clues, Pieces holes)
{
    enum { FARTHEST = 40 };
    Proposals *lists = NEW_ARRAY(page->arena, Proposals, holes.count), all = {0};
    for (size_t i = 0; i < holes.count; i++) {
        Piece *hole = holes.items[i];
        if ((lists[i] = code_for_hole(page_at(page, piece_function(hole)), clues, hole)).count == 0)
            return all;
    }
    for (unsigned distance = 0; distance < FARTHEST; distance++)
        combine(page->arena, lists, holes.count, distance,
                (Proposal){page->file->path, {0}, distance}, &all);
    return all;
}
