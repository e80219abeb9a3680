#include "repair/c/proposals.h"

#include <string.h>

#include "repair/c/unused.h"

void propose_change(Proposer *proposer, Rank rank, Change change)
{
    const Page *page = proposer->page;
    Text key = {.arena = page->arena};
    EACH(edit, change)
        if (!string_equal(page_slice(page, edit->start, edit->end), edit->text))
            text_format(&key, "%zu %zu %s\n", edit->start, edit->end, edit->text);
    if (key.size == 0 || strings_contain(proposer->known, text_string(&key)))
        return;
    PUSH(page->arena, proposer->known, text_string(&key));
    PUSH(page->arena, proposer->ranks[rank], change);
}

Changes proposed_changes(const Proposer *proposer)
{
    Changes changes = {0};
    for (Rank rank = 0; rank < RANK_COUNT; rank++)
        EACH(change, proposer->ranks[rank])
            PUSH(proposer->page->arena, changes, *change);
    return changes;
}

void propose_text(Proposer *proposer, Rank rank, size_t start, size_t end, const char *text)
{
    Change change = {0};
    PUSH(proposer->page->arena, change, (Edit){start, end, text});
    propose_change(proposer, rank, change);
}

void propose_without(Proposer *proposer, Rank rank, const Piece *removed, Change change)
{
    size_t count = change.count;
    if (remove_unused(proposer->page, removed, &change))
        propose_change(proposer,
                       change.count > count && rank < RANK_FRESH_DRAW ? RANK_FRESH_DRAW : rank,
                       change);
}

/* The arm of `?:` that `piece` is in, if the condition tests a variable of the piece and the other
 * arm is a constant. NULL if there is none. */
static const Piece *guarded_arm(const Page *page, const Piece *piece)
{
    const Piece *arm = piece;
    while (piece_is_expression(arm->parent) && arm->parent->kind != PIECE_CONDITIONAL)
        arm = arm->parent;
    const Piece *choice = arm->parent;
    if (choice->kind != PIECE_CONDITIONAL || choice->children.count != 3 || piece_index(arm) == 0 ||
        !piece_child(choice, 3 - piece_index(arm))->is_constant ||
        piece_count_draws(page, piece_child(choice, 0)))
        return NULL;
    Pieces tested = piece_all(page->arena, piece_child(choice, 0)),
           used = piece_all(page->arena, (Piece *)piece);
    EACH(test, tested)
        EACH(use, used)
            if ((*test)->declaration && (*test)->declaration == (*use)->declaration)
                return arm;
    return NULL;
}

/* A wider draw often makes its guard needless, so it is first tried without. */
void propose_phrase(Proposer *proposer, Rank rank, const Piece *piece, Phrase phrase, Change change)
{
    const Page *page = proposer->page;
    Edit edit = phrase_replacing(page, piece, phrase);
    const Piece *arm = rank <= RANK_BOUND ? guarded_arm(page, piece) : NULL;
    if (arm && arm->start <= edit.start && edit.end <= arm->end) {
        Phrase whole = {string_format(page->arena, "%s%s%s",
                                      page_slice(page, arm->start, edit.start), edit.text,
                                      page_slice(page, edit.end, arm->end)),
                        TIGHTNESS_NONE, arm->type, false, 0};
        propose_phrase(proposer, rank, arm->parent, whole, change);
    }
    change = VECTOR_COPY(page->arena, change);
    PUSH(page->arena, change, edit);
    propose_without(proposer, rank, piece, change);
}

bool span_holds_missing(const Clues *clues, Span span)
{
    EACH(missing, clues->missing)
        if (span.low <= *missing && *missing <= span.high)
            return true;
    return false;
}

static void add_integer(const Page *page, Pieces *found, Piece *declared, const Piece *user)
{
    if (declared->kind == PIECE_VARIABLE && declared->type.is_integer &&
        declared->end <= user->start)
        PUSH(page->arena, *found, declared);
    for (size_t i = declared->children.count; declared->kind == PIECE_DECLARATION && i-- > 0;)
        add_integer(page, found, declared->children.items[i], user);
}

Pieces integers_in_scope(const Page *page, const Piece *piece)
{
    Pieces found = {0};
    for (const Piece *around = piece->parent; around; around = around->parent)
        for (size_t i = around->children.count; around->kind != PIECE_DECLARATION && i-- > 0;)
            add_integer(page, &found, around->children.items[i], piece);
    return found;
}

/* What only sizes or checks memory has no say in which values come out. */
static bool is_housekeeping(const Piece *piece)
{
    static const char *const calls[] = {"malloc", "calloc", "realloc", "gamut_alloc",
                                        "free",   "printf", "fprintf"};
    for (size_t i = 0; piece->kind == PIECE_CALL && i < COUNT_OF(calls); i++)
        if (string_equal(piece->name, calls[i]))
            return true;
    return false;
}

static void visit(Proposer *proposer, Piece *piece)
{
    if (is_housekeeping(piece))
        return;
    if (piece->parent) {
        change_numbers(proposer, piece);
        change_logic(proposer, piece);
        change_draws(proposer, piece);
        change_tables(proposer, piece);
        change_formulas(proposer, piece);
        change_additions(proposer, piece);
    }
    EACH(child, piece->children)
        visit(proposer, *child);
}

/* A function that is handed to another, as a comparison is to `qsort`, has a contract of its own.
 */
static bool is_callback(Pieces pieces, const Piece *helper)
{
    EACH(piece, pieces)
        if (helper->kind == PIECE_FUNCTION && (*piece)->kind == PIECE_NAME &&
            (*piece)->parent->kind == PIECE_CALL && piece_index(*piece) > 0 &&
            string_equal((*piece)->name, helper->name))
            return true;
    return false;
}

Changes c_small_changes(Unit *unit, const Spec *spec, const Clues *clues)
{
    Page page;
    if (!page_open(&page, unit, spec))
        return (Changes){0};
    Pieces pieces = page_pieces(&page), holes = {0};
    EACH(piece, pieces)
        if (page_is_hole(&page, *piece))
            PUSH(unit->arena, holes, *piece);
    if (holes.count > 0)
        return fill_holes(&page, clues, holes);
    Proposer proposer = {.page = &page, .clues = clues};
    EACH(root, pieces)
        if (!(*root)->parent && !is_callback(pieces, *root))
            visit(&proposer, *root);
    return proposed_changes(&proposer);
}
