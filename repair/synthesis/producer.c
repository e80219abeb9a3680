#include "repair/synthesis/quest.h"

/* The subject's value at the first positive is tried last, as a constant. */
Producer equal_producer(const Quest *quest, Expressions values)
{
    Terms *terms = quest->search->terms;
    Term *own = search_value(quest->search, quest->subject, quest->evidence->positives.items[0]);
    if (own && quest->type->kind == TYPE_INTEGER)
        PUSH(quest->search->arena, values, expression_value(terms, quest->type, own));
    EACH(value, values) {
        Term *gives = term_and(terms, (*value)->defined,
                               term_equal(terms, quest->subject, (*value)->meaning));
        if (quest_admits(quest, gives))
            return (Producer){*value, gives, .excluded = quest_excludes(quest, gives)};
    }
    return (Producer){0};
}

/* At how many positives `formula` holds, for some index. */
static size_t count_positives(const Quest *quest, Term *formula)
{
    size_t count = 0;
    formula = term_not(quest->search->terms,
                       quest_everywhere(quest, term_not(quest->search->terms, formula)));
    EACH(point, quest->evidence->positives)
        count += search_holds(quest->search, formula, *point);
    return count;
}

/* The tightest bound on one side. A part of the result gets none unless it rules something out. */
static Producer bound_of(const Quest *quest, Expressions values, bool is_lower)
{
    Terms *terms = quest->search->terms;
    Term *variable = quest->subject;
    Producer best = {.gives = term_bool(terms, true)};
    size_t best_score = 0;
    EACH(value, values) {
        Term *bound = (*value)->meaning;
        Term *holds =
            is_lower ? term_at_most(terms, bound, variable) : term_at_most(terms, variable, bound);
        Term *gives = term_and(terms, (*value)->defined, holds);
        if (!quest_admits(quest, gives))
            continue;
        Fingerprint excluded = quest_excludes(quest, gives);
        if (!(excluded & evidence_all(quest->evidence)) && !quest->slot->measure)
            continue;
        size_t score = quest_merit(quest, excluded) +
                       count_positives(quest, term_equal(terms, variable, bound));
        if (score > best_score) {
            best = (Producer){*value, gives, .excluded = excluded};
            best_score = score;
        }
    }
    return best;
}

static Producer draw_producer(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Type *type = quest->type;
    Producer any = {expression_draw(terms, EXPRESSION_ANY, type, (Expressions){0}),
                    .gives = term_bool(terms, true)};
    if (type->kind != TYPE_INTEGER)
        return type->kind == TYPE_BOOL ? any : (Producer){0};
    if (quest->frame && quest->evidence->task->goal->takes_any_element)
        return any;
    Expressions values = quest_values(quest, type);
    Producer low = bound_of(quest, values, true), high = bound_of(quest, values, false);
    if ((!low.expression && !high.expression) || (!low.expression && !wide_is_finite(type->min)) ||
        (!high.expression && !wide_is_finite(type->max)))
        return any;
    Expression *from =
        low.expression ? low.expression : expression_constant(terms, type, type->min);
    Expression *to =
        high.expression ? high.expression : expression_constant(terms, type, type->max);
    return (Producer){expression_draw(terms, EXPRESSION_RANGE, type, EXPRESSIONS(from, to)),
                      term_and(terms, low.gives, high.gives),
                      .excluded = low.excluded | high.excluded};
}

/* Cover-Call: a recursive call has to cover a strict part of the value. */
static bool may_give(const Quest *quest, const Function *callee)
{
    const Spec *spec = quest->search->spec;
    return types_mix(callee->result_type, quest->type) && spec_returns_its_value(callee->spec) &&
           quest->type->kind != TYPE_SEQUENCE &&
           (callee != spec->generator ||
            (quest->slot->witness != spec->value && !quest->slot->measure));
}

Producer best_producer(const Quest *quest)
{
    Producer best = equal_producer(quest, quest_values(quest, quest->type));
    if (!best.expression)
        best = length_producer(quest);
    if (best.expression)
        return best;
    best = quest->type->kind == TYPE_SEQUENCE ? sequence_producer(quest) : draw_producer(quest);
    EACH(callee, quest->search->vocabulary.generators)
        if (may_give(quest, *callee))
            best = quest_better(quest, best, call_producer(quest, *callee));
    return best;
}

Producer producer_for(Evidence *evidence, size_t index, Expressions names, Breadth breadth,
                      Fingerprint excluded)
{
    const Slot *slot = &evidence->task->slots.items[index];
    return best_producer(&(Quest){.evidence = evidence,
                                  .search = evidence->search,
                                  .slot = slot,
                                  .subject = slot->variable,
                                  .type = slot->variable->type,
                                  .within_reach = evidence->within_reach[index],
                                  .open = evidence_all(evidence) & ~excluded,
                                  .names = names,
                                  .breadth = breadth});
}
