#include "repair/synthesis/quest.h"

Term *quest_everywhere(const Quest *quest, Term *formula)
{
    Terms *terms = quest->search->terms;
    for (const Frame *frame = quest->frame; frame; frame = frame->outer)
        formula = term_forall(terms, term_integer(terms, 0), frame->length, frame->index, formula);
    return formula;
}

bool quest_admits(const Quest *quest, Term *formula)
{
    return evidence_admits(quest->evidence, quest_everywhere(quest, formula));
}

Fingerprint quest_excludes(const Quest *quest, Term *formula)
{
    return evidence_excludes(quest->evidence, quest_everywhere(quest, formula)) &
           quest->within_reach;
}

Expressions quest_values(const Quest *quest, Type *type)
{
    return grammar_values(quest->search, quest->names, type, quest->breadth);
}

/* Negatives that are still open count for more than all the others. */
unsigned quest_merit(const Quest *quest, Fingerprint excluded)
{
    return fingerprint_count(excluded & quest->open) * MOST_NEGATIVES + fingerprint_count(excluded);
}

Producer quest_better(const Quest *quest, Producer a, Producer b)
{
    if (!a.expression || !b.expression)
        return a.expression ? a : b;
    unsigned first = quest_merit(quest, a.excluded), second = quest_merit(quest, b.excluded);
    if (first != second)
        return first > second ? a : b;
    return a.expression->cost <= b.expression->cost ? a : b;
}
