/* A survey as one JSON document. */
#include <inttypes.h>

#include "report/document.h"
#include "sample/show.h"

enum { JSON_VERSION = 1 };

static json_t *json_of_examples(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    EACH(example, survey->examples)
        json_array_append_new(array, json_pack("{s:o, s:b}", "value",
                                               document_values(arena, example->value), "valid",
                                               example->is_valid));
    return array;
}

static json_t *json_of_histograms(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    Histograms histograms = shapes_histograms(&survey->shapes);
    EACH(histogram, histograms) {
        json_t *bars = json_array();
        EACH(bar, histogram->bars)
            json_array_append_new(bars, json_pack("{s:o, s:I}", "label",
                                                  document_string(arena, bar->label), "count",
                                                  (json_int_t)bar->count));
        json_array_append_new(array,
                              json_pack("{s:o, s:o}", "title",
                                        document_string(arena, histogram->title), "bars", bars));
    }
    return array;
}

static json_t *json_of_branches(Arena *arena, Branches branches)
{
    json_t *array = json_array();
    EACH(branch, branches)
        json_array_append_new(array, json_pack("{s:o, s:I, s:I, s:s*, s:I}", "file",
                                               document_string(arena, branch->place.file), "line",
                                               (json_int_t)branch->place.line, "column",
                                               (json_int_t)branch->place.column, "condition",
                                               branch->truth, "runs", (json_int_t)branch->runs));
    return array;
}

static json_t *json_of_clauses(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    EACH(clause, survey->clauses)
        json_array_append_new(
            array, json_pack("{s:s, s:o, s:I, s:o*}", "keyword", clause->keyword, "clause",
                             document_string(arena, clause->text), "runs", (json_int_t)clause->hits,
                             "needed", clause->needed > 0 ? json_real(clause->needed) : NULL));
    return array;
}

static json_t *json_of_unseen_ends(Arena *arena, const Survey *survey)
{
    json_t *array = json_array();
    UnseenEnds ends = shapes_unseen_ends(&survey->shapes);
    EACH(end, ends)
        json_array_append_new(array, json_pack("{s:o, s:o, s:o*}", "title",
                                               document_string(arena, end->title), "value",
                                               document_string(arena, end->named), "nearest",
                                               document_string(arena, end->nearest)));
    return array;
}

bool show_as_json(const Survey *survey)
{
    Arena *arena = survey->out->arena;
    json_t *root = json_object();
    json_object_set_new(root, "version", json_integer(JSON_VERSION));
    json_object_set_new(root, "generator", document_string(arena, survey->spec->name));
    json_object_set_new(root, "arguments", document_values(arena, survey->arguments));
    json_object_set_new(root, "seed", json_sprintf("%" PRIu64, survey->request->seed));
    json_object_set_new(root, "runs", json_integer((json_int_t)survey->runs));
    for (Fate fate = 0; fate < FATE_COUNT; fate++)
        json_object_set_new(root, fate_name(fate), json_integer((json_int_t)survey->fates[fate]));
    json_object_set_new(root, "distinct", json_integer((json_int_t)survey->distinct.count));
    json_object_set_new(root, "examples", json_of_examples(arena, survey));
    json_object_set_new(root, "histograms", json_of_histograms(arena, survey));
    json_object_set_new(root, "clauses", json_of_clauses(arena, survey));
    json_object_set_new(root, "spec_branches", json_of_branches(arena, survey->spec_branches));
    json_object_set_new(root, "unseen", json_of_unseen_ends(arena, survey));
    json_object_set_new(root, "rare_branches", json_of_branches(arena, survey->rare_branches));
    json_object_set_new(root, "warnings", document_strings(arena, survey->warnings));
    return document_write(survey->out, root);
}
