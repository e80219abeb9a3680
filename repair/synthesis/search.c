#include "repair/synthesis/search.h"

#include "core/evaluate.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/grammar.h"
#include "repair/synthesis/samples.h"

/* Work is counted in evaluations. */
enum { SEARCH_STEPS = 1500000, QUERY_STEPS = 500, UNKNOWN_STEPS = 30000 };

/* The evaluator's own steps for one term on small values. */
enum { EVALUATION_LIMIT = 200000 };

static TermList measures_of(Search *search)
{
    Expressions names = {0};
    EACH(parameter, search->parameters)
        PUSH(search->arena, names,
             expression_name(search->terms, (*parameter)->name, (*parameter)->type, *parameter));
    Term *value = search->spec->value;
    Expression *subject = expression_name(search->terms, value->name, value->type, value);
    PUSH(search->arena, names, subject);
    Expressions calls = grammar_calls(search, names, subject);
    TermList measures = {0};
    EACH(call, calls)
        if ((*call)->type->kind != TYPE_BOOL)
            PUSH(search->arena, measures, (*call)->meaning);
    return measures;
}

/* A hole that is returned before anything is drawn stands for the whole run. If it is not of the
 * value's type, as with an out-parameter, its statement is replaced as a discard would be. */
static Sites sites_of(Arena *arena, const Spec *spec)
{
    Sites sites = VECTOR_COPY(arena, spec->generator->sites);
    EACH(hole, sites)
        EACH(end, sites)
            if (hole->kind == SITE_HOLE && hole->steps_before == 0 && end->kind == SITE_RETURN &&
                end->place.start <= hole->place.start && hole->place.end <= end->place.end &&
                (!spec_returns_its_value(spec) || spec->value->type->kind == TYPE_SEQUENCE))
                *hole = (Site){SITE_DISCARD, end->place, hole->guard, 0, hole->scope, NULL};
    return sites;
}

Search *search_from_gap(const Version *version)
{
    Unit *unit = version->unit;
    Spec *spec = version->spec;
    Terms *terms = unit->terms;
    Search *search = NEW(unit->arena, Search);
    *search = (Search){.arena = unit->arena,
                       .terms = terms,
                       .unit = unit,
                       .checker = version->checker,
                       .spec = spec,
                       .options = version->options,
                       .parameters = spec->generator->parameters,
                       .sites = sites_of(unit->arena, spec),
                       .vocabulary = vocabulary_of(unit, spec, version->options->withheld),
                       .known = {.arena = unit->arena}};
    search->precondition = spec_requires(terms, spec, search->parameters);
    search->named = term_and(terms, search->precondition,
                             spec_names(terms, spec, search->parameters, spec->value));
    search->measures = measures_of(search);
    search_renew(search);
    const Verdict *gap = check_spec(version->checker, spec);
    samples_add_run(search, gap->arguments, gap->value);
    return search;
}

void search_renew(Search *search)
{
    search->budget.steps = SEARCH_STEPS;
}

bool search_is_spent(const Search *search)
{
    return budget_is_spent(&search->budget);
}

size_t search_random(Search *search, size_t limit)
{
    return dice_below(&search->dice, limit);
}

Term *search_value(Search *search, Term *term, const Point *point)
{
    enum { STEPS_PER_UNIT = 50 };
    Budget limit = {EVALUATION_LIMIT};
    Term *value = evaluate(search->terms, term, point, &limit);
    budget_spend(&search->budget, 1 + (EVALUATION_LIMIT - limit.steps) / STEPS_PER_UNIT);
    return value;
}

bool search_holds(Search *search, Term *formula, const Point *point)
{
    Term *value = search_value(search, formula, point);
    return value && term_is_true(value);
}

Point *point_new(Search *search)
{
    Point *point = NEW(search->arena, Point);
    point->arena = search->arena;
    return point;
}

Point *point_copy(Search *search, const Point *point)
{
    Point *copy = point_new(search);
    *copy = map_copy(search->arena, point);
    return copy;
}

/* The final proof asks again, so a hard question gets only a small share of the usual work. */
static Solver *brief_solver(Search *search)
{
    static const double shares[MOST_PATIENCE + 1] = {0.008, 0.05, 0.3};
    return checker_brief_solver(search->checker, search->spec, shares[search->patience]);
}

bool search_implies(Search *search, Term *context, Term *fact)
{
    Term *formula = term_implies(search->terms, context, fact);
    if (term_is_true(formula))
        return true;
    return budget_spend(&search->budget, QUERY_STEPS) &&
           solver_proves(brief_solver(search), formula);
}

typedef Answer Question(Solver *solver, Term *formula, Map *model);

static Answer ask(Search *search, Question *question, Term *formula, Point **model)
{
    if (term_is_false(formula))
        return ANSWER_NO;
    if (!budget_spend(&search->budget, QUERY_STEPS))
        return ANSWER_UNKNOWN;
    *model = point_new(search);
    Answer answer = question(brief_solver(search), formula, *model);
    search->has_given_up |= answer == ANSWER_UNKNOWN;
    if (answer == ANSWER_UNKNOWN)
        budget_spend(&search->budget, UNKNOWN_STEPS);
    return answer;
}

Answer search_solve(Search *search, Term *formula, Point **model)
{
    return ask(search, solver_solve, formula, model);
}

Answer search_try(Search *search, Term *formula, Point **model)
{
    return ask(search, solver_try, formula, model);
}
