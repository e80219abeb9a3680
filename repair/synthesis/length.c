/* Drawing the length of a sequence. A caller's buffer is only as large as the spec says, and long
 * samples are hard to come by, so the bounds of a length are proved rather than guessed. */
#include "repair/synthesis/quest.h"

enum { MOST_QUESTIONS = 40 };

static bool is_length(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    if (quest->frame || quest->type->kind != TYPE_INTEGER)
        return false;
    EACH(slot, quest->evidence->task->slots)
        if (slot->variable->type->kind == TYPE_SEQUENCE &&
            quest_admits(quest, term_equal(terms, quest->subject, slot_length(terms, slot))))
            return true;
    return false;
}

static Term *is_within(const Quest *quest, const Expression *bound, int side)
{
    Terms *terms = quest->search->terms;
    return side > 0 ? term_at_most(terms, quest->subject, bound->meaning)
                    : term_at_most(terms, bound->meaning, quest->subject);
}

/* An upper bound that follows the arguments comes before a constant. Then the tighter comes first.
 */
static bool goes_before(const Quest *quest, const Expression *a, const Expression *b, int side)
{
    if (a->meaning->is_value != b->meaning->is_value)
        return b->meaning->is_value == (side > 0);
    Terms *terms = quest->search->terms;
    return !quest_admits(quest, side > 0 ? term_at_most(terms, b->meaning, a->meaning)
                                         : term_at_most(terms, a->meaning, b->meaning));
}

/* The tightest bound above (`side` is 1) or below (-1) that is proved of the task's region. */
static Expression *proved_bound(const Quest *quest, int side)
{
    Expressions values = grammar_values(quest->search, quest->names, quest->type, BREADTH_NARROW);
    Expression *best = NULL;
    int questions = 0;
    EACH(value, values) {
        Term *holds =
            term_and(quest->search->terms, (*value)->defined, is_within(quest, *value, side));
        if ((!best || goes_before(quest, *value, best, side)) && quest_admits(quest, holds) &&
            questions++ < MOST_QUESTIONS && evidence_proves(quest->evidence, holds))
            best = *value;
    }
    return best;
}

static bool is_modest(const Quest *quest, const Expression *high)
{
    enum { LONGEST = 1 << 20 };
    Terms *terms = quest->search->terms;
    return evidence_proves(quest->evidence,
                           term_at_most(terms, high->meaning, term_integer(terms, LONGEST)));
}

Producer length_producer(const Quest *quest)
{
    enum { LONGEST_TYPE = 65535 };
    if (!is_length(quest))
        return (Producer){0};
    Terms *terms = quest->search->terms;
    Expression *low = proved_bound(quest, -1), *high = proved_bound(quest, 1);
    low = low ? low : expression_constant(terms, quest->type, 0);
    if (!high && quest->type->max <= LONGEST_TYPE)
        high = expression_constant(terms, quest->type, quest->type->max);
    Term *gives = is_within(quest, low, -1);
    if (high)
        gives = term_and(terms, gives, is_within(quest, high, 1));
    ExpressionKind kind = high && is_modest(quest, high) ? EXPRESSION_RANGE : EXPRESSION_LENGTH;
    return (Producer){
        expression_draw(terms, kind, quest->type, high ? EXPRESSIONS(low, high) : EXPRESSIONS(low)),
        gives, quest_excludes(quest, gives), true};
}
