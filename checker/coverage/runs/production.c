#include "coverage/runs/production.h"

#include "core/rewrite.h"
#include "coverage/kernel/rotate.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/walk.h"

/* No more recursive calls than this are opened in one production. */
enum { MOST_OPENED = 160, DEEPEST_RECURSION = 9 };

typedef struct Producer {
    Walker walker;
    Record *record;
    Plan plan;
    Specs *assumed;
    Functions open; /* the calls that are being looked into, outermost first */
    size_t opened;
    bool is_whole;
} Producer;

static Effect nothing(Terms *terms, const Step *step)
{
    return (Effect){term_bool(terms, false), term_default(terms, step->variable->type), NULL};
}

static size_t times_open(const Producer *producer, const Function *function)
{
    size_t count = 0;
    EACH(open, producer->open)
        count += *open == function;
    return count;
}

/* Cover-Inline: a call gives what its body gives. */
static Effect cover_body(Producer *producer, const Step *step)
{
    Checker *checker = producer->walker.checker;
    Function *callee = step->callee;
    if (!function_has_body(callee))
        return nothing(checker->terms, step);
    if (is_recursive(checker, callee)) {
        size_t depth = times_open(producer, callee);
        if (depth > producer->plan.depth || (!callee->loop && depth > DEEPEST_RECURSION) ||
            producer->opened >= MOST_OPENED || budget_is_spent(&checker->budget)) {
            producer->is_whole = false;
            return nothing(checker->terms, step);
        }
        producer->opened++;
    }
    PUSH(checker->arena, producer->open, callee);
    Effect effect = walk_function(&producer->walker, callee, step->operands);
    producer->open.count--;
    return effect;
}

/* Cover-Call: a call gives each value that its spec names, if it meets `requires`; and in the
 * caller's own recursive group, if it also descends. */
static Effect cover_by_spec(Producer *producer, const Step *step)
{
    Checker *checker = producer->walker.checker;
    Terms *terms = checker->terms;
    Spec *spec = spec_of(checker, step->callee);
    Term *value = walker_unknown(&producer->walker, step->variable->name, step->variable->type);
    Term *holds = term_and(terms, spec_requires(terms, spec, step->operands),
                           spec_names(terms, spec, step->operands, value));
    if (same_group(checker, producer->record->spec->generator, step->callee))
        holds = term_and(
            terms, holds,
            descends(checker, producer->record, record_of(checker, spec), step->operands, value));
    producer->is_whole = false;
    return (Effect){holds, value, NULL};
}

static Effect cover_either(Producer *producer, Effect a, Effect b)
{
    Terms *terms = producer->walker.checker->terms;
    if (term_is_false(b.holds))
        return a;
    Term *takes_first = walker_unknown(&producer->walker, "by_spec", type_bool(terms));
    return (Effect){term_if(terms, takes_first, a.holds, b.holds),
                    term_if(terms, takes_first, a.result, b.result), NULL};
}

static bool calls_generators(const Function *function)
{
    EACH(step, function->body.steps)
        if (step->kind == STEP_CALL)
            return true;
    return false;
}

static Effect cover_call(Walker *walker, const Step *step, size_t position)
{
    (void)position;
    Producer *producer = (Producer *)walker;
    Checker *checker = walker->checker;
    Function *callee = step->callee;
    Plan plan = producer->plan;
    if (callee->loop && plan.summarizes_loops) {
        producer->is_whole = false;
        TermList start = step->operands;
        const Function *loop = rotated_loop(checker->terms, callee, &start, walker->is_reached);
        return cover_loop(walker, loop, start, plan.is_thorough);
    }
    if (!may_rely_on(checker, callee, CLAIM_COVERS, producer->assumed))
        return cover_body(producer, step);

    /* After the first plan, a helper that can be seen whole is not taken at its word. */
    bool is_first_plan = plan.summarizes_loops && !plan.is_thorough;
    if (!is_first_plan && function_has_body(callee) && !calls_generators(callee))
        return cover_body(producer, step);
    Effect by_spec = cover_by_spec(producer, step);
    bool looks_inside = plan.is_thorough && !times_open(producer, callee);
    return looks_inside ? cover_either(producer, by_spec, cover_body(producer, step)) : by_spec;
}

Production produce(Checker *checker, Spec *spec, const Body *body, Plan plan, Specs *assumed)
{
    Terms *terms = checker->terms;
    Producer producer = {{checker, cover_call, .is_reached = term_bool(terms, true)},
                         record_of(checker, spec),
                         plan,
                         assumed,
                         .is_whole = true};
    TermList parameters = spec->generator->parameters;

    Effect effect = walk_body(&producer.walker, body, parameters, parameters, NULL);
    Term *formula =
        term_and(terms, equal_by_cells(terms, effect.result, spec->value), effect.holds);
    return (Production){formula, producer.walker.unknowns, producer.is_whole};
}
