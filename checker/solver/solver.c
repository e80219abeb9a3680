/* The choice of arithmetic for a question. */
#include "core/evaluate.h"
#include "core/rewrite.h"
#include "solver/query.h"
#include "solver/tighten.h"

enum { STEPS_FOR_DEFAULTS = 20000, HEAVY_IN_BITS = 10, OPEN_ROUNDS = 14 };

typedef struct Question {
    Effort effort;
    Term *formula;
    TermList small;
    Map *model;
} Question;

Solver *solver_new(Terms *terms, Budget *budget)
{
    Arena *arena = terms_arena(terms);
    Solver *solver = NEW(arena, Solver);
    Map empty = {.arena = arena};
    *solver = (Solver){.terms = terms,
                       .budget = budget,
                       .consequences = empty,
                       .integers = {&integer_arithmetic, .sorts = empty, .symbols = empty},
                       .vectors = {&vector_arithmetic, .sorts = empty, .symbols = empty}};
    return solver;
}

void solver_add_lemma(Solver *solver, Lemma lemma)
{
    PUSH(terms_arena(solver->terms), solver->lemmas, lemma);
}

Lemmas solver_lemmas(const Solver *solver)
{
    return solver->lemmas;
}

size_t solver_queries(const Solver *solver)
{
    return solver->queries;
}

static bool weigh_bits(Term *term, void *context)
{
    size_t *weight = context;
    bool is_bitwise =
        term->op == TERM_BIT_AND || term->op == TERM_BIT_OR || term->op == TERM_BIT_XOR;
    if (is_bitwise && term->operands[1]->op != TERM_CONSTANT)
        *weight += HEAVY_IN_BITS;
    *weight += is_bitwise || term->op == TERM_SHIFT_RIGHT;
    return *weight < HEAVY_IN_BITS;
}

/* Integers are bad at combining the bits of two unknowns, and at many slices of bits. */
static bool suits_vectors(Term *formula)
{
    size_t weight = 0;
    term_walk(formula, weigh_bits, &weight);
    return weight >= HEAVY_IN_BITS;
}

/* A proof about loops seldom needs to know what each hard operator computes. */
static bool is_refuted_openly(Solver *solver, const Question *question, Term *told,
                              Openness openness)
{
    if (!told->level || !has_open_operator(told, openness))
        return false;
    Query query = query_open(solver, &solver->integers, openness, question->formula, told);
    query.is_first_try = true;
    Answer answer = query_decide(&query, term_bool(solver->terms, true), OPEN_ROUNDS, NULL);
    query_close(&query);
    return answer == ANSWER_NO;
}

/* One arithmetic briefly, then the other, then the first at length; but only while Z3 gives up.
 * Bit-vectors are too slow to count with, as searches and recursive calls do. */
static Answer ask_z3(Solver *solver, const Question *question, Term *told)
{
    Theory *theories[] = {&solver->integers, &solver->vectors};
    bool prefers_vectors = suits_vectors(told), is_hard = true;
    Answer answer = ANSWER_UNKNOWN;
    size_t tries = prefers_vectors || (!told->level && !told->has_call) ? 3 : 1;
    for (size_t i = 0;
         i < tries && answer == ANSWER_UNKNOWN && is_hard && !budget_is_spent(solver->budget);
         i++) {
        Query query = query_open(solver, theories[i % 2 != prefers_vectors], OPEN_NOTHING,
                                 question->formula, told);
        query.is_first_try = !i && tries > 1;
        answer = query_find(&query, question->effort, question->small, question->model);
        is_hard = query.z3_gave_up || query.is_beyond_theory;
        query_close(&query);
        if (!i && answer == ANSWER_UNKNOWN && is_hard &&
            is_refuted_openly(solver, question, told, OPEN_ALL_HARD))
            return ANSWER_NO;
    }
    return answer;
}

/* Many questions are settled by the smallest values of all, with no need of Z3. */
static Answer try_defaults(Solver *solver, const Question *question)
{
    Budget allowance = {STEPS_FOR_DEFAULTS};
    const Term *truth = evaluate(solver->terms, question->formula, NULL, &allowance);
    budget_spend(solver->budget, (STEPS_FOR_DEFAULTS - allowance.steps) / 2);
    if (!truth || term_is_false(truth))
        return truth && !question->formula->variable_bits ? ANSWER_NO : ANSWER_UNKNOWN;
    if (question->model) {
        TermList variables = term_collect(question->model->arena, question->formula, TERM_VARIABLE);
        EACH(variable, variables)
            map_put(question->model, *variable, term_default(solver->terms, (*variable)->type));
    }
    return ANSWER_YES;
}

static Answer ask(Solver *solver, const Question *question)
{
    Answer answer = try_defaults(solver, question);
    if (answer != ANSWER_UNKNOWN || budget_is_spent(solver->budget))
        return answer;
    Term *told = tightened(solver->terms, question->formula);
    if (term_is_false(told))
        return ANSWER_NO;
    return is_refuted_openly(solver, question, told, OPEN_PRODUCTS)
               ? ANSWER_NO
               : ask_z3(solver, question, told);
}

Answer solver_solve(Solver *solver, Term *formula, Map *model)
{
    return ask(solver, &(Question){EFFORT_SEARCH, formula, {0}, model});
}

Answer solver_solve_small(Solver *solver, Term *formula, TermList small, Map *model)
{
    return ask(solver, &(Question){EFFORT_SEARCH, formula, small, model});
}

Answer solver_try(Solver *solver, Term *formula, Map *model)
{
    return ask(solver, &(Question){EFFORT_TRY, formula, {0}, model});
}

Answer solver_glance(Solver *solver, Term *formula, Map *model)
{
    return ask(solver, &(Question){EFFORT_PROVE, formula, {0}, model});
}

bool solver_proves(Solver *solver, Term *formula)
{
    return solver_glance(solver, term_not(solver->terms, formula), NULL) == ANSWER_NO;
}
