/* Rules that add what is missing to an alphabet or a table. */
#include <ctype.h>
#include <string.h>

#include "repair/c/proposals.h"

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

/* The size of an array that the literal fills exactly has to grow with it. */
static void propose_grown(Proposer *proposer, const Piece *piece, Edit edit, size_t added)
{
    const Page *page = proposer->page;
    Change change = {0};
    PUSH(page->arena, change, edit);
    const Piece *size =
        piece->parent->kind == PIECE_VARIABLE ? piece_child(piece->parent, 0) : NULL;
    if (size && size->kind == PIECE_NUMBER)
        PUSH(page->arena, change,
             (Edit){size->start, size->end, wide_decimal(page->arena, size->value + (Wide)added)});
    propose_change(proposer, RANK_TABLE, change);
}

/* Each missing character, and then all that are like it. */
static void extend_string(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    const char *old = page_text(page, piece);
    EACH(missing, proposer->clues->missing) {
        if (*missing < ' ' || *missing > '~' || strchr(old + 1, (int)*missing))
            continue;
        const char *one = with_character(page->arena, old, (int)*missing), *all = old;
        for (int like = '0'; like <= 'z'; like++)
            if (are_alike(like, (int)*missing) && !strchr(all, like))
                all = with_character(page->arena, all, like);
        propose_grown(proposer, piece, (Edit){piece->start, piece->end, one}, 1);
        propose_grown(proposer, piece, (Edit){piece->start, piece->end, all},
                      strlen(all) - strlen(old));
    }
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
            before ? (Edit){before->end, before->end, string_format(page->arena, ", %s", text)}
                   : (Edit){first->start, first->start, string_format(page->arena, "%s, ", text)};
        propose_grown(proposer, list, edit, 1);
    }
}

void change_tables(Proposer *proposer, Piece *piece)
{
    if (piece->kind == PIECE_STRING)
        extend_string(proposer, piece);
    if (piece->kind == PIECE_LIST && string_ends_with(piece->type.name, "]"))
        extend_list(proposer, piece);
}
