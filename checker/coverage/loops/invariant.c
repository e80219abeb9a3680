/* Invariants of the state that has no closed form. Each template holds before the first pass, and
 * is kept if every pass preserves it. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"
#include "coverage/loops/shape.h"

/* The search may cost this part of a claim's budget. */
enum { INVARIANT_SHARE = 20 };

typedef struct Templates {
    Checker *checker;
    const LoopShape *shape;
    TermList facts;
} Templates;

static void add(Templates *templates, Term *fact)
{
    if (fact->op != TERM_CONSTANT)
        term_list_add(templates->checker->arena, &templates->facts, fact);
}

/* `now` stays on one side of the line from its start that has this slope for each pass. */
static void add_trend(Templates *templates, Term *now, Term *start, Wide slope)
{
    Terms *terms = templates->checker->terms;
    Term *line = term_add(terms, start, term_scale(terms, slope, templates->shape->passes));
    add(templates, term_at_most(terms, line, now));
    add(templates, term_at_most(terms, now, line));
}

static void add_trends(Templates *templates, Term *now, Term *start)
{
    for (Wide slope = -1; slope <= 1; slope++)
        add_trend(templates, now, start, slope);
}

/* The elements behind an index that only moves on are never written again. */
static void add_frames(Templates *templates, size_t position)
{
    Terms *terms = templates->checker->terms;
    const LoopShape *shape = templates->shape;
    Term *now = shape->loop->parameters.items[position], *start = shape->origins.items[position];
    Term *length = term_length(terms, start);
    add(templates, term_equal(terms, term_length(terms, now), length));
    for (size_t i = 0; i < shape->origins.count; i++) {
        if (shape->tracks[i].role == ROLE_FIXED ||
            shape->origins.items[i]->type->kind != TYPE_INTEGER)
            continue;
        Term *at = term_index(terms), *first = shape->origins.items[i];
        Term *same =
            term_equal(terms, term_element(terms, now, at), term_element(terms, start, at));
        add(templates, term_forall(terms, term_integer(terms, 0), first, at, same));
        add(templates, term_forall(terms, term_offset(terms, first, 1), length, at, same));
    }
}

static void add_templates(Templates *templates, size_t position)
{
    Terms *terms = templates->checker->terms;
    const LoopShape *shape = templates->shape;
    Term *now = shape->loop->parameters.items[position], *start = shape->origins.items[position];
    Field *link = chain_link(now->type);
    if (now->type->kind == TYPE_INTEGER)
        add_trends(templates, now, start);
    else if (link)
        add_trends(templates, chain_length(terms, link, now), chain_length(terms, link, start));
    else if (now->type->kind == TYPE_SEQUENCE)
        add_frames(templates, position);
    const Term *move = shape->tracks[position].move;
    if (move) {
        add_trend(templates, now, start, move->min);
        add_trend(templates, now, start, move->max);
    }
    if (now->type->kind == TYPE_BOOL) {
        add(templates, term_implies(terms, now, start));
        add(templates, term_implies(terms, start, now));
    }
}

static Term *infer_invariant(Checker *checker, const LoopShape *shape)
{
    Terms *terms = checker->terms;
    Templates templates = {checker, shape, {0}};
    for (size_t i = 0; i < shape->origins.count; i++)
        if (!shape->tracks[i].is_certain)
            add_templates(&templates, i);

    TermList from = VECTOR_COPY(checker->arena, shape->loop->parameters);
    TermList to = VECTOR_COPY(checker->arena, shape->loop->loop->next);
    PUSH(checker->arena, from, shape->passes);
    PUSH(checker->arena, to, term_offset(terms, shape->passes, 1));
    Conjectures conjectures = {0};
    EACH(fact, templates.facts)
        PUSH(checker->arena, conjectures,
             (Conjecture){.statement = *fact,
                          .hypothesis = *fact,
                          .goal = term_replace_all(terms, *fact, from, to)});
    Term *counts = term_between(terms, term_integer(terms, 0), shape->passes,
                                term_integer(terms, MAX_SEQUENCE_LENGTH));
    return conjunction_of(
        checker, keep_inductive(checker, term_and(terms, shape->goes_on, counts), conjectures));
}

Term *invariant_of(Checker *checker, const Function *loop)
{
    LoopShape *shape = shape_of_loop(checker, loop);
    if (!shape->invariant) {
        Budget outer = checker->budget;
        checker->budget.steps = checker->allowance / INVARIANT_SHARE;
        shape->invariant = infer_invariant(checker, shape);
        checker->budget = outer;
    }
    return shape->invariant;
}
