#include "cli/settle.h"

#include "base/text.h"
#include "report/table.h"

typedef struct Settlement {
    Arena *arena;
    Table by_spec; /* spec_key -> ResultList */
    Map standing;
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

/* Why the spec may not be relied on so far, or NULL if it may. */
static const char *objection(const Settlement *settlement, const SpecName *spec)
{
    if (spec->is_trusted)
        return NULL;
    ResultList verdicts = verdicts_on(settlement, spec);
    if (!verdicts.count)
        return "which no file of this run proves; check its file too, or mark the spec `trusted`";
    EACH(verdict, verdicts) {
        if ((*verdict)->status != STATUS_COMPLETE)
            return string_format(settlement->arena, "which is %s", status_name((*verdict)->status));
        if (!spec->meaning || !string_equal((*verdict)->spec.meaning, spec->meaning))
            return "which means something else in the file that proves it, because their macros, "
                   "types or predicates differ";
        if (!map_get(&settlement->standing, *verdict))
            return "whose own proof rests on a spec that is not proved, or leads back to this one";
    }
    return NULL;
}

static const SpecName *first_doubt(const Settlement *settlement, const Result *result)
{
    EACH(spec, result->assumed)
        if (objection(settlement, spec))
            return spec;
    return NULL;
}

static bool assumes(const SpecNames *assumed, const SpecName *spec)
{
    EACH(other, *assumed)
        if (other->is_trusted && string_equal(other->name, spec->name))
            return true;
    return false;
}

static void inherit_trust(const Settlement *settlement, Result *result)
{
    SpecNames all = VECTOR_COPY(settlement->arena, result->assumed);
    EACH(spec, result->assumed) {
        ResultList verdicts = spec->is_trusted ? (ResultList){0} : verdicts_on(settlement, spec);
        EACH(verdict, verdicts)
            EACH(inherited, (*verdict)->assumed)
                if (inherited->is_trusted && !assumes(&all, inherited))
                    PUSH(settlement->arena, all, *inherited);
    }
    result->assumed = all;
}

static bool advance(Settlement *settlement, ResultList results)
{
    bool has_advanced = false;
    EACH(result, results) {
        if (map_get(&settlement->standing, *result) || first_doubt(settlement, *result))
            continue;
        inherit_trust(settlement, *result);
        map_put(&settlement->standing, *result, *result);
        has_advanced = true;
    }
    return has_advanced;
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
        .spec = result->spec,
        .assumed = result->assumed,
        .stats = result->stats};
}

static bool is_decided(Status status)
{
    return status == STATUS_COMPLETE || status == STATUS_INCOMPLETE || status == STATUS_UNSOUND;
}

void settle_results(Arena *arena, ResultList results)
{
    Settlement settlement = {arena, table_new(arena), {.arena = arena}};
    EACH(result, results) {
        const char *key = spec_key(arena, &(*result)->spec);
        if (!table_has(&settlement.by_spec, key))
            table_put(&settlement.by_spec, key, NEW(arena, ResultList));
        PUSH(arena, *(ResultList *)table_get(&settlement.by_spec, key), *result);
    }
    while (advance(&settlement, results))
        continue;

    /* All reasons are worked out before any verdict changes, so they do not depend on the order. */
    Results replacements = {0};
    ResultList replaced = {0};
    EACH(result, results) {
        const SpecName *doubt = first_doubt(&settlement, *result);
        if (doubt && is_decided((*result)->status)) {
            PUSH(arena, replacements, withdrawn(&settlement, *result, doubt));
            PUSH(arena, replaced, *result);
        }
    }
    for (size_t i = 0; i < replaced.count; i++)
        *replaced.items[i] = replacements.items[i];
}
