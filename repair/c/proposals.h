/* Small changes to a generator's text. Each rule looks at one piece and proposes changes to it,
 * knowing nothing of whether they help: loading and proving decide that. */
#ifndef GAMUT_REPAIR_C_PROPOSALS_H
#define GAMUT_REPAIR_C_PROPOSALS_H

#include "repair/c/draws.h"

/* The order in which changes are tried. Earlier ones are likelier, and smaller to read. */
typedef enum Rank {
    RANK_HIGHEST_BY_ONE,
    RANK_LOWEST_BY_ONE,
    RANK_TEST_BY_ONE,
    RANK_STRICTNESS,
    RANK_TABLE,
    RANK_REPEATED_DRAW,
    RANK_BOUND,
    RANK_NUMBER_BY_ONE,
    RANK_PREDICATE,
    RANK_OPERATOR,
    RANK_REMOVAL,
    RANK_NUMBER,
    RANK_FRESH_DRAW,
    RANK_WIDER_DRAW,
    RANK_OTHER_NAME,
    RANK_CHOICE,
    RANK_REVERSAL,
    RANK_COUNT,
} Rank;

typedef struct Proposer {
    const Page *page;
    const Clues *clues;
    Changes ranks[RANK_COUNT];
    Strings known; /* each change so far, as text */
} Proposer;

void propose_change(Proposer *proposer, Rank rank, Change change);
void propose_text(Proposer *proposer, Rank rank, size_t start, size_t end, const char *text);

/* Proposes `phrase` in place of `piece`, along with the edits of `change`, unless that would leave
 * a variable unused. */
void propose_phrase(Proposer *proposer, Rank rank, const Piece *piece, Phrase phrase,
                    Change change);

/* Whether some variable has no use but in `removed`, and is not named in `replacement`. */
bool leaves_unused(const Page *page, const Piece *removed, const char *replacement);

/* The integer variables in scope at `piece` that have a value, latest first. */
Pieces integers_in_scope(const Page *page, const Piece *piece);

const Piece *piece_without_parentheses(const Piece *piece);
const Piece *piece_without_wrapping(const Piece *piece); /* nor casts */
bool piece_is_assignment(const Piece *piece);
bool piece_is_comparison(const Piece *piece);

/* The rules. */
void change_numbers(Proposer *proposer, Piece *piece);
void change_logic(Proposer *proposer, Piece *piece);
void change_draws(Proposer *proposer, Piece *piece);
void change_tables(Proposer *proposer, Piece *piece);
void fill_hole(Proposer *proposer, Piece *hole);

Changes c_small_changes(Unit *unit, const Spec *spec, const Clues *clues);

#endif
