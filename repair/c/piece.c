#include "repair/c/piece.h"

#include "base/text.h"

Piece *piece_child(const Piece *piece, size_t index)
{
    return index < piece->children.count ? piece->children.items[index] : NULL;
}

Piece *piece_last_child(const Piece *piece)
{
    return piece_child(piece, piece->children.count - 1);
}

size_t piece_index(const Piece *piece)
{
    size_t index = 0;
    while (piece->parent->children.items[index] != piece)
        index++;
    return index;
}

bool piece_is_expression(const Piece *piece)
{
    return piece->kind >= PIECE_MACRO;
}

bool piece_is_operator(const Piece *piece, const char *symbol)
{
    return piece && piece->kind == PIECE_BINARY && string_equal(piece->name, symbol);
}

/* The body of a `do` comes first, and that of any other loop last. */
static bool is_loop_body(const Piece *piece)
{
    const Piece *loop = piece->parent, *last = piece_last_child(loop);
    bool is_do = loop->children.count == 2 && last->end < loop->end;
    return piece == (is_do ? piece_child(loop, 0) : last);
}

bool piece_is_statement(const Piece *piece)
{
    switch (piece->parent ? piece->parent->kind : PIECE_OTHER) {
    case PIECE_BLOCK:
        return true;
    case PIECE_IF:
        return piece_index(piece) > 0;
    case PIECE_LOOP:
        return is_loop_body(piece);
    case PIECE_SWITCH:
    case PIECE_LABEL:
        return piece == piece_last_child(piece->parent);
    default:
        return false;
    }
}

Piece *piece_statement(Piece *piece)
{
    while (piece && !piece_is_statement(piece))
        piece = piece->parent;
    return piece;
}

bool piece_is_always_run(const Piece *piece)
{
    for (; piece->parent && !piece_is_statement(piece); piece = piece->parent) {
        const Piece *parent = piece->parent;
        bool is_lazy = parent->kind == PIECE_CONDITIONAL || piece_is_logical(parent);
        if (parent->kind == PIECE_LOOP || (is_lazy && piece_index(piece) > 0))
            return false;
    }
    return true;
}

static void add_all(Arena *arena, Pieces *pieces, Piece *piece)
{
    PUSH(arena, *pieces, piece);
    EACH(child, piece->children)
        add_all(arena, pieces, *child);
}

Pieces piece_all(Arena *arena, Piece *root)
{
    Pieces pieces = {0};
    add_all(arena, &pieces, root);
    return pieces;
}

Piece *piece_at(Piece *root, size_t start, size_t end)
{
    EACH(child, root->children)
        if ((*child)->start <= start && end <= (*child)->end && root->kind != PIECE_MACRO)
            return piece_at(*child, start, end);
    return root;
}

Piece *piece_function(const Piece *piece)
{
    while (piece->parent)
        piece = piece->parent;
    return (Piece *)piece;
}

const Piece *piece_without_parentheses(const Piece *piece)
{
    while (piece->kind == PIECE_PARENTHESES)
        piece = piece_last_child(piece);
    return piece;
}

const Piece *piece_without_wrapping(const Piece *piece)
{
    while (piece->kind == PIECE_PARENTHESES || piece->kind == PIECE_CAST)
        piece = piece_last_child(piece);
    return piece;
}

bool piece_is_comparison(const Piece *piece)
{
    static const char *const symbols[] = {"<", "<=", ">", ">=", "==", "!="};
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (piece_is_operator(piece, symbols[i]))
            return true;
    return false;
}

bool piece_is_assignment(const Piece *piece)
{
    return piece->kind == PIECE_BINARY && string_ends_with(piece->name, "=") &&
           !piece_is_comparison(piece);
}

bool piece_is_offset(const Piece *piece)
{
    return (piece_is_operator(piece, "+") || piece_is_operator(piece, "-")) &&
           piece_last_child(piece)->kind == PIECE_NUMBER;
}

bool piece_is_logical(const Piece *piece)
{
    return piece_is_operator(piece, "&&") || piece_is_operator(piece, "||");
}

bool piece_is_inside(const Piece *piece, const Piece *outer)
{
    return outer->start <= piece->start && piece->end <= outer->end;
}

bool piece_is_written(const Piece *piece)
{
    const Piece *parent = piece->parent;
    return (piece_is_assignment(parent) && piece_index(piece) == 0) ||
           (parent->kind == PIECE_UNARY && (parent->name[1] || parent->name[0] == '&'));
}
