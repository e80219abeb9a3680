/* Each run as a `test_case` of Hypothesis's observability format. */
#include "report/document.h"
#include "sample/show.h"
#include "system/unicode.h"

/* Tyche draws a number on an axis, and a string as a category. */
static json_t *feature_of(Arena *arena, Shapes shapes, const Series *series, Wide number)
{
    shapes.arena = arena;
    const char *label = series_label(&shapes, series, number);
    if (!string_equal(label, wide_decimal(arena, number)) && (*label < '0' || *label > '9') &&
        *label != '-')
        return document_string(arena, label);
    return number > INT64_MAX ? json_real((double)number) : json_integer((json_int_t)number);
}

/* The size or the value, each part that the value has just one of, and each clause. */
static json_t *features_of(Arena *arena, const Survey *survey)
{
    json_t *features = json_object();
    EACH(each, survey->shapes.series) {
        const Series *series = *each;
        if (series->numbers.count == series->earlier + 1)
            json_object_set_new(
                features, as_utf8(arena, series->title),
                feature_of(arena, survey->shapes, series, series->numbers.items[series->earlier]));
        else if (series->kind == SERIES_WHOLE && series->reals.count)
            json_object_set_new(features, series->title,
                                json_real(series->reals.items[series->reals.count - 1]));
    }
    EACH(clause, survey->clauses)
        json_object_set_new(
            features, as_utf8(arena, string_format(arena, "%s %s", clause->keyword, clause->text)),
            json_string(clause->holds ? "true" : "false"));
    return features;
}

void show_test_case(const Survey *survey, const Sample *sample)
{
    Arena *arena = arena_new();
    bool has_value = sample->fate <= FATE_INVALID, is_valid = sample->fate == FATE_VALID;
    const char *value =
        has_value ? abridged_values(arena, sample->show(sample->context, arena)) : "";
    const char *reason = is_valid ? "" : sample->reason ? sample->reason : fate_name(sample->fate);
    (void)document_write_line(
        survey->out,
        json_pack("{ss sI so ss so so so ss so sn s{} s{}}", "type", "test_case", "run_start",
                  (json_int_t)survey->started, "property",
                  document_string(arena, survey->spec->name), "status",
                  is_valid    ? "passed"
                  : has_value ? "failed"
                              : "gave_up",
                  "status_reason", document_string(arena, reason), "representation",
                  document_string(arena, value), "arguments",
                  document_values(arena, survey->arguments), "how_generated", "gamut sample",
                  "features", has_value ? features_of(arena, survey) : json_object(), "coverage",
                  "timing", "metadata"));
    arena_free(arena);
}
