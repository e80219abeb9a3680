#include "cli/settle.h"

#include <stdint.h>
#include <string.h>

#include "system/quote.h"
#include "system/table.h"

typedef struct Settlement {
    Arena *arena;
    Table by_spec; /* spec_key -> ResultList */
    Map standing;
    bool counts_patches; /* it judges the files as they will be once they are patched */
} Settlement;

const char *spec_key(Arena *arena, const SpecName *spec)
{
    return string_format(arena, "%s %u:%u %s", spec->name, spec->comment.line, spec->comment.column,
                         spec->comment.file ? spec->comment.file : "");
}

static ResultList verdicts_on(const Settlement *settlement, const SpecName *spec)
{
    const ResultList *list = table_get(&settlement->by_spec, spec_key(settlement->arena, spec));
    return list ? *list : (ResultList){0};
}

static bool has_each_word(Arena *arena, const char *proved, const char *assumed)
{
    if (!proved || !assumed)
        return false;
    Strings words = split_words(arena, assumed);
    EACH(word, words)
        if (!strstr(proved, *word))
            return false;
    return true;
}

/* Why the spec may not be relied on so far, or NULL if it may. */
static const char *objection(const Settlement *settlement, const SpecName *spec)
{
    if (spec->is_trusted)
        return NULL;
    ResultList verdicts = verdicts_on(settlement, spec);
    if (!verdicts.count)
        return "which no file of this run proves; check its file too, or mark the spec `trusted`";
    EACH(verdict, verdicts) {
        if ((*verdict)->status != STATUS_COMPLETE &&
            !(settlement->counts_patches && result_is_repaired(*verdict)))
            return string_format(settlement->arena, "which is %s", status_name((*verdict)->status));
        if (!has_each_word(settlement->arena, (*verdict)->spec.meaning, spec->meaning))
            return "which means something else in the file that proves it, because their macros, "
                   "types or predicates differ";
        if (!map_get(&settlement->standing, *verdict))
            return "whose own proof rests on a spec that is not proved, or leads back to this one";
    }
    return NULL;
}

static SpecNames assumptions(const Settlement *settlement, const Result *result)
{
    if (!settlement->counts_patches || !result->repair.diff)
        return result->assumed;
    SpecNames all = VECTOR_COPY(settlement->arena, result->assumed);
    EACH(spec, result->repair_assumed)
        PUSH(settlement->arena, all, *spec);
    return all;
}

static const SpecName *first_doubt(const Settlement *settlement, const Result *result)
{
    SpecNames assumed = assumptions(settlement, result);
    EACH(spec, assumed)
        if (objection(settlement, spec))
            return spec;
    return NULL;
}

static void add_if_trusted(Arena *arena, SpecNames *specs, const SpecName *spec)
{
    EACH(other, *specs)
        if (other->is_trusted && string_equal(other->name, spec->name))
            return;
    if (spec->is_trusted)
        PUSH(arena, *specs, *spec);
}

static void inherit_trust(const Settlement *settlement, Result *result)
{
    Arena *arena = settlement->arena;
    SpecNames assumed = assumptions(settlement, result);
    SpecNames all = VECTOR_COPY(arena, result->assumed);
    EACH(spec, assumed) {
        add_if_trusted(arena, &all, spec);
        ResultList verdicts = spec->is_trusted ? (ResultList){0} : verdicts_on(settlement, spec);
        EACH(verdict, verdicts)
            EACH(inherited, (*verdict)->assumed)
                add_if_trusted(arena, &all, inherited);
    }
    result->assumed = all;
}

static void find_standing(Settlement *settlement, ResultList results)
{
    for (size_t known = SIZE_MAX; known != settlement->standing.count;) {
        known = settlement->standing.count;
        EACH(result, results) {
            if (map_get(&settlement->standing, *result) || first_doubt(settlement, *result))
                continue;
            inherit_trust(settlement, *result);
            map_put(&settlement->standing, *result, *result);
        }
    }
}

static Result withdrawn(const Settlement *settlement, const Result *result, const SpecName *doubt)
{
    return (Result){
        .name = result->name,
        .place = result->place,
        .excerpt = result->excerpt,
        .status = STATUS_UNKNOWN,
        .message = string_format(settlement->arena, "the verdict on %s rests on the spec of %s, %s",
                                 result->name, doubt->name, objection(settlement, doubt)),
        .cause = doubt->comment,
        .odds = result->odds,
        .evidence = result->evidence,
        .spec = result->spec,
        .assumed = result->assumed,
        .stats = result->stats};
}

static bool is_decided(Status status)
{
    return status == STATUS_COMPLETE || status == STATUS_INCOMPLETE || status == STATUS_UNSOUND;
}

static Result settled(const Settlement *now, const Settlement *patched, const Result *result)
{
    Arena *arena = now->arena;
    const SpecName *doubt = is_decided(result->status) ? first_doubt(now, result) : NULL;
    const SpecName *lasting = first_doubt(patched, result);
    Result outcome = doubt ? withdrawn(now, result, doubt) : *result;
    if (doubt && !lasting && result->status == STATUS_COMPLETE) {
        outcome.is_accepted = true;
        PUSH(arena, outcome.notes,
             (Remark){.message = "it is complete once the patches are applied"});
    } else if (lasting && outcome.repair.diff) {
        outcome.repair = (Repair){0};
        PUSH(arena, outcome.notes,
             (Remark){.message =
                          string_format(arena, "no patch: it would rest on the spec of %s, %s",
                                        lasting->name, objection(patched, lasting))});
    }
    return outcome;
}

void settle_results(Arena *arena, ResultList results)
{
    Settlement now = {arena, table_new(arena), {.arena = arena}, false};
    EACH(result, results) {
        const char *key = spec_key(arena, &(*result)->spec);
        if (!table_has(&now.by_spec, key))
            table_put(&now.by_spec, key, NEW(arena, ResultList));
        PUSH(arena, *(ResultList *)table_get(&now.by_spec, key), *result);
    }
    Settlement patched = now;
    patched.counts_patches = true;
    find_standing(&now, results);
    find_standing(&patched, results);

    /* All reasons are worked out before any verdict changes, so they do not depend on the order. */
    Result *outcomes = NEW_ARRAY(arena, Result, results.count);
    for (size_t i = 0; i < results.count; i++)
        outcomes[i] = settled(&now, &patched, results.items[i]);
    for (size_t i = 0; i < results.count; i++)
        *results.items[i] = outcomes[i];
}
