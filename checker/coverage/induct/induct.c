/* From sample runs to candidates, from those to the ones that are inductive (Houdini), and from a
 * proof that fails to the next try. */
#include "coverage/induct/induct.h"

#include "core/rewrite.h"
#include "coverage/diagnose.h"
#include "coverage/induct/proposal.h"
#include "coverage/induct/schedule.h"

enum { MOST_TRIES = 8, MOST_PROMOTED = 3 };

/* What the tries share about the edges from one cutpoint, or from the start. */
typedef struct Departure {
    const Cutpoint *cutpoint;
    Edges edges;
    Table *samples; /* for each edge */
    Term **demands; /* for each edge, the obligations that its guide has had to spell out */
    bool is_strengthened;
} Departure;

typedef struct Attempt {
    Proposal proposal;
    Induction induction;
    VECTOR(Departure) departures; /* the start's, and then each cutpoint's */
} Attempt;

/* What the result already has, before the loop, must be the target's. */
static void aim_at_finished(const Proposal *proposal, Candidates *loop, Term *result, Term *target)
{
    Terms *terms = proposal->terms;
    if (result->op == TERM_CONSTRUCT) {
        EACH(field, result->constructor->fields)
            aim_at_finished(proposal, loop, result->operands[(*field)->index],
                            term_field(terms, *field, target));
    } else if (is_in_scope(proposal->cut, result, loop->cutpoint->head) &&
               !is_in_scope(proposal->cut, result, 0)) {
        PUSH(proposal->arena, loop->finished, (Pairing){result, target});
        propose_aim(proposal, loop, term_equal(terms, result, target));
    }
}

/* A spec's loop that takes a whole record in one pass stands still while the record is written. */
static void propose_unchanged(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    for (size_t i = cutpoint->own; i < cutpoint->variables.count; i++)
        if (cutpoint->next.items[i] == cutpoint->variables.items[i])
            propose_aim(proposal, loop,
                        term_equal(proposal->terms, cutpoint->variables.items[i],
                                   cutpoint->entry.items[i]));
}

static void propose_candidates(const Proposal *proposal)
{
    EACH_LOOP(loop, proposal)
    propose_regions(proposal, loop);
    follow_traces(proposal);
    EACH_LOOP(loop, proposal)
    {
        if (!loop->table.visits.count) {
            loop->rank = term_integer(proposal->terms, 0);
            PUSH(proposal->arena, loop->aims, term_bool(proposal->terms, false));
            continue;
        }
        Features features = features_at(proposal, loop);
        loop->rank = choose_rank(proposal, loop, features);
        if (!loop->cutpoint->outer)
            aim_at_finished(proposal, loop, proposal->cut->result, proposal->cut->target);
        propose_unchanged(proposal, loop);
        propose_grids(proposal, loop);
        propose_futures(proposal, loop);
        propose_equations(proposal, loop, features);
        propose_digits(proposal, loop, features);
        propose_ghost_regions(proposal, loop);
        propose_bounds(proposal, loop, features);
    }
    learn_lemmas(proposal);
}

static void add_departure(Attempt *attempt, const Cutpoint *cutpoint)
{
    const Proposal *proposal = &attempt->proposal;
    Departure departure = {cutpoint, .edges = edges_from(proposal->cut, cutpoint)};
    departure.samples = NEW_ARRAY(proposal->arena, Table, departure.edges.count);
    departure.demands = NEW_ARRAY(proposal->arena, Term *, departure.edges.count);
    for (size_t i = 0; i < departure.edges.count; i++) {
        departure.samples[i] = table_of_edge(proposal, cutpoint, &departure.edges.items[i]);
        departure.demands[i] = term_bool(proposal->terms, true);
    }
    PUSH(proposal->arena, attempt->departures, departure);
}

static void annotate(Attempt *attempt, Departure *departure)
{
    const Proposal *proposal = &attempt->proposal;
    Annotation *annotation = annotation_at(&attempt->induction, departure->cutpoint);
    *annotation = (Annotation){.invariant = {0}};
    if (departure->cutpoint) {
        const Candidates *loop = &proposal->loops[departure->cutpoint->number];
        annotation->rank = loop->rank;
        annotation->invariant = VECTOR_COPY(proposal->arena, loop->aims);
        EACH(fact, loop->facts)
            term_list_add(proposal->arena, &annotation->invariant, *fact);
        EACH(range, loop->ranges)
            term_list_add(proposal->arena, &annotation->invariant, *range);
    }
    for (size_t i = 0; i < departure->edges.count; i++)
        PUSH(proposal->arena, annotation->guides,
             term_and(proposal->terms, departure->demands[i],
                      guide_for(proposal, departure->cutpoint, &departure->edges.items[i],
                                &departure->samples[i])));
}

/* Drops the facts, with quantifiers or without, that the guided draws along one edge do not ensure.
 * True if there are any. */
static bool weaken_along(Attempt *attempt, const Departure *departure, size_t number,
                         bool are_quantified)
{
    const Proposal *proposal = &attempt->proposal;
    const Edge *edge = &departure->edges.items[number];
    TermList *invariant = &annotation_at(&attempt->induction, edge->to)->invariant, goals = {0};
    size_t aims = proposal->loops[edge->to->number].aims.count;
    for (size_t i = aims; i < invariant->count; i++)
        PUSH(proposal->arena, goals,
             (invariant->items[i]->level > 0) == are_quantified
                 ? on_arrival(proposal->cut, edge, invariant->items[i])
                 : term_bool(proposal->terms, true));
    Term *guide = annotation_at(&attempt->induction, departure->cutpoint)->guides.items[number];
    Term *given =
        term_all(proposal->terms, TERM_LIST(known_at(&attempt->induction, departure->cutpoint),
                                            edge->is_taken, guide));
    TermList proved = solver_sift(proposal->checker->solver, given, goals);
    invariant->count = aims;
    for (size_t i = 0; i < goals.count; i++)
        if (term_list_contains(proved, goals.items[i]))
            invariant->items[invariant->count++] = invariant->items[aims + i];
    return invariant->count < aims + goals.count;
}

static bool weaken_all(Attempt *attempt, bool are_quantified)
{
    bool has_dropped = false;
    EACH(departure, attempt->departures)
        for (size_t i = 0; i + 1 < departure->edges.count; i++)
            while (weaken_along(attempt, departure, i, are_quantified) && (has_dropped = true) &&
                   departure->edges.items[i].to == departure->cutpoint)
                continue;
    return has_dropped;
}

static void dump_invariants(const Attempt *attempt, const char *title)
{
    EACH_LOOP(loop, &attempt->proposal)
    dump_annotation(&attempt->induction, loop->cutpoint, title, loop->aims.count);
}

/* The strongest annotations that the candidates give. Those with quantifiers are dear to prove, so
 * they wait until the others have settled. */
static void sift_candidates(Attempt *attempt, bool is_first)
{
    EACH(departure, attempt->departures)
        annotate(attempt, departure);
    if (is_first)
        dump_invariants(attempt, "proposed for");
    while (!budget_is_spent(&attempt->proposal.checker->budget) &&
           (weaken_all(attempt, false) || weaken_all(attempt, true)))
        continue;
    dump_invariants(attempt, "kept for");
}

/* A fact that Houdini has dropped, and how it would stand among the hypotheses. */
typedef struct Lost {
    Candidates *loop;
    Term *fact, *hypothesis;
} Lost;
typedef VECTOR(Lost) Losses;

static Losses losses_before(const Attempt *attempt, const Cutpoint *cutpoint)
{
    const Proposal *proposal = &attempt->proposal;
    Losses losses = {0};
    for (size_t i = cutpoint ? cutpoint->number + 1 : 0; i--;) {
        Candidates *loop = &proposal->loops[i];
        TermList invariant = annotation_at(&attempt->induction, loop->cutpoint)->invariant;
        Term *is_entered = proposal->cut->items.items[loop->cutpoint->head].guard;
        EACH(fact, loop->facts)
            if (!term_list_contains(invariant, *fact))
                PUSH(proposal->arena, losses,
                     (Lost){loop, *fact, term_implies(proposal->terms, is_entered, *fact)});
    }
    return losses;
}

static bool suffice(const Proposal *proposal, Term *given, Losses losses, size_t count, Term *goal)
{
    for (size_t i = 0; i < count; i++)
        given = term_and(proposal->terms, given, losses.items[i].hypothesis);
    return solver_sift(proposal->checker->solver, given, TERM_LIST(goal)).count > 0;
}

/* Makes aims of a few dropped facts from which the goal follows. Each is the last of the shortest
 * prefix that suffices. */
static bool aim_at_lost_facts(const Attempt *attempt, const Failure *failure)
{
    const Proposal *proposal = &attempt->proposal;
    Losses losses = losses_before(attempt, failure->cutpoint);
    Term *given = failure->given;
    if (!losses.count || !suffice(proposal, given, losses, losses.count, failure->goal))
        return false;
    for (size_t promoted = 0; promoted < MOST_PROMOTED && losses.count; promoted++) {
        if (promoted && suffice(proposal, given, losses, 0, failure->goal))
            break;
        for (size_t low = 1; low < losses.count;) {
            size_t middle = (low + losses.count) / 2;
            if (suffice(proposal, given, losses, middle, failure->goal))
                losses.count = middle;
            else
                low = middle + 1;
        }
        const Lost *needed = &losses.items[--losses.count];
        trace_term(proposal->checker, "now aiming at", needed->fact);
        propose_aim(proposal, needed->loop, needed->fact);
        given = term_and(proposal->terms, given, needed->hypothesis);
    }
    return true;
}

/* A generator may choose among several loops, of which one is enough. */
static bool avoid_loop(const Attempt *attempt, const Cutpoint *cutpoint)
{
    const Proposal *proposal = &attempt->proposal;
    while (cutpoint->outer)
        cutpoint = cutpoint->outer;
    Candidates *loop = &proposal->loops[cutpoint->number];
    if (is_in_scope(proposal->cut, proposal->cut->items.items[cutpoint->head].guard, 0))
        return false;
    trace(proposal->checker, "  now avoiding the loop at line %u", cutpoint->loop->place.line);
    loop->aims = VECTOR_COPY(proposal->arena, TERM_LIST(term_bool(proposal->terms, false)));
    loop->facts.count = loop->ranges.count = 0;
    return true;
}

/* False if there is nothing left to try. */
static bool mend(Attempt *attempt, const Failure *failure)
{
    const Proposal *proposal = &attempt->proposal;
    const Cutpoint *cutpoint = failure->cutpoint;
    Departure *departure = &attempt->departures.items[cutpoint ? cutpoint->number + 1 : 0];
    if (aim_at_lost_facts(attempt, failure))
        return true;
    if (!failure->is_progress) {
        Term **demands = &departure->demands[failure->edge], *before = *demands;
        const Edge *edge = &departure->edges.items[failure->edge];
        if (term_mentions_any(failure->goal, edge->draws) ||
            term_mentions_any(edge->is_taken, edge->draws))
            *demands = term_and(proposal->terms, *demands, failure->goal);
        if (*demands != before)
            return true;
    } else if (cutpoint && !departure->is_strengthened &&
               is_in_scope(proposal->cut, failure->goal, cutpoint->head + 1) &&
               holds_throughout(proposal, &proposal->loops[cutpoint->number].table,
                                failure->goal)) {
        trace(proposal->checker, "  now aiming at that condition");
        propose_aim(proposal, &proposal->loops[cutpoint->number], failure->goal);
        return departure->is_strengthened = true;
    }
    return cutpoint && avoid_loop(attempt, cutpoint);
}

static bool search_for_proof(Attempt *attempt)
{
    Proposal *proposal = &attempt->proposal;
    Cut *cut = proposal->cut;
    add_departure(attempt, NULL);
    EACH(cutpoint, cut->cutpoints)
        add_departure(attempt, *cutpoint);
    attempt->induction =
        (Induction){cut, NEW_ARRAY(proposal->arena, Annotation, cut->cutpoints.count + 1)};
    for (size_t i = 0; i < MOST_TRIES; i++) {
        Failure failure;
        sift_candidates(attempt, i == 0);
        if (induction_holds(&attempt->induction, &failure)) {
            record_of(cut->checker, (Spec *)cut->spec)->invariants =
                account_for(proposal, &attempt->induction);
            return true;
        }
        trace_failure(cut, &failure);
        if (!failure.goal || budget_is_spent(&proposal->checker->budget) ||
            !mend(attempt, &failure))
            break;
    }
    return false;
}

static bool prove_cut(Cut *cut)
{
    Checker *checker = cut->checker;
    Attempt attempt = {.proposal = {checker, cut->terms, cut->arena, .cut = cut}};
    Proposal *proposal = &attempt.proposal;
    proposal->constants = constants_of(proposal);
    proposal->loops = NEW_ARRAY(cut->arena, Candidates, cut->cutpoints.count + 1);
    for (size_t i = 0; i < cut->cutpoints.count; i++)
        proposal->loops[i] = (Candidates){cut->cutpoints.items[i], .table = empty_table(proposal)};
    bool has_samples = !cut->cutpoints.count || sample_runs(proposal);
    if (cut->cutpoints.count)
        trace(checker, "  %zu sample runs gave %s", proposal->runs.count,
              proposal->are_named ? "a named value" : "a value, but few a named one");
    if (has_samples)
        propose_candidates(proposal);
    dump_cut(cut);
    return has_samples && search_for_proof(&attempt);
}

/* A cut with its counts deferred comes first, if it has any. */
bool prove_by_induction(Checker *checker, const Spec *spec, Term *named, Specs *assumed)
{
    Arena *arena = arena_new();
    Cut *cut = cut_generator(checker, arena, spec, named, schedule_by_period, assumed);
    bool holds = false;
    if (!cut) {
        trace(checker, "  the generator is recursive, or too large to cut");
    } else if (cut_defer_counts(cut)) {
        trace(checker, "  with counts that are drawn pass by pass");
        Budget kept = budget_set_aside(&checker->budget, 0.35);
        holds = prove_cut(cut);
        budget_take_back(&checker->budget, kept);
        cut =
            holds ? NULL : cut_generator(checker, arena, spec, named, schedule_by_period, assumed);
    }
    holds = holds || (cut && prove_cut(cut));
    arena_free(arena);
    return holds;
}
