/* A rule that borrows arithmetic from the spec: `(child - 1) / 2` for an index, or `size - used`
 * for a bound or an argument. */
#include <string.h>

#include "repair/c/proposals.h"

enum { MOST_NAMES = 2 };

static bool is_index(const Piece *piece)
{
    return piece->parent->kind == PIECE_ELEMENT && piece_index(piece) == 1;
}

static bool is_arithmetic(const Piece *piece)
{
    return piece->kind == PIECE_BINARY && piece->type.is_integer && !piece_is_comparison(piece) &&
           !piece_is_assignment(piece) && !piece_is_logical(piece);
}

/* Collects the uses of variables. False if the piece has more than those, constants and operators.
 */
static bool find_names(Arena *arena, Piece *piece, Pieces *uses)
{
    if (piece->is_constant)
        return true;
    if (piece->kind == PIECE_NAME)
        PUSH(arena, *uses, piece);
    else if (piece->kind != PIECE_PARENTHESES && !is_arithmetic(piece))
        return false;
    EACH(child, piece->children)
        if (!find_names(arena, *child, uses))
            return false;
    return piece->type.is_integer;
}

typedef struct Borrowing {
    Proposer *proposer;
    const Piece *target, *formula;
    Pieces uses, variables;         /* those in the formula, and those in scope at the target */
    const char *chosen[MOST_NAMES]; /* the name for each use */
} Borrowing;

static void propose_formula(const Borrowing *borrowing)
{
    const Page *page = borrowing->proposer->page;
    const Page *source = &(Page){.arena = page->arena, .file = borrowing->formula->file};
    Text text = {.arena = page->arena};
    size_t copied = borrowing->formula->start;
    for (size_t i = 0; i < borrowing->uses.count; i++) {
        const Piece *use = borrowing->uses.items[i];
        text_format(&text, "%s%s", page_slice(source, copied, use->start), borrowing->chosen[i]);
        copied = use->end;
    }
    text_add(&text, page_slice(source, copied, borrowing->formula->end));
    Phrase phrase = phrase_of_piece(page, borrowing->formula);
    phrase.text = text_string(&text);
    const Piece *target = borrowing->target;
    PieceType type;
    if (!is_stored(page, target, &type))
        type = target->type;
    for (Wide offset = 0; offset <= piece_is_operator(target->parent, "%"); offset++)
        propose_phrase(borrowing->proposer, RANK_FORMULA, target,
                       phrase_as(page, phrase_offset(page, phrase, offset), type), (Change){0});
}

/* A variable keeps its name if one in scope has it, and otherwise takes each in turn. */
static void choose_names(Borrowing *borrowing, size_t count)
{
    if (count == borrowing->uses.count) {
        propose_formula(borrowing);
        return;
    }
    const char *name = borrowing->uses.items[count]->name, *fixed = NULL;
    EACH(variable, borrowing->variables)
        fixed = string_equal((*variable)->name, name) ? name : fixed;
    for (size_t i = 0; i < count; i++)
        fixed = string_equal(borrowing->uses.items[i]->name, name) ? borrowing->chosen[i] : fixed;
    EACH(variable, borrowing->variables)
        if (!fixed || string_equal((*variable)->name, fixed)) {
            borrowing->chosen[count] = (*variable)->name;
            choose_names(borrowing, count + 1);
        }
}

static void borrow_from(Proposer *proposer, const Piece *target, Piece *source)
{
    const Page *page = proposer->page;
    Borrowing borrowing = {.proposer = proposer, .target = target, .formula = source};
    bool is_formula = is_arithmetic(source) && !source->is_constant &&
                      !strpbrk(page_text(page, source), "\r\n") &&
                      find_names(page->arena, source, &borrowing.uses);
    if (!is_formula) {
        EACH(child, source->children)
            borrow_from(proposer, target, *child);
    } else if (borrowing.uses.count <= MOST_NAMES && is_index(source) == is_index(target)) {
        borrowing.variables = integers_in_scope(page, target);
        choose_names(&borrowing, 0);
    }
}

void change_formulas(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    const Piece *parent = piece->parent;
    if (!piece_is_expression(piece) || !piece->type.is_integer || piece_index(piece) == 0 ||
        piece_count_draws(page, piece) > 0)
        return;
    bool is_read =
        is_index(piece) && !(piece_is_assignment(parent->parent) && piece_index(parent) == 0);
    bool bounds_draw = (parent->kind == PIECE_CALL || piece_is_operator(parent, "%")) &&
                       piece_count_draws(page, parent) > 0;
    if (is_read || bounds_draw)
        EACH(definition, page->outline.definitions)
            borrow_from(proposer, piece, *definition);
}
