#include "repair/c/flow.h"

#include "repair/c/source.h"

enum { DEEPEST = 4 };

static void add_variable(const Page *page, Pieces *found, Piece *declared, const Piece *user)
{
    if (declared->kind == PIECE_VARIABLE && declared->end <= user->start)
        PUSH(page->arena, *found, declared);
    for (size_t i = declared->children.count; declared->kind == PIECE_DECLARATION && i-- > 0;)
        add_variable(page, found, declared->children.items[i], user);
}

Pieces variables_in_scope(const Page *page, const Piece *piece)
{
    Pieces found = {0};
    for (const Piece *around = piece->parent; around; around = around->parent)
        for (size_t i = around->children.count; around->kind != PIECE_DECLARATION && i-- > 0;)
            add_variable(page, &found, around->children.items[i], piece);
    return found;
}

Pieces integers_in_scope(const Page *page, const Piece *piece)
{
    Pieces all = variables_in_scope(page, piece), found = {0};
    EACH(variable, all)
        if ((*variable)->type.is_integer)
            PUSH(page->arena, found, *variable);
    return found;
}

static Pieces pieces_around(const Page *page, const Piece *piece)
{
    return piece_all(page->arena, piece_function(piece));
}

Pieces places_set_before(const Page *page, const Piece *piece)
{
    Pieces pieces = pieces_around(page, piece), places = {0};
    for (size_t i = pieces.count; i-- > 0;)
        if (piece_is_assignment(pieces.items[i]) && pieces.items[i]->end <= piece->start)
            PUSH(page->arena, places, piece_child(pieces.items[i], 0));
    return places;
}

bool is_same_place(const Page *page, const Piece *a, const Piece *b)
{
    if (a->kind == PIECE_VARIABLE || a->declaration)
        return b->declaration == (a->declaration ? a->declaration : a);
    return a->kind == b->kind && string_equal(a->name, b->name) &&
           string_equal(page_text(page, a), page_text(page, b));
}

static bool is_target(const Piece *piece)
{
    return piece_is_operator(piece->parent, "=") && piece_index(piece) == 0;
}

static Pieces reads_of(const Page *page, const Piece *place)
{
    Pieces pieces = pieces_around(page, place), reads = {0};
    EACH(piece, pieces)
        if ((*piece)->parent && is_same_place(page, place, *piece) && !is_target(*piece))
            PUSH(page->arena, reads, *piece);
    return reads;
}

bool is_read(const Page *page, const Piece *variable)
{
    return reads_of(page, variable).count > 0;
}

bool sets_member(const Page *page, const Piece *piece, const char *member)
{
    Pieces pieces = pieces_around(page, piece);
    EACH(other, pieces) {
        bool is_zeroing = (*other)->member && (*other)->is_constant && (*other)->value == 0 &&
                          (*other)->parent->children.count == 1;
        if (string_equal((*other)->member, member)
                ? !is_zeroing
                : (*other)->kind == PIECE_MEMBER && string_equal((*other)->name, member) &&
                      piece_is_written(*other))
            return true;
    }
    return false;
}

bool is_stored(const Page *page, const Piece *piece, PieceType *type)
{
    const Piece *parent = piece->parent;
    size_t index = piece_index(piece);
    *type = piece->type;
    if (piece_is_operator(parent, "=") || parent->kind == PIECE_VARIABLE) {
        *type = parent->type;
        return piece == piece_last_child(parent);
    }
    if (parent->kind == PIECE_RETURN) {
        *type = piece_function(piece)->type;
        return !string_ends_with(type->name, "theft_alloc_res");
    }
    if (parent->kind == PIECE_CALL && index > 0 && !piece_is_draw(page, parent) &&
        !bounding_of(page, parent->name).is_known) {
        const Piece *callee = page_signature(page, parent->name);
        *type =
            callee && piece_child(callee, index - 1) ? piece_child(callee, index - 1)->type : *type;
        return true;
    }
    if (parent->kind == PIECE_CONDITIONAL)
        return index > 0 && is_stored(page, parent, type);
    *type = piece->member ? piece->member_type : *type;
    return parent->kind == PIECE_LIST;
}

const Piece *stored_whole(const Page *page, const Piece *piece)
{
    PieceType type;
    for (; piece->parent && piece_is_expression(piece); piece = piece->parent)
        if (piece->parent->kind != PIECE_CONDITIONAL && is_stored(page, piece, &type))
            return piece;
    return NULL;
}

PieceType wanted_type(const Page *page, const Piece *piece)
{
    const Piece *whole = stored_whole(page, piece);
    PieceType type;
    return whole && is_stored(page, whole, &type) && type.is_integer == piece->type.is_integer
               ? type
               : piece->type;
}

/* The variable, member or array that a stored value is assigned to, or NULL. */
static const Piece *target_of(const Piece *value)
{
    const Piece *parent = value->parent;
    const Piece *target = parent->kind == PIECE_VARIABLE   ? parent
                          : piece_is_operator(parent, "=") ? piece_child(parent, 0)
                                                           : NULL;
    while (target && (target->kind == PIECE_ELEMENT || target->kind == PIECE_UNARY))
        target = piece_child(target, 0);
    return target;
}

static void follow(const Page *page, const Piece *piece, int depth, Flow *flow)
{
    const Piece *whole = stored_whole(page, piece), *target = whole ? target_of(whole) : NULL;
    const char *member = !whole                                   ? NULL
                         : target && target->kind == PIECE_MEMBER ? target->name
                                                                  : whole->member;
    if (whole && whole->parent->kind == PIECE_CALL)
        member = piece_receiver(page, whole);
    if (member)
        PUSH(page->arena, flow->members, member);
    flow->escapes |= depth == DEEPEST || (!member && (!target || !target->type.is_integer));
    Pieces reads = target && !flow->escapes ? reads_of(page, target) : (Pieces){0};
    EACH(read, reads)
        if (!flow->escapes)
            follow(page, *read, depth + 1, flow);
}

Flow flow_of(const Page *page, const Piece *piece)
{
    Flow flow = {0};
    bool is_giver =
        piece_is_operator(piece, "=") || (piece->kind == PIECE_VARIABLE && piece->children.count);
    follow(page, is_giver ? piece_last_child(piece) : piece, 0, &flow);
    return flow;
}

static void add_names(const Page *page, const Piece *value, int depth, Strings *names)
{
    while (value->parent->kind == PIECE_CAST || value->parent->kind == PIECE_PARENTHESES ||
           value->parent->kind == PIECE_CONDITIONAL)
        value = value->parent;
    if (value != stored_whole(page, value))
        return;
    const Piece *target = target_of(value);
    PUSH(page->arena, *names,
         target                                ? target->name
         : value->parent->kind == PIECE_RETURN ? "result"
                                               : piece_receiver(page, value));
    Pieces reads = target && depth < DEEPEST ? reads_of(page, target) : (Pieces){0};
    EACH(read, reads)
        add_names(page, *read, depth + 1, names);
}

Strings names_of_value(const Page *page, const Piece *value)
{
    Strings names = {0};
    add_names(page, value, 0, &names);
    return names;
}

const Piece *last_stored(const Page *page, const Piece *piece)
{
    const Piece *stored = piece->declaration ? piece_last_child(piece->declaration) : NULL;
    Pieces pieces = piece_all(page->arena, piece_function(piece));
    EACH(other, pieces)
        if (piece_is_operator(*other, "=") && (*other)->end <= piece->start &&
            string_equal(page_text(page, piece_child(*other, 0)), page_text(page, piece)))
            stored = piece_last_child(*other);
    return stored;
}
