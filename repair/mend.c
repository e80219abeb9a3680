#include "repair/mend.h"

#include "base/text.h"
#include "core/rewrite.h"
#include "repair/probe.h"
#include "repair/proof.h"
#include "repair/synthesis/fallback.h"
#include "repair/synthesis/samples.h"
#include "repair/synthesis/synthesize.h"

enum {
    MOST_LOADS = 600,
    LOADS_PER_ROUND = 200,
    MOST_CHANGES = 4,
    MOST_FOLLOWED = 2,
    MOST_EXCESSIVE = 8,
    MOST_DOUBTS = 2
};

typedef struct Mender {
    Arena *arena;
    const Version *original;
    Budget loads;
    int doubts; /* how many more proofs may end undecided; each uses up a whole work limit */
    Mended best;
    ArgumentLists arguments; /* on which changes are probed */
    SourceFiles excessive;   /* single changes that add an unnamed value */
} Mender;

static bool is_done(const Mender *mender)
{
    return mender->doubts <= 0 || (mender->best.has_patch && mender->best.quality == QUALITY_EXACT);
}

static void report(const Mender *mender, const char *stage)
{
    const RepairOptions *options = mender->original->options;
    if (options->progress)
        options->progress(options->context, mender->original->spec->name, stage);
}

static SourceFile keep_text(Arena *arena, SourceFile text)
{
    return (SourceFile){string_copy(arena, text.path), string_slice(arena, text.bytes, text.size),
                        text.size};
}

static SpecNames names_of(const Mender *mender, Specs specs)
{
    const RepairOptions *options = mender->original->options;
    SpecNames names = {0};
    for (size_t i = 0; options->name_spec && i < specs.count; i++) {
        SpecName name = options->name_spec(mender->arena, specs.items[i]);
        name.name = string_copy(mender->arena, name.name);
        PUSH(mender->arena, names, name);
    }
    return names;
}

/* Proves the version, and keeps it if it beats the best so far. Its quality is at best `limit`. */
static Proof judge(Mender *mender, Version *patched, Quality limit)
{
    report(mender, "the proof");
    Proof proof = prove_patch(mender->original, patched);
    /* A patch that is complete and is not seen to add too much is most likely the right one. */
    if (proof.is_in_doubt)
        mender->doubts = proof.holds ? 0 : mender->doubts - 1;
    if (proof.is_in_doubt && !proof.holds && !mender->best.has_patch && !mender->best.obstacle)
        mender->best.obstacle =
            "a likely patch was neither proved nor refuted, and a larger --budget may help";
    Quality quality = proof.quality > limit ? proof.quality : limit;
    if (proof.holds && (!mender->best.has_patch || quality < mender->best.quality))
        mender->best = (Mended){true, quality, keep_text(mender->arena, version_text(patched)),
                                names_of(mender, proof.verdict->assumed), NULL};
    return proof;
}

static void judge_text(Mender *mender, const Version *base, SourceFile text, Quality limit)
{
    Version patched = version_load(base, text, false);
    if (patched.spec)
        judge(mender, &patched, limit);
    version_close(&patched);
}

static void try_plan(Mender *mender, const Version *base, const Plan *plan, Quality limit)
{
    Change change = {0};
    SourceFile text = version_text(base);
    const char *obstacle =
        base->options->dialect->write_plan(base->unit, base->spec, plan, &change);
    if (obstacle && !mender->best.has_patch && !mender->best.obstacle)
        mender->best.obstacle = string_copy(mender->arena, obstacle);
    if (!obstacle && change_apply(base->unit->arena, change, &text))
        judge_text(mender, base, text, limit);
}

static void try_synthesis(Mender *mender, const Version *base, Search *search, Liberty liberty)
{
    Plan plan;
    if (!is_done(mender) && synthesize(search, liberty, &plan))
        try_plan(mender, base, &plan, QUALITY_EXACT);
}

static void try_fallback(Mender *mender, Search *search)
{
    const char *obstacle = fallback_obstacle(search);
    if (obstacle && !mender->best.has_patch && !mender->best.obstacle)
        mender->best.obstacle = string_format(
            mender->arena, "no small change closes the gap, and there is no default generator: %s",
            obstacle);
    for (int at_entry = 0; at_entry < 2 && !obstacle && !mender->best.has_patch; at_entry++) {
        Plan plan;
        if (fallback_plan(search, at_entry, &plan))
            try_plan(mender, mender->original, &plan, QUALITY_FALLBACK);
    }
}

/* A search that starts from the value which the verdict shows. */
static Search *start_search(const Version *version)
{
    const Verdict *verdict = check_spec(version->checker, version->spec);
    Search *search = search_new(version->unit, version->checker, version->spec, version->options);
    Point *point = point_new(search);
    for (size_t i = 0; i < verdict->arguments.count; i++)
        map_put(point, search->parameters.items[i], verdict->arguments.items[i]);
    map_put(point, version->spec->value, verdict->value);
    samples_add(search, point);
    return search;
}

static void add_integers(Arena *arena, Integers *integers, const Term *value)
{
    enum { MOST_INTEGERS = 16 };
    if (value->op == TERM_CONSTANT && integers->count < MOST_INTEGERS)
        integers_add(arena, integers, value->min);
    for (size_t i = 0; i < value->count; i++)
        add_integers(arena, integers, value->operands[i]);
}

static Changes small_changes(const Version *version, const Search *search)
{
    const Dialect *dialect = version->options->dialect;
    const Vocabulary *vocabulary = &search->vocabulary;
    Clues clues = {vocabulary->constants, vocabulary->lowest, vocabulary->highest, {0}};
    add_integers(search->arena, &clues.missing, check_spec(version->checker, version->spec)->value);
    return dialect->small_changes ? dialect->small_changes(version->unit, version->spec, &clues)
                                  : (Changes){0};
}

/* Whether the change is a step forward: it gives the missing value, and is seen neither to add an
 * unnamed one nor to lose one. */
static bool try_change(Mender *mender, const Version *base, SourceFile text)
{
    const Verdict *gap = check_spec(base->checker, base->spec);
    Version patched = version_load(base, text, true);
    Symptom symptom =
        patched.spec ? probe_change(mender->original, &patched, mender->arguments) : SYMPTOM_FAULT;
    bool is_progress = false;
    if (symptom == SYMPTOM_EXCESS) {
        if (base == mender->original)
            PUSH(mender->arena, mender->excessive, keep_text(mender->arena, text));
    } else if (symptom == SYMPTOM_NONE &&
               version_produces(&patched, gap->arguments, gap->value) != ANSWER_NO) {
        const Verdict *next = judge(mender, &patched, QUALITY_EXACT).verdict;
        is_progress = next->status == STATUS_INCOMPLETE &&
                      version_produces(base, next->arguments, next->value) == ANSWER_NO;
    }
    version_close(&patched);
    return is_progress;
}

static void try_changes(Mender *mender, const Version *base, Search *search, int changes_made);

static void follow(Mender *mender, const Version *base, SourceFile text, int changes_made)
{
    Version next = version_load(base, text, true);
    if (next.spec && check_spec(next.checker, next.spec)->status == STATUS_INCOMPLETE)
        try_changes(mender, &next, start_search(&next), changes_made);
    version_close(&next);
}

static void try_changes(Mender *mender, const Version *base, Search *search, int changes_made)
{
    Changes changes = is_done(mender) ? (Changes){0} : small_changes(base, search);
    SourceFiles steps = {0};
    for (size_t i = 0; i < changes.count && i < LOADS_PER_ROUND && !is_done(mender); i++) {
        SourceFile text = version_text(base);
        Arena *scratch = arena_new();
        report(mender, "small changes");
        if (budget_spend(&mender->loads, 1) && change_apply(scratch, changes.items[i], &text) &&
            try_change(mender, base, text) && steps.count < MOST_FOLLOWED)
            PUSH(search->arena, steps, keep_text(search->arena, text));
        arena_free(scratch);
        base->stats->terms++;
    }
    EACH(step, steps)
        if (!is_done(mender) && changes_made + 1 < MOST_CHANGES)
            follow(mender, base, *step, changes_made + 1);
}

static void try_excess(Mender *mender, Search *search)
{
    const Version *original = mender->original;
    const Verdict *gap = check_spec(original->checker, original->spec);
    Budget proofs = {MOST_EXCESSIVE};
    for (size_t i = 0; i < mender->excessive.count && !mender->best.has_patch && !is_done(mender);
         i++) {
        Version patched = version_load(original, mender->excessive.items[i], false);
        if (patched.spec && version_produces(&patched, gap->arguments, gap->value) != ANSWER_NO &&
            budget_spend(&proofs, 1))
            judge(mender, &patched, QUALITY_APPROXIMATE);
        version_close(&patched);
    }
    if (!mender->best.has_patch)
        try_synthesis(mender, mender->original, search, LIBERTY_EXCESS);
}

/* Those of the missing value, and a few others that are small enough to run on. */
static ArgumentLists arguments_to_probe(Search *search)
{
    enum { MOST_LISTS = 4, LARGEST = 12, TRIES = 40 };
    ArgumentLists lists = {0};
    TermList seen = {0};
    samples_grow(search, term_bool(search->terms, true), search->parameters.count ? TRIES : 0);
    EACH(sample, search->samples) {
        TermList list = {0};
        size_t known = seen.count;
        bool is_small = true;
        EACH(parameter, search->parameters) {
            Term *value = map_get(*sample, *parameter);
            PUSH(search->arena, list, value);
            term_list_add(search->arena, &seen, value);
            is_small &= value->op != TERM_CONSTANT || wide_abs(value->min) <= LARGEST;
        }
        if (lists.count == 0 || (is_small && seen.count > known && lists.count < MOST_LISTS))
            PUSH(search->arena, lists, list);
    }
    return lists;
}

static void mend_exactly(Mender *mender, Search *search)
{
    const Version *version = mender->original;
    try_synthesis(mender, version, search, LIBERTY_OPEN_SITES);
    if (!is_done(mender)) {
        mender->arguments = arguments_to_probe(search);
        try_changes(mender, version, search, 0);
    }
    try_synthesis(mender, version, search, LIBERTY_ANY_SITE);
    try_excess(mender, search);
    try_fallback(mender, search);
}

Mended mend(Arena *arena, const Version *version)
{
    Mender mender = {arena, version, .doubts = MOST_DOUBTS,
                     .loads = {(int64_t)((double)MOST_LOADS * version->options->effort)}};
    Search *search = start_search(version);
    switch (version->options->strategy) {
    case STRATEGY_EXACT:
        mend_exactly(&mender, search);
        break;
    case STRATEGY_COMPLETE:
        try_fallback(&mender, search);
        break;
    case STRATEGY_SAFE:
        try_synthesis(&mender, version, search, LIBERTY_ANY_SITE);
        break;
    }
    version->stats->terms += search->enumerated;
    if (!mender.best.has_patch && !mender.best.obstacle)
        mender.best.obstacle = "no patch that the search found could be proved";
    return mender.best;
}

Mended mend_nothing(Arena *arena, const Version *original, Version *patched)
{
    Mender mender = {.arena = arena, .original = original};
    judge(&mender, patched, QUALITY_EXACT);
    return mender.best;
}
