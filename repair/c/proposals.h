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
    RANK_FILTER,
    RANK_NUMBER_BY_ONE,
    RANK_PREDICATE,
    RANK_OPERATOR,
    RANK_REMOVAL,
    RANK_FORMULA,
    RANK_NUMBER,
    RANK_FRESH_DRAW,
    RANK_WIDER_DRAW,
    RANK_ALTERNATIVE,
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

/* Proposes `phrase` in place of `piece`, along with the edits of `change`. */
void propose_phrase(Proposer *proposer, Rank rank, const Piece *piece, Phrase phrase,
                    Change change);

/* Proposes a change that takes out `removed`, and with it any declaration that is left unused. */
void propose_without(Proposer *proposer, Rank rank, const Piece *removed, Change change);

/* All that has been proposed, by rank. */
Changes proposed_changes(const Proposer *proposer);

bool span_holds_missing(const Clues *clues, Span span);

/* The integer variables in scope at `piece` that have a value, latest first. */
Pieces integers_in_scope(const Page *page, const Piece *piece);

/* The rules. */
void change_numbers(Proposer *proposer, Piece *piece);
void change_logic(Proposer *proposer, Piece *piece);
void change_draws(Proposer *proposer, Piece *piece);
void change_tables(Proposer *proposer, Piece *piece);
void change_formulas(Proposer *proposer, Piece *piece);
void change_additions(Proposer *proposer, Piece *piece);

/* Changes that each put a draw in every hole. */
Changes fill_holes(const Page *page, const Clues *clues, Pieces holes);

Changes c_small_changes(Unit *unit, const Spec *spec, const Clues *clues);

#endif
