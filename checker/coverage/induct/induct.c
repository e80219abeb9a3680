/* From sample runs to candidates, and from those to the ones that are inductive (Houdini). */
#include "coverage/induct/induct.h"

#include "core/rewrite.h"
#include "coverage/diagnose.h"
#include "coverage/induct/proposal.h"

/* What the result already has, before the loop, must be the target's. */
static void aim_at_finished_parts(const Proposal *proposal, Candidates *loop)
{
    const Cut *cut = proposal->cut;
    TermList parts =
        term_conjuncts(proposal->arena, term_equal(proposal->terms, cut->result, cut->spec->value));
    const Cutpoint *outermost = loop->cutpoint;
    while (outermost->outer)
        outermost = outermost->outer;
    size_t start = outermost->head;
    EACH(part, parts)
        if (!(*part)->level && is_in_scope(cut, *part, start) && !is_in_scope(cut, *part, 0))
            add_aim(proposal, loop, *part);
}

static void propose_candidates(Proposal *proposal)
{
    EACH(loop, proposal->loops)
        propose_regions(proposal, loop);
    follow_spec_loops(proposal);
    EACH(loop, proposal->loops) {
        Features features = features_at(proposal, loop);
        loop->rank = choose_rank(proposal, loop, features);
        aim_at_finished_parts(proposal, loop);
        propose_ghost_regions(proposal, loop);
        propose_equations(proposal, loop, features);
        propose_bounds(proposal, loop, features);
    }
}

static void annotate(const Proposal *proposal, Induction *induction, const Candidates *loop)
{
    const Cutpoint *cutpoint = loop ? loop->cutpoint : NULL;
    Annotation *annotation = NEW(proposal->arena, Annotation);
    if (loop) {
        annotation->rank = loop->rank;
        annotation->invariant = VECTOR_COPY(proposal->arena, loop->aims);
        EACH(fact, loop->facts)
            term_list_add(proposal->arena, &annotation->invariant, *fact);
    }
    Edges edges = edges_from(proposal->cut, cutpoint);
    EACH(edge, edges)
        PUSH(proposal->arena, annotation->guides, guide_for(proposal, edge));
    map_put(&induction->annotations, loop ? (const void *)cutpoint : proposal->cut, annotation);
}

/* Drops the conjuncts that the guided draws along one edge do not ensure. True if there are any. */
static bool weaken_along(const Proposal *proposal, const Induction *induction, const Edge *edge,
                         Term *guided)
{
    TermList *invariant = &annotation_at(induction, edge->to)->invariant;
    TermList goals = VECTOR_COPY(proposal->arena, *invariant);
    EACH(goal, goals)
        *goal = on_arrival(proposal->cut, edge, *goal);
    TermList proved = solver_sift(proposal->checker->solver, guided, goals);
    invariant->count = 0;
    for (size_t i = 0; i < goals.count; i++)
        if (term_list_contains(proved, goals.items[i]))
            invariant->items[invariant->count++] = invariant->items[i];
    return invariant->count < goals.count;
}

static bool weaken_from(const Proposal *proposal, const Induction *induction,
                        const Cutpoint *cutpoint)
{
    Terms *terms = proposal->terms;
    Edges edges = edges_from(proposal->cut, cutpoint);
    bool has_dropped = false;
    for (size_t i = 0; i + 1 < edges.count; i++) {
        Term *guided = term_and(terms, edges.items[i].is_taken,
                                annotation_at(induction, cutpoint)->guides.items[i]);
        has_dropped |= weaken_along(proposal, induction, &edges.items[i],
                                    term_and(terms, known_at(induction, cutpoint), guided));
    }
    return has_dropped;
}

static void dump_invariants(const Proposal *proposal, const Induction *induction, const char *title)
{
    if (!wants_dump(proposal->checker, DUMP_INVARIANTS))
        return;
    Listing listing = listing_of_cut(proposal->cut);
    listing.text.size = 0;
    EACH(loop, proposal->loops) {
        const Annotation *annotation = annotation_at(induction, loop->cutpoint);
        listing.indent = 0;
        listing_line(&listing, "%s at line %u, from %zu visits", title,
                     loop->cutpoint->loop->place.line, loop->visits.count);
        listing.indent = 1;
        listing_line(&listing, "rank %s", listing_term(&listing, annotation->rank));
        EACH(conjunct, annotation->invariant)
            listing_line(&listing, "%s %s",
                         term_list_contains(loop->aims, *conjunct) ? "aim " : "fact",
                         listing_term(&listing, *conjunct));
    }
    print_listing(&listing);
}

/* The strongest annotations that the candidates give. */
static Induction sift_candidates(const Proposal *proposal)
{
    Induction induction = {proposal->cut, proposal->named, {.arena = proposal->arena}};
    annotate(proposal, &induction, NULL);
    EACH(loop, proposal->loops)
        annotate(proposal, &induction, loop);
    dump_invariants(proposal, &induction, "proposed");
    for (bool has_dropped = true; has_dropped && !budget_is_spent(&proposal->checker->budget);) {
        has_dropped = weaken_from(proposal, &induction, NULL);
        EACH(loop, proposal->loops)
            has_dropped |= weaken_from(proposal, &induction, loop->cutpoint);
    }
    dump_invariants(proposal, &induction, "kept");
    return induction;
}

/* Whether some doubtful fact has been dropped. If so they all become aims. */
static bool aim_at_doubtful(const Proposal *proposal, const Induction *induction)
{
    bool has_lost = false;
    EACH(loop, proposal->loops) {
        EACH(fact, loop->doubtful) {
            has_lost |=
                !term_list_contains(annotation_at(induction, loop->cutpoint)->invariant, *fact);
            add_aim(proposal, loop, *fact);
        }
    }
    return has_lost;
}

bool prove_by_induction(Checker *checker, const Spec *spec, Term *named, Specs *assumed)
{
    Proposal proposal = {checker, checker->terms, checker->arena,
                         cut_generator(checker, spec, assumed), .named = named};
    if (!proposal.cut) {
        trace(checker, "  the generator is recursive, or too large to cut");
        return false;
    }
    EACH(cutpoint, proposal.cut->cutpoints)
        PUSH(checker->arena, proposal.loops,
             (Candidates){*cutpoint, .columns = {.arena = checker->arena}});
    bool has_samples = !proposal.loops.count || sample_runs(&proposal);
    if (has_samples)
        propose_candidates(&proposal);
    dump_cut(proposal.cut);
    trace(checker, "  %zu sample runs gave a value", proposal.runs.count);
    if (!has_samples)
        return false;

    Induction induction = sift_candidates(&proposal);
    bool has_second_try = aim_at_doubtful(&proposal, &induction);
    Budget kept = budget_set_aside(&checker->budget, has_second_try ? 0.7 : 0);
    bool holds = induction_holds(&induction);
    budget_take_back(&checker->budget, kept);
    if (holds || !has_second_try)
        return holds;
    induction = sift_candidates(&proposal);
    return induction_holds(&induction);
}
