/* Gamut's own JSON report. Its fields are a public promise. */
#include "report/document.h"
#include "report/format.h"

enum { JSON_VERSION = 1 };

static json_t *place_json(Arena *arena, Place place)
{
    if (!place.file)
        return NULL;
    return json_pack("{so si si}", "file", document_string(arena, place.file), "line", place.line,
                     "column", place.column);
}

static json_t *remarks_json(Arena *arena, Remarks remarks)
{
    json_t *array = json_array();
    EACH(remark, remarks) {
        json_t *object = json_pack("{so}", "message", document_string(arena, remark->message));
        json_object_update_new(object, place_json(arena, remark->place));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *missing_json(Arena *arena, const Result *result)
{
    if (result->status != STATUS_INCOMPLETE)
        return NULL;
    return json_pack("{so* so* so so*}", "description", document_string(arena, result->missing),
                     "partial", result->misses_more ? json_true() : NULL, "example",
                     document_values(arena, result->example), "clause",
                     document_string(arena, result->clause));
}

static json_t *forbidden_json(Arena *arena, const Result *result)
{
    if (result->status != STATUS_UNSOUND)
        return NULL;
    json_t *draws = json_array();
    EACH(draw, result->draws)
        json_array_append_new(draws,
                              json_pack("{so so}", "source", document_string(arena, draw->name),
                                        "value", document_string(arena, draw->value)));
    return json_pack("{so so so* so*}", "example", document_values(arena, result->example), "draws",
                     draws, "recording", document_string(arena, result_recording(arena, result)),
                     "clause", document_string(arena, result->clause));
}

static json_t *evidence_json(const Result *result)
{
    Assurance evidence = result->evidence;
    if (result->status != STATUS_UNKNOWN || evidence.level == EVIDENCE_NONE)
        return NULL;
    return json_pack("{ss so* so*}", "level", evidence_name(evidence.level), "size",
                     evidence.level == EVIDENCE_BOUNDED ? json_integer((json_int_t)evidence.size)
                                                        : NULL,
                     "values", evidence.values ? json_integer((json_int_t)evidence.values) : NULL);
}

static json_t *odds_json(Arena *arena, OddsList list)
{
    json_t *array = json_array();
    EACH(odds, list)
        json_array_append_new(
            array, json_pack("{so so sf sf sI}", "clause", document_string(arena, odds->clause),
                             "arguments", document_values(arena, odds->arguments), "share",
                             odds->share, "needed", odds->needed, "runs", (json_int_t)odds->runs));
    return document_unless_empty(array);
}

static json_t *shares_json(Arena *arena, const Shares *shares)
{
    if (!shares->runs)
        return NULL;
    return json_pack("{sf sf sf so sI}", "new", shares->new_values, "old", shares->old_values,
                     "unnamed", shares->unnamed_values, "arguments",
                     document_values(arena, shares->arguments), "runs", (json_int_t)shares->runs);
}

static json_t *repair_json(Arena *arena, const Repair *repair)
{
    if (!repair->diff)
        return NULL;
    return json_pack("{ss so so* sI so* so* so*}", "quality", quality_name(repair->quality), "diff",
                     document_string(arena, repair->diff), "holes",
                     repair->holes ? json_integer((json_int_t)repair->holes) : NULL, "terms",
                     (json_int_t)repair->terms, "shares", shares_json(arena, &repair->shares),
                     "odds", odds_json(arena, repair->odds), "suspect",
                     place_json(arena, repair->suspect));
}

static json_t *stats_json(Stats stats)
{
    return json_pack("{sI sI sf}", "solver_queries", (json_int_t)stats.solver_queries, "terms",
                     (json_int_t)stats.terms, "seconds", stats.seconds);
}

static json_t *result_json(Arena *arena, const Result *result)
{
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        {"name", document_string(arena, result->name)},
        {"file", document_string(arena, result->place.file)},
        {"line", json_integer(result->place.line)},
        {"column", json_integer(result->place.column)},
        {"status", json_string(status_name(result->status))},
        {"accepted", result->is_accepted ? json_true() : NULL},
        {"disputed", result->is_disputed ? json_true() : NULL},
        {"message", document_string(arena, result->message)},
        {"evidence", evidence_json(result)},
        {"cause", place_json(arena, result->cause)},
        {"missing", missing_json(arena, result)},
        {"forbidden", forbidden_json(arena, result)},
        {"odds", odds_json(arena, result->odds)},
        {"trusted", document_strings(arena, result_trusted(arena, result))},
        {"notes", document_unless_empty(remarks_json(arena, result->notes))},
        {"coverage", document_string(arena, result->coverage)},
        {"lemmas", document_unless_empty(document_strings(arena, result->lemmas))},
        {"repair", repair_json(arena, &result->repair)},
        {"stats", stats_json(result->stats)},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i].value)
            json_object_set_new(object, fields[i].key, fields[i].value);
    return object;
}

static json_t *suspicion_json(Arena *arena, const Suspicion *suspicion)
{
    json_t *object =
        json_pack("{so so so ss}", "message", document_string(arena, suspicion->message), "example",
                  document_values(arena, suspicion->example), "reason",
                  document_string(arena, suspicion->reason), "confidence",
                  confidence_name(suspicion->confidence));
    json_object_update_new(object, place_json(arena, suspicion->place));
    return object;
}

static json_t *draft_json(Arena *arena, const Result *result)
{
    json_t *suspicions = json_array();
    EACH(suspicion, result->suspicions)
        json_array_append_new(suspicions, suspicion_json(arena, suspicion));
    return json_pack("{so so si si so* ss* so so*}", "name", document_string(arena, result->name),
                     "file", document_string(arena, result->place.file), "line", result->place.line,
                     "column", result->place.column, "spec", document_string(arena, result->draft),
                     "status", result->draft ? status_name(result->status) : NULL, "suspicions",
                     suspicions, "diff", document_string(arena, result->repair.diff));
}

bool write_json(Text *out, const Report *report, const Style *style)
{
    (void)style;
    json_t *generators = json_array();
    EACH(result, report->results)
        json_array_append_new(generators,
                              (report->has_drafts ? draft_json : result_json)(out->arena, result));
    return document_write(out,
                          json_pack("{si so so}", "version", JSON_VERSION, "generators", generators,
                                    "warnings", remarks_json(out->arena, report->warnings)));
}
