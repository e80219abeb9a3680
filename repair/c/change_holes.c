/* Synthesis does not reach into loops, nor into memory that the generator fills. So holes there are
 * filled by trying likely code in each. */
#include "repair/c/construct.h"
#include "repair/c/proposals.h"
#include "repair/c/ranges.h"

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

/* `for (size_t i = 0; i < count; i++) array[i] = an element;` */
static void fill_elements(Desk *desk, const char *array, Phrase count, const Clues *clues,
                          const char *member, PieceType element)
{
    const Page *page = desk->page;
    Lines body = {0};
    Desk inner = desk_within(desk, &body);
    const char *index = desk_index(&inner);
    const char *value = draw_character(&inner, clues, member, element).text;
    lines_add(page, &body, string_format(page->arena, "%s[%s] = %s;", array, index, value));
    lines_add_loop(page, desk->before, "for",
                   string_format(page->arena, "%s %s = 0; %s < %s; %s++", count.type.name, index,
                                 index, count.text, index),
                   body);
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
    fill_elements(&desk, name, count, proposer->clues, length.member, character);
    lines_add(page, desk.before, string_format(page->arena, "%s[%s] = '\\0';", name, count.text));
    insert_before(page, piece_statement(hole), *desk.before, desk.change);
    propose_phrase(proposer, RANK_BOUND, hole, phrase_atom(name, hole->type), *desk.change);
}

/* Likeliest first. */
static Proposals code_for_hole(const Page *page, const Clues *clues, Piece *hole)
{
    Proposer proposer = {.page = page, .clues = clues};
    if (hole->type.is_integer && can_draw(page))
        proposer.made = draws_for_hole(page, clues, hole);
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
