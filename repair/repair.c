#include "repair/repair.h"

#include <string.h>
#include <time.h>

#include "base/text.h"
#include "repair/diff.h"
#include "repair/mend.h"
#include "repair/runs.h"

/* The repairs of one unit so far. */
typedef struct Workshop {
    Arena *arena;
    Version original;
    Version current; /* it has every patch so far, unless `pending` has a later one */
    SourceFiles pending;
    SpecRepair *at_hand;
    UnitRepair made;
} Workshop;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Brings `current` up to date and points it at the spec, which it then lacks only if it is lost. */
static void turn_to(Workshop *workshop, Spec *spec, Stats *stats)
{
    workshop->original.spec = spec;
    workshop->original.stats = workshop->current.stats = stats;
    workshop->current.spec = version_spec(&workshop->current, spec->name);
    workshop->original.is_run = workshop->current.is_run =
        version_is_undecided(&workshop->original);
    if (workshop->pending.count == 0 || !workshop->current.spec)
        return;
    Version next = version_load(&workshop->current, workshop->pending, DILIGENCE_FULL);
    version_close(&workshop->current);
    workshop->current = next;
    workshop->pending = (SourceFiles){0};
}

/* The name that reports have for an input. */
static const char *name_of(const Unit *unit, const SourceFile *file)
{
    return file == unit->inputs.items ? unit->request.path : file->path;
}

/* Adds a file's part to a generator's own patch. False if libgit2 fails. */
static bool add_part(Workshop *workshop, Repair *repair, const SourceFile *first, SourceFile after)
{
    Arena *arena = workshop->arena;
    Patch own = {.before = *first, .after = after};
    const char *diff = patch_diff(arena, &own);
    repair->diff = diff ? string_format(arena, "%s%s", repair->diff, diff) : NULL;
    LineEdits edits = patch_line_edits(arena, &own, name_of(workshop->original.unit, first));
    EACH(edit, edits)
        PUSH(arena, repair->edits, *edit);
    return diff;
}

/* A patch shows where the fault is, unless it is a fallback. The place is lost once an earlier
 * patch has changed its file. */
static Place suspect_in_original(const Workshop *workshop, Mended mended)
{
    Place place = mended.suspect;
    if (!place.line || (mended.has_patch && mended.quality != QUALITY_FALLBACK))
        return (Place){0};
    const SourceFile *first = unit_input(workshop->original.unit, place.file);
    if (!first || !file_equal(*first, *unit_input(workshop->current.unit, place.file)))
        return (Place){0};
    place.file = name_of(workshop->original.unit, first);
    return place;
}

/* A generator's own diff is against the files as they came. Where that cannot be had without an
 * earlier patch, it includes those. There is none if libgit2 fails, and then the files stay as they
 * are. `since` is the version that the patch was made to. */
static void record(Workshop *workshop, const Version *since, Mended mended)
{
    Arena *arena = workshop->arena;
    Repair repair = {.quality = mended.quality,
                     .diff = "",
                     .holes = mended.holes,
                     .shares = mended.shares,
                     .odds = mended.odds,
                     .suspect = suspect_in_original(workshop, mended)};
    Patches patches = {0};
    EACH(text, mended.texts) {
        const SourceFile *first = unit_input(workshop->original.unit, text->path);
        const SourceFile *last = unit_input(since->unit, text->path);
        if (!first || file_equal(*first, *text))
            continue;
        Patch whole = {.before = *first, .after = *text},
              step = {.before = last ? *last : *first, .after = *text};
        SourceFile own = *text;
        patch_rebase(arena, &step, first, &own);
        if (!(whole.diff = patch_diff(arena, &whole)) || !add_part(workshop, &repair, first, own))
            return;
        PUSH(arena, patches, whole);
    }
    workshop->made.patches = patches;
    workshop->pending = mended.texts;
    workshop->at_hand->repair = repair;
    workshop->at_hand->assumed = mended.assumed;
}

static void take_patch(void *context, Mended best)
{
    Workshop *workshop = context;
    const RepairOptions *options = workshop->original.options;
    record(workshop, &workshop->current, best);
    if (options->publish)
        options->publish(options->context, &workshop->made);
}

static void note(Workshop *workshop, SpecRepair *made, const char *message)
{
    PUSH(workshop->arena, made->notes, (Remark){workshop->original.spec->place, message});
}

/* A generator whose gap was that of one which it calls is mended by the patches so far. */
static bool credit_earlier_patches(Workshop *workshop, SpecRepair *made)
{
    Version copy = version_load(&workshop->current, (SourceFiles){0}, DILIGENCE_FULL);
    Mended mended = mend_nothing(workshop->arena, &workshop->original, &copy);
    version_close(&copy);
    if (!mended.has_patch)
        return false;
    record(workshop, &workshop->original, mended);
    note(workshop, made, "the patch of a generator that it calls closes the gap");
    return true;
}

static Mended mend_if_possible(Workshop *workshop, Gap gap)
{
    const Version *current = &workshop->current;
    SourceFile file = version_text(&workshop->original);
    if (gap.status != STATUS_INCOMPLETE && (!current->spec || !runs_have_rates(current)))
        return (Mended){.obstacle = workshop->current.arena
                                        ? "the other patches leave its verdict undecided"
                                        : "only `covers` and `often` clauses are repaired"};
    if (!string_equal(file.path, workshop->original.unit->inputs.items[0].path) &&
        !path_is_in_project(workshop->arena, file.path))
        return (Mended){.obstacle = "it is defined in a header outside the repository"};
    if (memchr(file.bytes, 0, file.size))
        return (Mended){.obstacle = "the file has a NUL byte, which a diff cannot show"};
    return mend(workshop->arena, current, gap, (Observer){take_patch, workshop});
}

static bool is_mended(const Workshop *workshop, Gap gap)
{
    const Version *current = &workshop->current;
    bool has_good_odds = true;
    if (gap.status != STATUS_COMPLETE && !(gap.status == STATUS_UNKNOWN && current->is_run))
        return false;
    runs_decide_rates(workshop->arena, current, &has_good_odds);
    return has_good_odds;
}

static void repair_spec(Workshop *workshop, SpecRepair *made)
{
    const Version *current = &workshop->current;
    Gap gap = current->spec ? version_gap(current) : (Gap){.status = STATUS_INVALID};
    if (current->arena && current->spec && is_mended(workshop, gap) &&
        credit_earlier_patches(workshop, made))
        return;
    Mended mended = mend_if_possible(workshop, gap);
    if (!mended.has_patch) {
        made->repair.suspect = suspect_in_original(workshop, mended);
        note(workshop, made,
             string_format(workshop->arena, "there is no patch: %s", mended.obstacle));
        return;
    }
    if (!made->repair.diff)
        note(workshop, made, "there is no patch: libgit2 could not write the diff");
    else if (mended.quality == QUALITY_SAFE)
        note(workshop, made, "the patch adds only values that the spec names, and leaves a gap");
}

static bool specs_contain(Specs specs, const Spec *spec)
{
    EACH(known, specs)
        if (*known == spec)
            return true;
    return false;
}

typedef VECTOR(size_t) Indices;

/* Adds the index of a spec that needs repair, after those of the specs that it calls. */
static void schedule(Unit *unit, Specs faulty, size_t index, bool *seen, Indices *order)
{
    Spec *spec = unit->specs.items[index];
    if (seen[index] || !specs_contain(faulty, spec))
        return;
    seen[index] = true;
    Functions reached = spec->state == SPEC_READY ? function_reachable(unit->arena, spec->generator)
                                                  : (Functions){0};
    for (size_t i = 0; i < unit->specs.count; i++)
        if (functions_contain(reached, unit->specs.items[i]->generator))
            schedule(unit, faulty, i, seen, order);
    PUSH(unit->arena, *order, index);
}

UnitRepair repair_unit(Arena *arena, Unit *unit, Checker *checker, Specs faulty,
                       const RepairOptions *options)
{
    Version original = version_of(unit, checker, options);
    Workshop workshop = {arena, original, original,
                         .made.specs = NEW_ARRAY(arena, SpecRepair, unit->specs.count)};
    Indices order = {0};
    bool *seen = NEW_ARRAY(arena, bool, unit->specs.count);
    for (size_t i = 0; i < unit->specs.count; i++)
        schedule(unit, faulty, i, seen, &order);
    EACH(index, order) {
        SpecRepair *made = workshop.at_hand = &workshop.made.specs[*index];
        double start = seconds_now();
        size_t queries = checker_queries(checker);
        turn_to(&workshop, unit->specs.items[*index], &made->stats);
        repair_spec(&workshop, made);
        made->stats.solver_queries += checker_queries(checker) - queries;
        made->stats.seconds = seconds_now() - start;
    }
    version_close(&workshop.current);
    return workshop.made;
}
