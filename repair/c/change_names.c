/* Rules that put another name in the place of one: a variable, a member, a function or a type. */
#include <string.h>

#include "repair/c/proposals.h"

static bool are_alike(PieceType a, PieceType b)
{
    return string_equal(a.name, b.name);
}

/* A variable that nothing reads is the likeliest to have been meant, but not in the place of one
 * that has the name of its receiver, as the first `x` of `(struct point){x, x}` has. */
static void use_other_variable(Proposer *proposer, const Piece *place)
{
    const Page *page = proposer->page;
    Pieces variables = variables_in_scope(page, place);
    PieceType wanted = wanted_type(page, place);
    EACH(variable, variables) {
        PieceType type = (*variable)->type;
        bool is_fitting = are_alike(type, place->type) || are_alike(type, wanted);
        bool is_unused = !piece_is_written(place) && !is_read(page, *variable) &&
                         !string_equal(piece_receiver(page, place), place->name);
        if (is_fitting ||
            (type.is_integer && place->type.is_integer && type.max > 1 && place->type.max > 1))
            propose_phrase(proposer,
                           is_unused                                ? RANK_OVERSIGHT
                           : is_fitting && !piece_is_written(place) ? RANK_OTHER_NAME
                                                                    : RANK_CHOICE,
                           place, phrase_atom((*variable)->name, type), (Change){0});
    }
}

/* So is a member that nothing sets. */
static void use_other_member(Proposer *proposer, const Piece *member)
{
    enum { MOST_FELLOWS = 8 };
    const Page *page = proposer->page;
    bool is_written = piece_is_written(member);
    bool is_measured = string_starts_with(page_text(page, member->parent), "sizeof");
    EACH(fellow, member->fellows) {
        bool is_unset = is_written && !sets_member(page, member, fellow->name);
        bool are_numbers = fellow->type.is_integer && member->type.is_integer;
        if ((!are_alike(fellow->type, member->type) && !is_measured &&
             !(is_unset && are_numbers)) ||
            (member->fellows.count > MOST_FELLOWS &&
             strings_contain(proposer->clues->innocent, fellow->name)))
            continue;
        unsigned surcharge = proposer->surcharge;
        proposer->surcharge = is_unset ? 0 : surcharge;
        propose_text(proposer,
                     is_unset     ? RANK_OVERSIGHT
                     : is_written ? RANK_CHOICE
                                  : RANK_OTHER_NAME,
                     member->end - strlen(member->name), member->end, fellow->name);
        proposer->surcharge = surcharge;
    }
}

static size_t count_initializers(const Piece *list, const char *member)
{
    size_t count = 0;
    EACH(item, list->children)
        count += string_equal((*item)->member, member);
    return count;
}

/* One designator of `{.high = a, .high = b}` is meant for a member that has none. */
static void use_other_designator(Proposer *proposer, const Piece *item)
{
    const Page *page = proposer->page;
    const Piece *list = item->parent;
    size_t index = piece_index(item);
    size_t from = index > 0 ? piece_child(list, index - 1)->end : list->start;
    const char *text = page_slice(page, from, item->end);
    const char *found = strstr(text, string_format(page->arena, ".%s", item->member));
    if (!found || count_initializers(list, item->member) < 2)
        return;
    size_t start = from + (size_t)(found - text) + 1;
    unsigned surcharge = proposer->surcharge;
    proposer->surcharge = 0;
    EACH(fellow, list->fellows)
        if (count_initializers(list, fellow->name) == 0)
            propose_text(proposer, RANK_OVERSIGHT, start, start + strlen(item->member),
                         fellow->name);
    proposer->surcharge = surcharge;
}

static void use_other_function(Proposer *proposer, const Piece *callee)
{
    Strings others = outline_functions_like(proposer->page->unit, callee->name);
    EACH(other, others)
        propose_text(proposer, RANK_FORMULA, callee->start, callee->end, *other);
}

static void swap_with_previous(Proposer *proposer, const Piece *argument)
{
    const Page *page = proposer->page;
    const Piece *previous = piece_child(argument->parent, piece_index(argument) - 1);
    if (!are_alike(previous->type, argument->type) || piece_is_draw(page, argument->parent))
        return;
    Change change = {0};
    PUSH(page->arena, change, (Edit){previous->start, previous->end, page_text(page, argument)});
    PUSH(page->arena, change, (Edit){argument->start, argument->end, page_text(page, previous)});
    propose_change(proposer, RANK_FORMULA, change);
}

static void propose_type(Proposer *proposer, const Piece *piece, PieceType type)
{
    const Page *page = proposer->page;
    const char *head = page_slice(page, piece->start, piece_last_child(piece)->start);
    const char *old = strstr(head, piece->type.name);
    if (old && type.is_integer && !span_fits((Span){type.min, type.max, ""}, piece->type)) {
        size_t start = piece->start + (size_t)(old - head);
        propose_text(proposer, RANK_TYPE, start, start + strlen(piece->type.name), type.name);
    }
}

/* A variable or a cast that cuts its value short gets the type that the value has or goes into, or
 * one that is twice as wide. */
static void widen_type(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    PieceType own = piece->type, given = piece_last_child(piece)->type;
    if (!given.is_integer || span_fits((Span){given.min, given.max, ""}, own))
        return;
    if (piece->kind == PIECE_CAST)
        propose_type(proposer, piece, wanted_type(page, piece));
    unsigned bits = 2 * wide_bit_length(own.max - own.min);
    if (bits <= 64 && strstr(own.name, "int") && string_ends_with(own.name, "_t"))
        propose_type(
            proposer, piece,
            (PieceType){string_format(page->arena, "%sint%u_t", own.min < 0 ? "" : "u", bits), true,
                        0, wide_power(bits) - 1});
    if (piece->kind == PIECE_VARIABLE)
        propose_type(proposer, piece, given);
}

void change_names(Proposer *proposer, Piece *piece)
{
    const Piece *parent = piece->parent;
    bool is_argument = parent->kind == PIECE_CALL && piece_index(piece) > 0;
    if (piece->declaration && (parent->kind != PIECE_MEMBER || !piece_is_written(parent)))
        use_other_variable(proposer, piece);
    if (piece->kind == PIECE_MEMBER)
        use_other_member(proposer, piece);
    if (parent->kind == PIECE_LIST && piece->member)
        use_other_designator(proposer, piece);
    if (piece->kind == PIECE_NAME && parent->kind == PIECE_CALL && !is_argument)
        use_other_function(proposer, piece);
    if (is_argument && piece_index(piece) > 1)
        swap_with_previous(proposer, piece);
    if ((piece->kind == PIECE_VARIABLE || piece->kind == PIECE_CAST) && piece->type.is_integer &&
        piece->children.count > 0)
        widen_type(proposer, piece);
}
