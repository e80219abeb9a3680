/* Small changes to a generator's text. Each rule looks at one piece and proposes changes to it,
 * knowing nothing of whether they help: loading and proving decide that. */
#ifndef GAMUT_REPAIR_C_PROPOSALS_H
#define GAMUT_REPAIR_C_PROPOSALS_H

#include "repair/c/draws.h"
#include "repair/c/flow.h"

/* The kinds of change, likeliest first. A change costs its rank, and more for its size. */
typedef enum Rank {
    RANK_DEFINITION, /* of a constant that only the generator uses */
    RANK_OVERSIGHT,  /* what a compiler would warn of: an unused variable, a case that falls through
                      */
    RANK_HIGHEST_BY_ONE,
    RANK_LOWEST_BY_ONE,
    RANK_TEST_BY_ONE,
    RANK_STRICTNESS,
    RANK_TABLE,
    RANK_SPEC_BOUND,
    RANK_BOUND,
    RANK_FILTER,
    RANK_NUMBER_BY_ONE,
    RANK_TYPE,
    RANK_REPEATED_DRAW,
    RANK_PREDICATE,
    RANK_OPERATOR,
    RANK_REMOVAL,
    RANK_OTHER_NAME,
    RANK_REVERSAL,
    RANK_FORMULA,
    RANK_NUMBER,
    RANK_FRESH_DRAW,
    RANK_WIDER_DRAW,
    RANK_ALTERNATIVE,
    RANK_CHOICE,
} Rank;

typedef struct Proposer {
    const Page *page;
    const Clues *clues;
    unsigned surcharge; /* on the piece at hand, if it has no say in what is missing */
    Proposals made;
} Proposer;

void propose_change(Proposer *proposer, Rank rank, Change change);
void propose_text(Proposer *proposer, Rank rank, size_t start, size_t end, const char *text);

/* Proposes `phrase` in place of `piece`, along with the edits of `change`. */
void propose_phrase(Proposer *proposer, Rank rank, const Piece *piece, Phrase phrase,
                    Change change);

/* Proposes a change that takes out `removed`, and with it any declaration that is left unused. */
void propose_without(Proposer *proposer, Rank rank, const Piece *removed, Change change);

bool span_holds_missing(const Clues *clues, Span span);

/* The rules. */
void change_numbers(Proposer *proposer, Piece *piece);
void change_logic(Proposer *proposer, Piece *piece);
void change_names(Proposer *proposer, Piece *piece);
void change_draws(Proposer *proposer, Piece *piece);
void change_tables(Proposer *proposer, Piece *piece);
void change_formulas(Proposer *proposer, Piece *piece);
void change_alternatives(Proposer *proposer, Piece *piece);
void change_cases(Proposer *proposer, Piece *piece);
void change_members(Proposer *proposer, Piece *piece);

/* The draws that may stand for a hole of an integer type. */
Proposals draws_for_hole(const Page *page, const Clues *clues, Piece *hole);

/* Changes that each put new code in every hole. */
Proposals fill_holes(const Page *page, const Clues *clues, Pieces holes);

/* The generator, and those of its helpers that a patch may edit. */
Pieces editable_roots(const Page *page);

typedef void Rule(Proposer *proposer, Piece *piece);

/* Applies the rule to each of their pieces. */
Proposals apply_rule(const Page *page, const Clues *clues, Rule *rule);

/* The dialect's functions. */
Proposals c_small_changes(Unit *unit, const Spec *spec, const Clues *clues);
Proposals c_rebalance(Unit *unit, const Spec *spec, const Clues *clues, Proposal proposal,
                      Starved starved);

#endif
