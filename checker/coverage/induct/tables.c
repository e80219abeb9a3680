/* The values of terms at the visits of the sample runs, and the lists of candidates. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_ROWS_OF_EDGE = 100 };

Table empty_table(const Proposal *proposal)
{
    return (Table){.columns = {.arena = proposal->arena}};
}

static Visit *before_arrival(const Proposal *proposal, const Visit *visit)
{
    Visit *copy = NEW(proposal->arena, Visit);
    copy->values = map_copy(proposal->arena, &visit->values);
    for (size_t i = 0; visit->before && i < visit->replaced.count; i++)
        map_put(&copy->values, visit->cutpoint->variables.items[i], visit->replaced.items[i]);
    return copy;
}

Table table_of_edge(const Proposal *proposal, const Cutpoint *from, const Edge *edge)
{
    Table table = empty_table(proposal);
    EACH(run, proposal->runs) {
        size_t most = table.visits.count + 4;
        for (size_t i = 0; i < run->visits.count && table.visits.count < most; i++) {
            const Visit *visit = run->visits.items[i];
            if (visit->cutpoint == edge->to && (visit->before != NULL) == edge->goes_round &&
                (i ? run->visits.items[i - 1]->cutpoint : NULL) == from &&
                table.visits.count < MOST_ROWS_OF_EDGE)
                PUSH(proposal->arena, table.visits, before_arrival(proposal, visit));
        }
    }
    return table;
}

/* A store into a long array is one step to evaluate, but copies the array. */
TermList values_under(const Proposal *proposal, Arena *arena, TermList list, const Map *values)
{
    Budget *budget = &proposal->checker->budget;
    size_t work = terms_work(proposal->terms);
    list = evaluate_all(proposal->terms, arena, list, values, budget);
    budget_spend(budget, (int64_t)(terms_work(proposal->terms) - work));
    return list;
}

Term *value_at(const Proposal *proposal, const Visit *visit, Term *term)
{
    Term *value = term->is_value ? term : map_get(&visit->values, term);
    if (value)
        return value;
    Arena *scratch = arena_new();
    TermList values = values_under(proposal, scratch, TERM_LIST(term), &visit->values);
    value = values.count ? values.items[0] : NULL;
    arena_free(scratch);
    return value;
}

const Wide *column_of(const Proposal *proposal, Table *table, Term *term)
{
    Wide *column = map_get(&table->columns, term);
    if (column)
        return column;
    column = NEW_ARRAY(proposal->arena, Wide, table->visits.count + 1);
    for (size_t i = 0; i < table->visits.count; i++) {
        const Term *value = value_at(proposal, table->visits.items[i], term);
        if (!value || value->op != TERM_CONSTANT || wide_abs(value->min) > wide_power(80))
            return NULL;
        column[i] = value->min;
    }
    map_put(&table->columns, term, column);
    return column;
}

bool holds_throughout(const Proposal *proposal, Table *table, Term *condition)
{
    EACH(visit, table->visits) {
        const Term *truth = value_at(proposal, *visit, condition);
        if (!truth || !term_is_true(truth))
            return false;
    }
    return true;
}

bool columns_differ_by(const Proposal *proposal, Table *table, Term *a, Term *b, Wide *difference)
{
    const Wide *left = column_of(proposal, table, a), *right = column_of(proposal, table, b);
    if (!left || !right || !table->visits.count)
        return false;
    *difference = left[0] - right[0];
    for (size_t i = 1; i < table->visits.count; i++)
        if (left[i] - right[i] != *difference)
            return false;
    return true;
}

void propose_aim(const Proposal *proposal, Candidates *loop, Term *aim)
{
    if (aim->op != TERM_CONSTANT)
        term_list_add(proposal->arena, &loop->aims, aim);
}

void propose_fact(const Proposal *proposal, Candidates *loop, Term *fact)
{
    if (fact->op != TERM_CONSTANT && !term_list_contains(loop->aims, fact))
        term_list_add(proposal->arena, &loop->facts, fact);
}
