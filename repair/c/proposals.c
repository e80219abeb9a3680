#include "repair/c/proposals.h"

#include "repair/c/cost.h"
#include "repair/c/unused.h"

/* Some kinds of change are long only because of what they move, copy or take out. */
static unsigned price_of(const Proposer *proposer, Rank rank, Change change)
{
    static const unsigned caps[RANK_CHOICE + 1] = {[RANK_OVERSIGHT] = 16,
                                                   [RANK_TABLE] = 12,
                                                   [RANK_FILTER] = 4,
                                                   [RANK_REPEATED_DRAW] = 4,
                                                   [RANK_PREDICATE] = 4};
    unsigned size = change_cost(proposer->page, change);
    if (size == 0)
        return 0;
    size = caps[rank] && size > caps[rank] ? caps[rank] : size;
    return (change_conforms(proposer->page, change) ? rank / 2 : rank) + proposer->surcharge + size;
}

/* A cost of 0 is that of a change which changes nothing. */
static void add_proposal(Proposer *proposer, Change change, unsigned cost)
{
    Proposal proposal = {proposer->page->file->path, change, cost};
    if (cost == 0)
        return;
    EACH(known, proposer->made)
        if (proposals_are_same(*known, proposal)) {
            known->cost = cost < known->cost ? cost : known->cost;
            return;
        }
    PUSH(proposer->page->arena, proposer->made, proposal);
}

void propose_change(Proposer *proposer, Rank rank, Change change)
{
    add_proposal(proposer, change, price_of(proposer, rank, change));
}

void propose_text(Proposer *proposer, Rank rank, size_t start, size_t end, const char *text)
{
    Change change = {0};
    PUSH(proposer->page->arena, change, (Edit){start, end, text});
    propose_change(proposer, rank, change);
}

static void add_without(Proposer *proposer, const Piece *removed, Change change, unsigned cost)
{
    enum { FOR_EACH_REMOVAL = 8 };
    size_t count = change.count;
    if (cost > 0 && remove_unused(proposer->page, removed, &change))
        add_proposal(proposer, change, cost + FOR_EACH_REMOVAL * (unsigned)(change.count - count));
}

void propose_without(Proposer *proposer, Rank rank, const Piece *removed, Change change)
{
    add_without(proposer, removed, change, price_of(proposer, rank, change));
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
    Change bare = VECTOR_COPY(page->arena, change);
    change = VECTOR_COPY(page->arena, change);
    PUSH(page->arena, change, edit);
    unsigned cost = price_of(proposer, rank, change);
    const Piece *arm = rank <= RANK_BOUND ? guarded_arm(page, piece) : NULL;
    if (arm && arm->start <= edit.start && edit.end <= arm->end) {
        Phrase whole = {string_format(page->arena, "%s%s%s",
                                      page_slice(page, arm->start, edit.start), edit.text,
                                      page_slice(page, edit.end, arm->end)),
                        TIGHTNESS_NONE, arm->type, false, 0};
        PUSH(page->arena, bare, phrase_replacing(page, arm->parent, whole));
        add_without(proposer, arm->parent, bare, cost);
    }
    add_without(proposer, piece, change, cost);
}

bool span_holds_missing(const Clues *clues, Span span)
{
    EACH(missing, clues->missing)
        if (span.low <= *missing && *missing <= span.high)
            return true;
    return false;
}
