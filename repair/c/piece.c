#include "repair/c/piece.h"

#include <string.h>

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

bool piece_is_tested(const Piece *piece)
{
    const Piece *parent = piece->parent;
    if (!piece_is_expression(piece) || piece_is_statement(piece))
        return false;
    if (parent->kind == PIECE_IF || parent->kind == PIECE_CONDITIONAL)
        return piece_index(piece) == 0;
    return piece_is_logical(parent) ||
           (parent->kind == PIECE_LOOP && parent->children.count == 2) ||
           (parent->kind == PIECE_UNARY && string_equal(parent->name, "!"));
}

const char *piece_subject(const Piece *piece)
{
    piece = piece_without_wrapping(piece);
    if (piece->kind == PIECE_ELEMENT ||
        (piece->kind == PIECE_UNARY && string_equal(piece->name, "*")))
        return piece_subject(piece_child(piece, 0));
    return !piece->is_constant && (piece->kind == PIECE_NAME || piece->kind == PIECE_MEMBER)
               ? piece->name
               : NULL;
}

const Piece *piece_constant_answer(const Piece *choice)
{
    const Piece *then = piece_child(choice, 1);
    while (then && (then->kind == PIECE_BLOCK || then->kind == PIECE_RETURN))
        then = piece_child(then, 0);
    return then && then->is_constant ? then : NULL;
}

static Piece *with_parent(Arena *arena, Piece *piece)
{
    piece->parent = NEW(arena, Piece);
    PUSH(arena, piece->parent->children, piece);
    return piece;
}

static Piece *copy_under(Arena *arena, Piece *parent, const Piece *piece,
                         Substitutions substitutions)
{
    EACH(substitution, substitutions)
        if (substitution->old == piece || substitution->old == piece->declaration)
            return copy_under(arena, parent, substitution->new, (Substitutions){0});
    Piece *copy = arena_copy(arena, piece, 1, sizeof *piece);
    copy->parent = parent;
    copy->children = (Pieces){0};
    EACH(child, piece->children)
        PUSH(arena, copy->children, copy_under(arena, copy, *child, substitutions));
    return copy;
}

Piece *piece_copy(Arena *arena, const Piece *piece, Substitutions substitutions)
{
    return with_parent(arena, copy_under(arena, NULL, piece, substitutions));
}

Piece *piece_joined(Arena *arena, const Piece *left, const char *symbol, const Piece *right)
{
    Piece *whole = NEW(arena, Piece);
    *whole = (Piece){.kind = PIECE_BINARY, .file = left->file, .name = symbol, .type = left->type};
    PUSH(arena, whole->children, copy_under(arena, whole, left, (Substitutions){0}));
    PUSH(arena, whole->children, copy_under(arena, whole, right, (Substitutions){0}));
    return with_parent(arena, whole);
}

Piece *piece_of_text(Arena *arena, const char *text, PieceType type)
{
    SourceFile *file = NEW(arena, SourceFile);
    *file = (SourceFile){"", text, strlen(text)};
    Piece *piece = NEW(arena, Piece);
    *piece = (Piece){
        .kind = PIECE_EXPRESSION, .file = file, .end = file->size, .name = "", .type = type};
    return with_parent(arena, piece);
}
