/* What a model relies on: one false conjunct is reason enough, and so is the arm that is taken.
 * Refining only that keeps the unfolding of a tree predicate from doubling at each level. */
#include "solver/query.h"

typedef struct Reasons {
    Query *query;
    Map seen, truths;
    TermList subjects;
} Reasons;

static bool has_subject(const Term *term)
{
    return term->has_call || term->level;
}

static bool holds(Reasons *reasons, Term *formula);

static bool work_out(Reasons *reasons, Term *formula)
{
    Term **operands = formula->operands;
    switch (formula->op) {
    case TERM_NOT:
        return !holds(reasons, operands[0]);
    case TERM_IF:
        return holds(reasons, operands[holds(reasons, operands[0]) ? 1 : 2]);
    case TERM_AND:
    case TERM_OR:
        for (size_t i = 0; i < formula->count; i++)
            if (holds(reasons, operands[i]) == (formula->op == TERM_OR))
                return formula->op == TERM_OR;
        return formula->op == TERM_AND;
    default:
        return model_holds(reasons->query, formula);
    }
}

static bool holds(Reasons *reasons, Term *formula)
{
    Term *truth = map_get(&reasons->truths, formula);
    if (!truth) {
        truth = term_bool(reasons->query->terms, work_out(reasons, formula));
        map_put(&reasons->truths, formula, truth);
    }
    return term_is_true(truth);
}

static void explain(Reasons *reasons, Term *term);

static void explain_all(Reasons *reasons, TermList list)
{
    EACH(term, list)
        explain(reasons, *term);
}

static void explain_junction(Reasons *reasons, Term *junction)
{
    bool deciding = junction->op == TERM_OR;
    if (holds(reasons, junction) != deciding) {
        explain_all(reasons, term_operands(junction));
        return;
    }
    Term *reason = NULL;
    for (size_t i = 0; i < junction->count; i++) {
        Term *operand = junction->operands[i];
        bool is_free = !has_subject(operand) || map_get(&reasons->seen, operand);
        if ((is_free || !reason) && holds(reasons, operand) == deciding) {
            if (is_free)
                return;
            reason = operand;
        }
    }
    if (reason)
        explain(reasons, reason);
}

static void explain_subject(Reasons *reasons, Term *subject, TermList operands)
{
    PUSH(reasons->query->arena, reasons->subjects, subject);
    explain_all(reasons, operands);
    explain_all(reasons, *facts_of(reasons->query, subject));
}

static void explain(Reasons *reasons, Term *term)
{
    if (!has_subject(term) || map_get(&reasons->seen, term))
        return;
    map_put(&reasons->seen, term, term);
    switch (term->op) {
    case TERM_AND:
    case TERM_OR:
        explain_junction(reasons, term);
        break;
    case TERM_IF:
        explain(reasons, term->operands[0]);
        explain(reasons, term->operands[holds(reasons, term->operands[0]) ? 1 : 2]);
        break;
    case TERM_APPLY:
    case TERM_RETURNS:
        if (call_key(reasons->query, term) == term)
            explain_subject(reasons, term, term_operands(term));
        else
            explain(reasons, call_key(reasons->query, term));
        break;
    case TERM_FIRST:
        explain_subject(reasons, term, (TermList){term->operands, 2, 0});
        break;
    case TERM_SEQUENCE:
    case TERM_TABULATE:
    case TERM_STORE:
        break;
    default:
        explain_all(reasons, term_operands(term));
    }
}

TermList relevant_subjects(Query *query, TermList formulas)
{
    Arena *scratch = arena_new();
    Reasons reasons = {query, {.arena = scratch}, {.arena = scratch}, {0}};
    explain_all(&reasons, formulas);
    arena_free(scratch);
    return reasons.subjects;
}
