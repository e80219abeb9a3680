#include "repair/synthesis/synthesize.h"

#include "core/rewrite.h"
#include "repair/synthesis/join.h"
#include "repair/synthesis/samples.h"
#include "repair/synthesis/seeds.h"
#include "repair/synthesis/split.h"

enum { FIRST_GROWTH = 200, GROWTH = 60, MOST_ARMS = 16 };

typedef struct Synthesis {
    Search *search;
    Liberty liberty;
    Term *missing; /* what neither the old code nor the arms so far can give */
    Arms arms;
} Synthesis;

/* A site that some of the missing values could come from. */
typedef struct Prospect {
    Goal *goal;
    size_t reached; /* by how many of the samples */
    int rank;       /* lower is better */
} Prospect;
typedef VECTOR(Prospect) Prospects;

static Arms arms_at(const Synthesis *synthesis, const Site *site)
{
    Arms arms = {0};
    EACH(arm, synthesis->arms)
        if (arm->goal->site == site)
            PUSH(synthesis->search->arena, arms, *arm);
    return arms;
}

/* Holes come first, then discards that waste no draw, then the path ends that suit every sample.
 * An open site that has no arm yet goes before one that has. */
static int rank_of(const Synthesis *synthesis, const Goal *goal, bool suits_all)
{
    const Site *site = goal->site;
    int is_used = arms_at(synthesis, site).count > 0;
    if (site->kind == SITE_HOLE)
        return is_used;
    if (site->kind == SITE_DISCARD && goal->unused == 0)
        return 2 + is_used;
    if (site->kind == SITE_RETURN)
        return suits_all ? 4 : 7;
    return site->kind == SITE_ENTRY ? 5 : 6;
}

/* Whether the discard rejects draws from which the old code otherwise makes its value. Such a test
 * is better changed than answered with a branch. */
static bool is_filter(const Search *search, const Goal *goal)
{
    const Body *body = &search->spec->generator->body;
    return term_mentions_any(goal->site->guard, goal->pinned) &&
           term_mentions_any(body->result, goal->pinned);
}

static bool may_fill(const Synthesis *synthesis, const Goal *goal)
{
    const Site *site = goal->site;
    if (synthesis->search->options->strategy == STRATEGY_SAFE && arms_at(synthesis, site).count)
        return false;
    return synthesis->liberty > LIBERTY_OPEN_SITES || site->kind == SITE_HOLE ||
           (site->kind == SITE_DISCARD && goal->unused == 0 && !is_filter(synthesis->search, goal));
}

/* By the time of a `return`, the old code has filled its buffers and out-parameters. */
static bool is_candidate(const Search *search, Liberty liberty, const Site *site)
{
    const Spec *spec = search->spec;
    bool fills_memory = !spec_returns_its_value(spec) || type_has_sequence(spec->value->type);
    return site_is_open(site) ||
           (liberty > LIBERTY_OPEN_SITES &&
            (site->kind == SITE_ENTRY ||
             (site->kind == SITE_RETURN && !fills_memory && !search->avoids_returns)));
}

static bool has_candidate(const Search *search, Liberty liberty)
{
    EACH(site, search->sites)
        if (is_candidate(search, liberty, site))
            return true;
    return false;
}

static Prospects prospects_for(const Synthesis *synthesis, Kind kind, Points samples)
{
    Search *search = synthesis->search;
    Prospects prospects = {0};
    EACH(site, search->sites) {
        if (!is_candidate(search, synthesis->liberty, site))
            continue;
        Prospect prospect = {.goal = goal_at(search, site, kind)};
        if (!prospect.goal || !may_fill(synthesis, prospect.goal))
            continue;
        EACH(sample, samples)
            prospect.reached += search_holds(search, prospect.goal->reaches, *sample);
        prospect.rank = rank_of(synthesis, prospect.goal, prospect.reached == samples.count);
        if (prospect.reached > 0)
            PUSH(search->arena, prospects, prospect);
    }
    return prospects;
}

/* Takes the best prospect out of the list. */
static Goal *next_prospect(Prospects prospects)
{
    Prospect *best = NULL;
    EACH(prospect, prospects)
        if (prospect->goal && (!best || prospect->rank < best->rank ||
                               (prospect->rank == best->rank && prospect->reached > best->reached)))
            best = prospect;
    Goal *goal = best ? best->goal : NULL;
    if (best)
        best->goal = NULL;
    return goal;
}

/* A hole inside a larger value is filled for all of the value's constructors at once. */
static Term *region_at(const Synthesis *synthesis, const Goal *goal, Term *kind)
{
    Terms *terms = synthesis->search->terms;
    if (goal->whole != goal->target)
        return term_and(terms, synthesis->search->missing, goal->reaches);
    return term_all(terms, TERM_LIST(synthesis->missing, kind, goal->reaches));
}

static void record(Synthesis *synthesis, Term *kind, Arms arms)
{
    Terms *terms = synthesis->search->terms;
    Term *is_covered = term_and(terms, kind, arms.items[0].goal->reaches);
    synthesis->missing = term_and(terms, synthesis->missing, term_not(terms, is_covered));
    EACH(arm, arms)
        PUSH(synthesis->search->arena, synthesis->arms, *arm);
}

/* Covers some of the missing values of one kind. */
static bool cover_some(Synthesis *synthesis, Kind kind, bool by_call)
{
    Search *search = synthesis->search;
    Terms *terms = search->terms;
    Points samples = samples_within(search, term_and(terms, synthesis->missing, kind.holds));
    Prospects prospects = prospects_for(synthesis, kind, samples);
    Licence licence = synthesis->liberty == LIBERTY_EXCESS ? LICENCE_EXCESS : LICENCE_REJECT;
    for (Goal *goal; (goal = next_prospect(prospects));) {
        Arms arms = {0};
        Term *region = region_at(synthesis, goal, kind.holds);
        if (by_call ? cover_by_call(search, goal, region, &arms)
                    : cover_region(search, goal, region, licence, &arms)) {
            record(synthesis, kind.holds, arms);
            return true;
        }
    }
    return false;
}

static bool has_other_generator(const Search *search)
{
    EACH(generator, search->vocabulary.generators)
        if (*generator != search->spec->generator &&
            (*generator)->result_type == search->spec->value->type)
            return true;
    return false;
}

/* The kind of one of the samples: of those with the fewest fields, the first one declared. */
static Kind simplest_kind(Search *search, Points samples)
{
    Kind best = kind_of_all(search);
    EACH(sample, samples) {
        Kind kind = kind_of(search, map_get(*sample, search->spec->value));
        const Constructor *own = kind.constructor, *other = best.constructor;
        if (own && (!other || own->fields.count < other->fields.count ||
                    (own->fields.count == other->fields.count && own->index < other->index)))
            best = kind;
    }
    return best;
}

static bool cover_more(Synthesis *synthesis)
{
    Search *search = synthesis->search;
    samples_grow(search, synthesis->missing, GROWTH);
    if (has_other_generator(search) && cover_some(synthesis, kind_of_all(search), true))
        return true;
    Points samples = samples_within(search, synthesis->missing);
    return cover_some(synthesis, simplest_kind(search, samples), false);
}

static void prepare(Search *search)
{
    search_renew(search);
    if (search->missing)
        return;
    Term *covered = infer_coverage(search->checker, search->spec, &search->spec->generator->body);
    search->missing = term_not(search->terms, covered);
    seed_samples(search);
    samples_grow(search, term_bool(search->terms, true), FIRST_GROWTH);
}

/* Holes in one value need each other, so the first one's arms do not cover it alone. */
static bool fills_every_hole(Synthesis *synthesis)
{
    Search *search = synthesis->search;
    EACH(site, search->sites) {
        if (site->kind != SITE_HOLE || arms_at(synthesis, site).count > 0)
            continue;
        Goal *goal = goal_at(search, site, kind_of_all(search));
        if (!goal || goal->whole == goal->target)
            continue;
        Term *region = region_at(synthesis, goal, NULL);
        if (samples_reach(search, region) &&
            !cover_region(search, goal, region, LICENCE_REJECT, &synthesis->arms))
            return false;
    }
    return true;
}

bool synthesize(Search *search, Liberty liberty, Plan *plan)
{
    if (!has_candidate(search, liberty))
        return false;
    prepare(search);
    Synthesis synthesis = {search, liberty, search->missing, {0}};
    bool is_stuck = false;
    while (!is_stuck && samples_reach(search, synthesis.missing))
        is_stuck = synthesis.arms.count >= MOST_ARMS || !cover_more(&synthesis);
    if (synthesis.arms.count == 0 || (is_stuck && search->options->strategy != STRATEGY_SAFE) ||
        !fills_every_hole(&synthesis))
        return false;

    search_renew(search);
    *plan = (Plan){0};
    EACH(site, search->sites) {
        Arms arms = arms_at(&synthesis, site);
        if (arms.count > 0)
            PUSH(search->arena, plan->fills, join_arms(search, arms));
    }
    return true;
}

Branches synthesize_default(Search *search)
{
    prepare(search);
    Arms arms = {0};
    EACH(entry, search->sites) {
        if (entry->kind != SITE_ENTRY)
            continue;
        Site *start = arena_copy(search->arena, entry, 1, sizeof *entry);
        start->kind = SITE_DISCARD;
        Goal *goal = goal_at(search, start, kind_of_all(search));
        goal->takes_any_element = true;
        cover_region(search, goal, term_bool(search->terms, true), LICENCE_EXCESS, &arms);
    }
    return arms.count ? join_arms(search, arms).branches : (Branches){0};
}
