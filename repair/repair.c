#include "repair/repair.h"

#include <string.h>
#include <time.h>

#include "base/text.h"
#include "repair/diff.h"
#include "repair/mend.h"

/* The repairs of one unit so far. */
typedef struct Workshop {
    Arena *arena;
    Version original;
    Version current; /* it has every patch so far, unless `pending` has a later one */
    SourceFile pending;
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
    if (!workshop->pending.path || !workshop->current.spec)
        return;
    Version next = version_load(&workshop->current, workshop->pending, DILIGENCE_FULL);
    version_close(&workshop->current);
    workshop->current = next;
    workshop->pending = (SourceFile){0};
}

static Patch *patch_of(Workshop *workshop, SourceFile file)
{
    EACH(patch, workshop->made.patches)
        if (string_equal(patch->before.path, file.path))
            return patch;
    PUSH(workshop->arena, workshop->made.patches, (Patch){.before = file, .after = file});
    return &workshop->made.patches.items[workshop->made.patches.count - 1];
}

static Repair repair_of(Workshop *workshop, const Patch *patch, Mended mended)
{
    const char *file = workshop->original.spec->place.file;
    return (Repair){.quality = mended.quality,
                    .holes = mended.holes,
                    .diff = patch_diff(workshop->arena, patch),
                    .edits = patch_line_edits(workshop->arena, patch, file)};
}

/* A generator's own diff is against the file as it came. Where that cannot be had without an
 * earlier patch, it includes those. There is none if libgit2 fails, and then the file stays as it
 * is. */
static Repair record(Workshop *workshop, Mended mended)
{
    SourceFile first = version_text(&workshop->original);
    Patch step = {.before = version_text(&workshop->current), .after = mended.text},
          own = {.before = first};
    if (!patch_rebase(workshop->arena, &step, &first, &own.after))
        own.after = mended.text;
    Patch whole = {.before = first, .after = mended.text};
    whole.diff = patch_diff(workshop->arena, &whole);
    if (!whole.diff)
        return (Repair){0};
    *patch_of(workshop, first) = whole;
    workshop->pending = mended.text;
    return repair_of(workshop, &own, mended);
}

static void note(Workshop *workshop, SpecRepair *made, const char *message)
{
    PUSH(workshop->arena, made->notes, (Remark){workshop->original.spec->place, message});
}

/* A generator whose gap was that of one which it calls is mended by the patches so far. */
static void credit_earlier_patches(Workshop *workshop, SpecRepair *made)
{
    Version copy =
        version_load(&workshop->current, version_text(&workshop->current), DILIGENCE_FULL);
    Mended mended = mend_nothing(workshop->arena, &workshop->original, &copy);
    version_close(&copy);
    if (!mended.has_patch)
        return;
    made->repair = repair_of(workshop, workshop->made.patches.items, mended);
    made->assumed = mended.assumed;
    note(workshop, made, "the patch of a generator that it calls closes the gap");
}

static Mended mend_if_possible(Workshop *workshop)
{
    const Version *current = &workshop->current;
    SourceFile file = version_text(&workshop->original);
    if (!current->spec || check_spec(current->checker, current->spec)->status != STATUS_INCOMPLETE)
        return (Mended){.obstacle = "the other patches leave its verdict undecided"};
    if (!string_equal(file.path, workshop->original.unit->inputs.items[0].path) &&
        !path_is_in_project(workshop->arena, file.path))
        return (Mended){.obstacle = "it is defined in a header outside the repository"};
    if (memchr(file.bytes, 0, file.size))
        return (Mended){.obstacle = "the file has a NUL byte, which a diff cannot show"};
    return mend(workshop->arena, current);
}

static void repair_spec(Workshop *workshop, SpecRepair *made)
{
    const Version *current = &workshop->current;
    if (current->spec && check_spec(current->checker, current->spec)->status == STATUS_COMPLETE) {
        credit_earlier_patches(workshop, made);
        return;
    }
    Mended mended = mend_if_possible(workshop);
    if (!mended.has_patch) {
        note(workshop, made,
             string_format(workshop->arena, "there is no patch: %s", mended.obstacle));
        return;
    }
    made->repair = record(workshop, mended);
    made->assumed = mended.assumed;
    if (!made->repair.diff)
        note(workshop, made, "there is no patch: libgit2 could not write the diff");
    else if (mended.quality == QUALITY_SAFE)
        note(workshop, made, "the patch adds only values that the spec names, and leaves a gap");
}

static bool is_chosen(Specs chosen, const Spec *spec)
{
    EACH(known, chosen)
        if (*known == spec)
            return true;
    return false;
}

typedef VECTOR(size_t) Indices;

/* Adds the index of a spec that needs repair, after those of the specs that it calls. */
static void schedule(const Version *version, Specs chosen, size_t index, bool *seen, Indices *order)
{
    Unit *unit = version->unit;
    Spec *spec = unit->specs.items[index];
    if (seen[index] || !is_chosen(chosen, spec) ||
        check_spec(version->checker, spec)->status != STATUS_INCOMPLETE)
        return;
    seen[index] = true;
    Functions reached = function_reachable(unit->arena, spec->generator);
    for (size_t i = 0; i < unit->specs.count; i++)
        if (functions_contain(reached, unit->specs.items[i]->generator))
            schedule(version, chosen, i, seen, order);
    PUSH(unit->arena, *order, index);
}

UnitRepair repair_unit(Arena *arena, Unit *unit, Checker *checker, Specs chosen,
                       const RepairOptions *options)
{
    Version original = {.options = options, .unit = unit, .checker = checker};
    Workshop workshop = {arena, original, original,
                         .made.specs = NEW_ARRAY(arena, SpecRepair, unit->specs.count)};
    Indices order = {0};
    bool *seen = NEW_ARRAY(arena, bool, unit->specs.count);
    for (size_t i = 0; i < unit->specs.count; i++)
        schedule(&original, chosen, i, seen, &order);
    EACH(index, order) {
        SpecRepair *made = &workshop.made.specs[*index];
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
